"""The return on investment of one option against another.

    savings      = extra quitters × cost saved by one quitter
    effect       = extra quitters × health gained by one quitter
    net benefit  = savings + threshold × effect − extra spend
    payback year = the first from which the discounted savings so far cover the extra spend

What one quitter saves and gains is in `lifetime/<model>/engine.py`.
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
from .outcomes import Problem, net_cost
from .result import Result

HORIZONS = (2, 5, 10, None)
# Savings year by year cost far more to work out than totals, and a payback year needs no more.
YEARLY_DRAWS = 1000


@dataclass(frozen=True)
class Returns:
    """The result's subject against its comparator, at one horizon."""

    result: Result[Problem]
    horizon: int | None

    @cached_property
    def quitters(self) -> Quantity:
        return self.result.extra("quitters")

    @cached_property
    def spend(self) -> Quantity:
        return self.result.extra("spend")

    def _quantity(self, of: Callable[[Values], Array]) -> Quantity:
        return Quantity(float(of(BEST)[0]), of(self.result.sampling))

    def gained(self, per_quitter: Callable[[QuitterValue], Array]) -> Quantity:
        valuation = self.result.valuation.at(self.horizon)
        return self.quitters * self._quantity(lambda values: per_quitter(valuation(values)))

    def avoided(self, part: str) -> Quantity:
        return self.gained(lambda value: value.avoided(part))

    def has(self, part: str) -> bool:
        return part in self.result.valuation.at(self.horizon)(BEST).smoker.parts

    @cached_property
    def savings(self) -> Quantity:
        return self.gained(lambda value: value.cost_saved)

    @property
    def unscaled_savings(self) -> float:
        """The savings without the model's fitted cost factor."""
        valuation = self.result.valuation.at(self.horizon)
        ones = {key: np.ones(1) for key in valuation.caveats.cost_factor_keys}
        return self.quitters.value * float(valuation(Cases(1, ones)).cost_saved[0])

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
    def productivity(self) -> Quantity:
        """Pay for the days that smokers in work would have been absent."""
        gain = self.avoided("working_years_smoking")
        for name in ("days_absent", "employment", "daily_wage"):
            parameter = self.result.country.inputs[f"productivity.{name}"]
            gain = gain * Quantity(parameter.value, self.result.sampling(parameter))
        return gain

    def _savings_so_far(self, values: BestEstimates | Draws) -> Array:
        valuation = self.result.valuation
        per_quitter = yearly_savings(valuation.model, valuation.cohort, values, discounted=True)
        quitters = self.quitters.draws[: values.count] if values != BEST else self.quitters.value
        return np.cumsum(per_quitter[: self.horizon], axis=0) * quitters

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
        return float(payback_year(np.array([self.spend.value]), self._savings_so_far(BEST))[0])

    @cached_property
    def payback(self) -> Estimate:
        if self.payback_year is None:
            return Estimate(None)
        draws = self.savings_so_far[1]
        years = payback_year(self.spend.draws[: draws.shape[1]], draws)
        return Estimate(self.payback_year, interval(years))


def at_each_horizon(result: Result[Problem]) -> list[Returns]:
    chosen = result.valuation.horizon
    if result.valuation.typed:
        return [Returns(result, chosen)]
    years = sorted({horizon for horizon in (*HORIZONS, chosen) if horizon})
    return [Returns(result, horizon) for horizon in (*years, None)]
