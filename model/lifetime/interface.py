"""What every lifetime model offers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import ClassVar, Protocol

from ..inputs.arrays import Array, frozen
from ..inputs.cohort import Cohort
from ..inputs.errors import InputError
from ..inputs.money import Prices
from ..inputs.parameters import Inputs
from ..inputs.sampling import Values


@dataclass(frozen=True)
class Totals:
    """Discounted totals for one person, with one number for each set of values.

    A model that has no costs, or no QALYs, gives None for them.
    """

    cost: Array | None
    qalys: Array | None
    life_years: Array
    parts: Mapping[str, Array] = field(default_factory=dict)
    """Further totals, such as `cost.copd`, `years_with.copd` and `deaths`."""

    def __post_init__(self) -> None:
        for array in (self.cost, self.qalys, self.life_years, *self.parts.values()):
            if array is not None:
                frozen(array)
        object.__setattr__(self, "parts", MappingProxyType(dict(self.parts)))


@dataclass(frozen=True)
class QuitterValue:
    """Somebody who quits now, beside somebody who does not."""

    smoker: Totals
    quitter: Totals

    @property
    def cost_saved(self) -> Array:
        if self.smoker.cost is None or self.quitter.cost is None:
            return 0 * self.smoker.life_years
        return self.smoker.cost - self.quitter.cost

    @property
    def life_years_gained(self) -> Array:
        return self.quitter.life_years - self.smoker.life_years

    @property
    def effect_gained(self) -> Array:
        """QALYs, or life years in a model that has none."""
        if self.smoker.qalys is None or self.quitter.qalys is None:
            return self.life_years_gained
        return self.quitter.qalys - self.smoker.qalys

    def avoided(self, part: str) -> Array:
        return self.smoker.parts[part] - self.quitter.parts[part]


@dataclass(frozen=True)
class Description:
    key: str
    name: str
    effect_unit: str
    """In the singular: "QALY" or "life year"."""
    ages: range
    """The ages at which a cohort may start."""
    limits: tuple[str, ...]
    """What a reader of any result must know, in plain words."""
    diseases: Mapping[str, str] = field(default_factory=dict)
    """Labels, by the name in the parts `cost.<name>` and `years_with.<name>`."""
    cost_kinds: Mapping[str, str] = field(default_factory=dict)
    """Labels, by the name in the parts `kind.<name>`."""
    moves: tuple[tuple[str, str, str], ...] = ()
    """The diagram of states: from, to, and a word or two for the move."""
    relapse_inputs: tuple[str, ...] = ()
    """The keys that stop quitters from relapsing when they are 0."""
    background_inputs: tuple[str, ...] = ()
    """The keys that stop the other smokers from quitting later when they are 0."""


class LifetimeModel(Protocol):
    """A frozen, hashable dataclass, so that equal models share their cached results."""

    about: ClassVar[Description]

    def __hash__(self) -> int: ...

    @property
    def inputs(self) -> Inputs:
        """Every parameter that the model reads, with the user's changes."""
        ...

    @property
    def prices(self) -> Prices: ...

    @property
    def perspective(self) -> str:
        """Whose costs are counted."""
        ...

    def run(self, cohort: Cohort, values: Values, horizon: int | None) -> QuitterValue:
        """Totals over `horizon` years, or over a lifetime when it is None."""
        ...

    def yearly_savings(self, cohort: Cohort, values: Values, *, discounted: bool) -> Array:
        """The cost that one quitter saves in each year, with shape (years, values)."""
        ...


def check_ages(model: LifetimeModel, ages: Iterable[float]) -> None:
    allowed = model.about.ages
    for age in ages:
        if not allowed[0] <= age <= allowed[-1]:
            raise InputError(
                f"The age is {age:g}. {model.about.name} covers smokers aged "
                f"{allowed[0]} to {allowed[-1]}."
            )
