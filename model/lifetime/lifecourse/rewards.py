"""What the years of a trace cost, and their quality of life."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ...inputs.arrays import Array, one_if_alike
from ..interface import EARLY_DEATH_AGE, Numbers
from .tables import AGES, DISEASES, Tables
from .trace import Trace

WORKHORSE_WEIGHT = "lifecourse.workhorse_weight"
UTILITY_GAP = "lifecourse.utility.gap"
WEEKS = 365.25 / 7


@dataclass(frozen=True)
class Rewards:
    """Each total has the shape (starting age, smoker or quitter, sex, values)."""

    tables: Tables
    numbers: Numbers
    trace: Trace
    starts: Sequence[int]
    counted: tuple[str, ...]
    """The separate lines that enter the cost."""

    @cached_property
    def _age(self) -> Array:
        """By (year, starting age)."""
        return np.asarray(np.add.outer(np.arange(len(self.trace.alive)), self.starts))

    def _at_age(self, table: Array) -> Array:
        return np.take(table, (self._age - AGES.start).astype(int), axis=0, mode="clip")

    def _by_disease(self, key: str, otherwise: Array | float = 0.0) -> Array:
        nothing = np.zeros((len(DISEASES), len(self.numbers[WORKHORSE_WEIGHT])))
        values = (self.numbers.get(f"lifecourse.{key}.{disease}") for disease in DISEASES)
        pairs = zip(values, nothing + otherwise, strict=True)
        return np.array([usual if own is None else own for own, usual in pairs])

    def _discount(self, of: str) -> Array:
        years = np.arange(len(self.trace.alive))[:, None]
        return np.asarray((1 + one_if_alike(self.numbers[f"discount.{of}"])) ** -years)

    def _costs(self, summed: Callable[[Array], Array]) -> dict[str, Array]:
        """`summed` adds up the years, or leaves them apart."""
        numbers, trace = self.numbers, self.trace

        weight, level = numbers[WORKHORSE_WEIGHT], numbers["lifecourse.cost_level"]
        briggs = self._by_disease("cost.briggs")
        a_year = weight * self._by_disease("cost.workhorse", briggs) + (1 - weight) * briggs
        a_case = weight * self._by_disease("cost.new_case")
        ill, cases = summed(trace.ill), summed(trace.cases)
        by_disease = level * (ill * a_year[:, None, None] + cases * a_case[:, None, None])
        working = self._age[..., None, None, None] < numbers["productivity.retirement_age"]
        smoking_at_work = summed(trace.smoking * working)
        absence = numbers["productivity.days_absent"] * numbers["productivity.employment"]
        qalys_lost = np.einsum("...dpsv,dv->...psv", ill, self._by_disease("decrement"))

        def lived(cost: Array) -> Array:
            return summed(trace.alive * self._at_age(cost)[:, :, None, :, None])

        lines = {
            "social_care": qalys_lost * numbers["lifecourse.social_care"],
            "productivity": smoking_at_work * absence * numbers["productivity.daily_wage"],
            "tobacco": summed(trace.smoking) * WEEKS * numbers["lifecourse.tobacco_spend"],
            "longer_health_care": lived(self.tables.other_nhs_cost) * level,
            "longer_social_care": lived(self.tables.social_care_cost),
        }
        return {
            "cost": by_disease.sum(axis=-4) + sum(lines[name] for name in self.counted),
            "working_years_smoking": smoking_at_work,
            **_named("cost", by_disease),
            **{f"line.{name}": cost for name, cost in lines.items()},
        }

    def _health(self) -> dict[str, Array]:
        trace, discount = self.trace, self._discount("health")
        decrements = self._by_disease("decrement")
        # The norm already holds the population's share of each disease.
        usual = np.einsum("adS,dv->aSv", self.tables.usual_prevalence, decrements)
        without_disease = self._at_age(self.tables.utility[..., None] + usual)[:, :, None]
        utility = trace.alive * without_disease - trace.smoking * self.numbers[UTILITY_GAP]
        lost = np.einsum("adpsv,dv->apsv", _total(discount, trace.ill), decrements)
        return {
            "qalys": _total(discount, utility) - lost,
            "life_years": _total(discount, trace.alive),
        }

    def totals(self, *, early_deaths: bool) -> dict[str, Array]:
        """Deaths, cases and years of illness are not discounted."""
        plain = np.ones((len(self._age), 1))
        counted = self._age < (EARLY_DEATH_AGE if early_deaths else AGES.stop)
        return {
            **self._costs(partial(_total, self._discount("costs"))),
            **self._health(),
            "deaths": (self.trace.died * counted[..., None, None, None]).sum(axis=0),
            **_named("years_with", _total(plain, self.trace.ill)),
            **_named("cases", _total(plain, self.trace.cases)),
        }

    def yearly_cost(self, *, discounted: bool) -> Array:
        discount = self._discount("costs") if discounted else np.ones((1, 1))
        return self._costs(np.asarray)["cost"] * discount[:, None, None, None]


def _total(discount: Array, yearly: Array) -> Array:
    """Over the years. `discount` has one column where all the values share it."""
    if discount.shape[1] == 1:
        return np.tensordot(discount[:, 0].astype(yearly.dtype), yearly, 1).astype(float)
    return np.asarray(np.einsum("yv,y...v->...v", discount, yearly))


def _named(prefix: str, by_disease: Array) -> Mapping[str, Array]:
    return {f"{prefix}.{name}": by_disease[..., i, :, :, :] for i, name in enumerate(DISEASES)}
