"""A decision problem: options whose costs and effects are a function of the inputs.

    net cost = spend − quitters × cost saved by one quitter
    effect   = quitters × health gained by one quitter

Each analysis says how many quit and what is spent. The engine of a lifetime model, in
`lifetime/<model>/engine.py`, says what one quitter saves and gains.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

import numpy as np

from ..decision.estimates import Quantity
from ..inputs.arrays import Array, frozen
from ..inputs.parameters import Inputs
from ..inputs.sampling import Values
from ..lifetime.valuation import Gain, Valuation

Money = TypeVar("Money", float, Array, Quantity)


def net_cost(spend: Money, savings: Money) -> Money:
    return spend - savings


@dataclass(frozen=True)
class Outcomes:
    """Arrays of shape (options, values)."""

    quitters: Array
    spend: Array
    cost: Array
    """The spend, and what follows from it over the horizon."""
    effect: Array

    def __post_init__(self) -> None:
        for array in (self.quitters, self.spend, self.cost, self.effect):
            frozen(array)

    @classmethod
    def of(cls, quitters: Array, spend: Array, gain: Gain) -> "Outcomes":
        """Counted from nobody quitting. `gain` may be one for all the options, or one for each."""
        return cls(quitters, spend, net_cost(spend, quitters * gain.saved), quitters * gain.effect)

    @classmethod
    def yearly(
        cls, quitters: Array, spend: Array, valuations: Sequence[Valuation], values: Values
    ) -> "Outcomes":
        """From one year's quitters and spend, for all the years that are funded.

        `valuations` has one for each option, or one for them all.
        """
        gains = {each: each.gain(values) for each in dict.fromkeys(valuations)}
        effect, saved = (
            np.array(rows) for rows in zip(*(gains[each] for each in valuations), strict=True)
        )
        weights = valuations[0].spend_weights(values)
        return cls.of(quitters * len(weights), spend * weights.sum(axis=0), Gain(effect, saved))

    @property
    def savings(self) -> Array:
        return self.spend - self.cost

    def plus(self, cost: Array | float = 0.0, effect: Array | float = 0.0) -> "Outcomes":
        """With costs and health that do not come from quitting."""
        return Outcomes(self.quitters, self.spend, self.cost + cost, self.effect + effect)

    def between(self, option: int, comparator: int) -> "Outcomes":
        """One option less another, as arrays of shape (values,)."""
        arrays = (self.quitters, self.spend, self.cost, self.effect)
        return Outcomes(*(array[option] - array[comparator] for array in arrays))


class Problem(Protocol):
    @property
    def names(self) -> tuple[str, ...]: ...

    @property
    def inputs(self) -> Inputs:
        """Every parameter that `evaluate` reads."""
        ...

    def evaluate(self, values: Values) -> Outcomes: ...
