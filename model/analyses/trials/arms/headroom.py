"""Extra quit rate against extra cost, for a programme that has not been tried yet.

    most that it may cost = gain × share still quit at a year × (threshold × QALYs + cost saved)

The QALYs and the cost saved are those of one quitter.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from ....appraisal.outcomes import net_cost
from ....decision.estimates import Quantity
from ....decision.increments import Increment
from ....inputs.arrays import Array
from ....inputs.money import Prices, convert
from ....inputs.sampling import BEST, Values
from .problem import ArmsResult

_GAIN_WITH_ONE_ARM = 0.1
_PAPER_PRICES = Prices("england", "GBP", 2019)
_PAPER_COSTS = (100.0, 300.0, 500.0, 700.0, 900.0)


def usual_costs(prices: Prices) -> tuple[float, ...]:
    """The paper's columns, moved by a power of ten to suit the currency."""
    scale = 10.0 ** round(math.log10(convert(1.0, _PAPER_PRICES, prices)))
    return tuple(cost * scale for cost in _PAPER_COSTS)


def usual_budget(prices: Prices) -> float:
    return usual_costs(prices)[2]


@dataclass(frozen=True)
class Headroom:
    """Gains are in the quit rate as the scenario measures it, and costs are for each person."""

    result: ArmsResult

    @property
    def gains(self) -> tuple[float, ...]:
        return tuple(sorted(set(self.result.scenario.icer_table.gains)))

    @property
    def costs(self) -> tuple[float, ...]:
        asked = self.result.scenario.icer_table.costs
        return tuple(sorted(set(asked or usual_costs(self.result.prices))))

    @property
    def budget(self) -> float:
        asked = self.result.scenario.icer_table.budget
        return usual_budget(self.result.prices) if asked is None else asked

    @cached_property
    def _saved_and_gained(self) -> tuple[float, float]:
        value, lasting = self.result.valuation(BEST), self.result.problem.lasting(BEST)
        return float((value.cost_saved * lasting)[0]), float((value.effect_gained * lasting)[0])

    def increment(self, gain: float, cost: float) -> Increment:
        saved, gained = self._saved_and_gained
        return Increment(net_cost(cost, gain * saved), gain * gained)

    def _benefit(self, values: Values) -> Array:
        result = self.result
        value = result.valuation(values)
        each = result.threshold * value.effect_gained + value.cost_saved
        return each * result.problem.lasting(values)

    def most_cost(self, gain: float) -> Quantity:
        return Quantity(float(self._benefit(BEST)[0]), self._benefit(self.result.sampling)) * gain

    @property
    def is_for_the_arms(self) -> bool:
        return self.result.scenario.icer_table.gain is None and len(self.result.names) > 1

    @property
    def gain(self) -> float:
        """The one that was asked about, or else that of the arms that are compared."""
        result = self.result
        if not self.is_for_the_arms:
            return result.scenario.icer_table.gain or _GAIN_WITH_ONE_ARM
        arms = result.problem.arms
        return arms[result.subject].quit_rate.value - arms[result.comparator].quit_rate.value

    @property
    def ceiling(self) -> Quantity:
        """The most that `gain` may cost. The arms' own counts all that differs between them."""
        result = self.result
        if not self.is_for_the_arms:
            return self.most_cost(self.gain)
        return result.extra("effect") * result.threshold + result.extra("savings")

    def least_gain(self, budget: float) -> float | None:
        """None when even making everybody quit would not be enough."""
        whole = float(self._benefit(BEST)[0])
        return budget / whole if whole > 0 and budget <= whole else None
