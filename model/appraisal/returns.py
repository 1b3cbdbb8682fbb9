"""The return on investment of one option against another.

    savings      = extra quitters × cost saved by one quitter
    effect       = extra quitters × health gained by one quitter
    net benefit  = savings + threshold × effect − extra spend
    payback year = the first from which the discounted savings so far cover the extra spend so far

What one quitter saves and gains is in `lifetime/<model>/engine.py`. Quitters and spend are those
of all the funded years within the horizon, as in `lifetime/funding.py`.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..decision.estimates import Estimate, Quantity, interval, payback_year, ratio
from ..inputs.arrays import Array
from ..inputs.sampling import BEST, BestEstimates, Cases, Draws, Values
from ..lifetime.cache import yearly_savings
from ..lifetime.interface import QuitterValue
from ..lifetime.valuation import Valuation
from .outcomes import Problem, net_cost
from .result import Result

HORIZONS = (2, 5, 10, None)
# Savings year by year cost far more to work out than totals, and a payback year needs no more.
YEARLY_DRAWS = 1000
_DAYS_OFF = ("days_absent", "employment", "daily_wage")


@dataclass(frozen=True)
class Returns:
    """The result's subject against its comparator, at one horizon."""

    result: Result[Problem]
    horizon: int | None

    @property
    def valuation(self) -> Valuation:
        return self.result.valuation.at(self.horizon)

    @property
    def years(self) -> int:
        return self.valuation.years_funded

    @property
    def _share_of_years(self) -> float:
        return self.years / self.result.valuation.years_funded

    @cached_property
    def quitters(self) -> Quantity:
        return self.result.extra("quitters") * self._share_of_years

    @cached_property
    def spend(self) -> Quantity:
        """Discounted."""
        here, there = (v.spend_weights(BEST).sum() for v in (self.valuation, self.result.valuation))
        return self.result.extra("spend") * float(here / there)

    @property
    def yearly_spend(self) -> float:
        return self.result.extra_in_a_year(self.result.subject, self.result.comparator)[1]

    @cached_property
    def _groups(self) -> list[tuple[Quantity, Valuation]]:
        """Extra quitters and their value: two groups, where the options' people differ."""
        result = self.result
        pair = (result.subject, result.comparator)
        after, before = (result.valuation_of(option).at(self.horizon) for option in pair)
        if after == before:
            return [(self.quitters, after)]
        more, fewer = (
            Quantity(float(result.best.quitters[i, 0]), result.drawn.quitters[i]) for i in pair
        )
        return [(more * self._share_of_years, after), (fewer * -self._share_of_years, before)]

    def gained(self, per_quitter: Callable[[QuitterValue], Array]) -> Quantity:
        first, *rest = (
            quitters
            * Quantity(float(per_quitter(of(BEST))[0]), per_quitter(of(self.result.sampling)))
            for quitters, of in self._groups
        )
        return sum(rest, first)

    def best_gained(
        self, per_quitter: Callable[[QuitterValue], Array], values: Values = BEST
    ) -> float:
        """Without the draws, which are the slow part."""
        return sum(n.value * float(per_quitter(of(values))[0]) for n, of in self._groups)

    def avoided(self, part: str) -> Quantity:
        return self.gained(lambda value: value.avoided(part))

    def has(self, part: str) -> bool:
        return part in self.valuation(BEST).smoker.parts

    @cached_property
    def savings(self) -> Quantity:
        return self.gained(lambda value: value.cost_saved)

    @property
    def unscaled_savings(self) -> float:
        """The savings without the model's fitted cost factor."""
        ones = Cases(1, dict.fromkeys(self.valuation.caveats.cost_factor_keys, np.ones(1)))
        return self.best_gained(lambda value: value.cost_saved, ones)

    @property
    def counts_savings(self) -> bool:
        return self.result.valuation(BEST).smoker.cost is not None

    @cached_property
    def effect(self) -> Quantity:
        return self.gained(lambda value: value.effect_gained)

    @cached_property
    def life_years(self) -> Quantity:
        return self.gained(lambda value: value.life_years_gained)

    @property
    def net_cost(self) -> Quantity:
        return net_cost(self.spend, self.savings)

    @property
    def benefits(self) -> Quantity:
        """Savings, and health valued at the threshold."""
        return self.savings + self.effect * self.result.threshold

    @property
    def net_benefit(self) -> Quantity:
        return self.benefits - self.spend

    @property
    def cost_per_quitter(self) -> Estimate:
        return ratio(self.spend, self.quitters)

    @property
    def savings_ratio(self) -> Estimate:
        return ratio(self.savings, self.spend)

    @property
    def benefit_ratio(self) -> Estimate:
        return ratio(self.benefits, self.spend)

    @property
    def pay_lost(self) -> Quantity:
        """For the days that smokers in work are absent, in each working year of smoking."""
        inputs = self.result.country.inputs
        days, in_work, wage = (
            Quantity(each.value, self.result.sampling(each))
            for each in (inputs[f"productivity.{name}"] for name in _DAYS_OFF)
        )
        return days * in_work * wage

    @property
    def productivity(self) -> Quantity:
        return self.avoided("working_years_smoking") * self.pay_lost

    def _savings_so_far(self, values: BestEstimates | Draws) -> Array:
        weights, totals = self.valuation.spend_weights(BEST)[:, 0] / self.years, []
        for extra, valuation in self._groups:
            each = yearly_savings(valuation.model, valuation.cohort, values, discounted=True)
            mean = sum(
                weight * np.pad(each, ((start, self.years - 1 - start), (0, 0)))
                for start, weight in enumerate(weights)
            )
            quitters = extra.draws[: values.count] if values != BEST else extra.value
            totals.append(np.cumsum(np.asarray(mean)[: self.horizon], axis=0) * quitters)
        longest = max(map(len, totals))
        padded = [np.pad(each, ((0, longest - len(each)), (0, 0)), "edge") for each in totals]
        return np.asarray(np.sum(padded, axis=0))

    def share_spent(self, years: int) -> Array:
        """The share of the discounted spend that has gone by each year, as a column."""
        so_far = self.valuation.spend_weights(BEST).cumsum(axis=0)
        return np.asarray(so_far[np.minimum(np.arange(years), len(so_far) - 1)] / so_far[-1])

    @cached_property
    def savings_so_far(self) -> tuple[Array, Array]:
        """Discounted savings up to each year: the best estimate, and draws (years, draws)."""
        sampling = self.result.sampling
        first_draws = replace(sampling, count=min(sampling.count, YEARLY_DRAWS))
        return self._savings_so_far(BEST)[:, 0], self._savings_so_far(first_draws)

    @cached_property
    def payback_year(self) -> float | None:
        """Undefined when there is no extra spend, or no savings year by year."""
        if self.result.valuation.typed or self.spend.value <= 0 or not self.counts_savings:
            return None
        savings = self._savings_so_far(BEST)
        return float(payback_year(self.spend.value * self.share_spent(len(savings)), savings)[0])

    @cached_property
    def payback(self) -> Estimate:
        if self.payback_year is None:
            return Estimate(None)
        draws = self.savings_so_far[1]
        years = payback_year(
            self.spend.draws[: draws.shape[1]] * self.share_spent(len(draws)), draws
        )
        return Estimate(self.payback_year, interval(years))


def at_each_horizon(result: Result[Problem]) -> list[Returns]:
    chosen = result.valuation.horizon
    if result.valuation.typed:
        return [Returns(result, chosen)]
    years = sorted({horizon for horizon in (*HORIZONS, chosen) if horizon})
    return [Returns(result, horizon) for horizon in (*years, None)]


def runs_at_each_horizon(valuation: Valuation) -> int:
    """Each funded year has its own part of a horizon, unless that is a lifetime."""
    years = valuation.funding.years if valuation.funding else 1
    return len({h and h - year for h in HORIZONS for year in range(min(years, h or 1))})
