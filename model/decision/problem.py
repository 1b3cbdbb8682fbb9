"""A decision problem: options whose costs and effects are a function of the inputs."""

from dataclasses import dataclass
from typing import Protocol

from ..inputs.arrays import Array, frozen
from ..inputs.parameters import Inputs
from ..inputs.sampling import Values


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
