"""The Danish model's totals: for one quitter, and for a course against no intervention."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

import numpy as np

from ...inputs.arrays import Array
from ...inputs.cohort import SEXES, Cohort
from ...inputs.money import Prices
from ...inputs.parameters import Inputs
from ...inputs.sampling import BEST, Cases, Values
from ..interface import Description, QuitterValue, Totals
from . import risks
from .chain import ByState, Chain
from .risks import AGES, INTENSITIES

NATURAL_QUITTING = "danish.natural_quit_rate"
RELAPSE = "danish.lifetime_relapse"
ENROLLING = "danish.enrol_again"
OLDEST_START = 100
_OF_ONE_QUITTER = (NATURAL_QUITTING, RELAPSE, "danish.former_risk.", "danish.heavy_share.")
# Small enough for the working arrays to stay in the processor's cache.
_CHUNK = 250


class Course(NamedTuple):
    """Per participant, counted from a year in which nobody quits."""

    effect_without: Array
    effect_with: Array
    later_courses: Array
    """How many more each takes, discounted."""


@dataclass(frozen=True)
class Danish:
    inputs: Inputs
    prices: Prices
    as_published: bool = False
    intensity: str | None = None
    perspective: str = "The service and its participants"

    about: ClassVar[Description] = Description(
        key="danish",
        name="The Danish model",
        effect_unit="life year",
        ages=range(AGES.start, OLDEST_START + 1),
        limits=(
            "The Danish model counts years of life, whatever their quality, and no savings in "
            "health care. The threshold for a QALY is applied to a life year.",
            "It assumes that 7% of smokers quit anyway each year, unless you change that. The rate "
            "is high, and leaves young smokers little to gain: most would stop before any harm.",
            "A quitter has a former smoker's death rate at once. The death rates come from Danish "
            "studies of the last century and carry no uncertainty, so intervals are too narrow.",
        ),
        moves=(
            ("Light or heavy smoker", "Former smoker", "quits"),
            ("Former smoker", "Light or heavy smoker", "relapses"),
            ("Light or heavy smoker", "Dead", "dies"),
            ("Former smoker", "Dead", "dies"),
        ),
        relapse_inputs=(RELAPSE,),
        background_inputs=(NATURAL_QUITTING,),
    )

    def run(self, cohort: Cohort, values: Values, horizon: int | None) -> QuitterValue:
        people = np.zeros((len(AGES), len(SEXES), len(INTENSITIES) + 1))
        people[:, :, -1] = cohort.weights(AGES).T

        def totals(part: Values, _: slice) -> list[Array]:
            weights = self._weights(people, part)
            return [_mean(weights, years) for years in self._chain(part).life_years(horizon)]

        used = self.inputs.select("discount.health", *_OF_ONE_QUITTER).values()
        varies = any((values(p) != p.value).any() for p in used)
        found = self._in_chunks(totals, values if varies else BEST)
        smoker, quitter = np.broadcast_to(found, (2, values.count))
        return QuitterValue(Totals(None, None, smoker), Totals(None, None, quitter))

    def yearly_savings(self, cohort: Cohort, values: Values, *, discounted: bool) -> Array:
        return np.zeros((len(AGES), values.count))

    def gain_by_cell(self, horizon: int | None) -> Array:
        """The life years from being stopped at twelve months, by age, sex and intensity.

        The last intensity is for people whose own is not known.
        """
        chain = self._chain(BEST)
        gain = _at_twelve_months(chain, chain.life_years(_less_one(horizon)))
        known = (gain.former - gain.smoker)[..., 0]
        heavy = self._heavy_share(BEST)[:, 0]
        return np.dstack([known, known[..., 0] * (1 - heavy) + known[..., 1] * heavy])

    def course(
        self, everyone: Array, stopped: Array, rate: Array, values: Values, horizon: int | None
    ) -> Course:
        """A course after which `rate` are stopped at twelve months, against natural quitting.

        `everyone` and `stopped` are shares by age, sex and intensity, as in `gain_by_cell`.
        """

        def totals(part: Values, span: slice) -> list[Array]:
            weights = self._weights(everyone, part), self._weights(stopped, part)
            return self._course(*weights, rate[span], part, _less_one(horizon))

        return Course(*self._in_chunks(totals, values))

    def later_cost(self, values: Values, own_cost: Array) -> Array:
        if not self.as_published:
            return own_cost
        completion, complete, incomplete = (
            values(self.inputs[f"danish.later.{key}"])
            for key in ("completion", "cost.complete", "cost.incomplete")
        )
        return completion * complete + (1 - completion) * incomplete

    def _course(
        self, everyone: Array, stopped: Array, rate: Array, values: Values, rest: int | None
    ) -> list[Array]:
        def expected(total: ByState) -> Array:
            extra = _mean(stopped, total.former - total.smoker)
            return _mean(everyone, total.smoker) + rate * extra

        alone, enrolling = self._chain(values), values(self.inputs[ENROLLING])
        success, spared = rate, np.zeros(1)
        if self.as_published:
            tables = (f"danish.later.abstinence.{sex}" for sex in SEXES)
            success = np.array(
                [[values(self.inputs[f"{t}.{each}"]) for each in INTENSITIES] for t in tables]
            )
            spared = values(self.inputs["danish.course_year_survival"])
        served = replace(alone, quit=alone.quit + enrolling * (success - alone.quit))
        costed = replace(served, discount=values(self.inputs["discount.costs"]))
        without = _at_twelve_months(alone, alone.life_years(rest), 0.5)
        return [
            alone.quit * _mean(everyone, without.former - without.smoker),
            expected(_at_twelve_months(served, served.life_years(rest), 0.5, spared))
            - _mean(everyone, without.smoker),
            enrolling
            * expected(_at_twelve_months(costed, costed.years_begun_smoking(rest), 0, spared)),
        ]

    def _chain(self, values: Values) -> Chain:
        inputs = self.inputs
        deaths = risks.printed_deaths(inputs)
        if not self.as_published:
            keys = ("danish.former_risk", "danish.heavy_share")
            by_sex = (_once(risks.by_sex(inputs, key, values)) for key in keys)
            deaths = risks.life_table_deaths(inputs, *by_sex)
        return Chain(
            deaths,
            quit=_once(values(inputs[NATURAL_QUITTING])),
            relapse=risks.yearly_relapse(_once(values(inputs[RELAPSE]))),
            discount=_once(values(inputs["discount.health"])),
        )

    def _heavy_share(self, values: Values) -> Array:
        if self.intensity:
            return np.full((len(SEXES), 1), float(self.intensity == "heavy"))
        return _once(risks.by_sex(self.inputs, "danish.heavy_share", values))

    def _weights(self, people: Array, values: Values) -> Array:
        """Shares those of unknown intensity between light and heavy."""
        heavy = self._heavy_share(values)
        return people[:, :, :-1, None] + people[:, :, -1:, None] * np.stack([1 - heavy, heavy], 1)

    def _in_chunks(self, totals: Callable[[Values, slice], list[Array]], values: Values) -> Array:
        numbers: Mapping[str, Array] = {
            key: values(p) for key, p in self.inputs.items() if not p.in_table
        }
        parts = []
        for start in range(0, values.count, _CHUNK):
            span, count = slice(start, start + _CHUNK), min(_CHUNK, values.count - start)
            part = Cases(count, {key: column[span] for key, column in numbers.items()})
            parts.append([np.broadcast_to(total, count) for total in totals(part, span)])
        return np.hstack(parts)


def _once(numbers: Array) -> Array:
    """One value in place of many equal ones, which spares the chain from repeating itself."""
    return numbers[..., :1] if (numbers == numbers[..., :1]).all() else numbers


def _less_one(horizon: int | None) -> int | None:
    return None if horizon is None else horizon - 1


def _mean(weights: Array, totals: Array) -> Array:
    mean: Array = (weights * totals[: len(AGES)]).sum(axis=(0, 1, 2))
    return mean


def _at_twelve_months(
    chain: Chain, rest: ByState, on_arrival: float = 0.0, spared: Array | float = 0.0
) -> ByState:
    """Today's value of being in each state a year on, for somebody who smokes until then."""
    kept = (1 - chain.deaths.smoker * (1 - spared)) / (1 + chain.discount)
    return ByState(*(kept * (total[1:] + on_arrival) for total in rest))
