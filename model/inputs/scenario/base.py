"""The settings that every kind of scenario has."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, Strict, field_validator, model_validator

from ..errors import InputError
from ..parameters import LARGEST_VALUE

FORMAT = 1
MOST_DRAWS = 100_000
MOST_OPTIONS = 20
LONGEST_HORIZON = 100
HIGHEST_DISCOUNT = 0.2
LARGEST_SEED = 2**32 - 1

Number = Annotated[float, Strict(), Field(ge=-LARGEST_VALUE, le=LARGEST_VALUE)]
Amount = Annotated[float, Strict(), Field(ge=0, le=LARGEST_VALUE)]
Share = Annotated[float, Strict(), Field(ge=0, le=1)]
Discount = Annotated[float, Strict(), Field(ge=0, le=HIGHEST_DISCOUNT)]
Whole = Annotated[int, Strict()]
Switch = Annotated[bool, Strict()]
Name = Annotated[str, Field(min_length=1, max_length=120)]
ModelKey = Literal["equipt"]


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class ModelChoice(Settings):
    """Which lifetime model to run, and how."""

    model: ModelKey = "equipt"
    country: Name = "england"
    as_published: Switch = False
    horizon: int | Literal["lifetime"] = "lifetime"
    discount: Discount | None = None
    discount_costs: Discount | None = None
    discount_health: Discount | None = None
    inputs: dict[str, Number] = Field(default_factory=dict, max_length=5000)

    @field_validator("horizon", mode="before")
    @classmethod
    def _years_or_lifetime(cls, horizon: object) -> object:
        if horizon == "lifetime" or (type(horizon) is int and 1 <= horizon <= LONGEST_HORIZON):
            return horizon
        raise ValueError(
            f"It must be a whole number of years from 1 to {LONGEST_HORIZON}, or 'lifetime'."
        )

    @field_validator("inputs", mode="before")
    @classmethod
    def _dotted_keys(cls, inputs: object) -> object:
        """TOML reads an unquoted `equipt.cost.copd = 1` as nested tables."""
        return _flattened(inputs) if isinstance(inputs, dict) else inputs

    @property
    def years(self) -> int | None:
        return None if self.horizon == "lifetime" else self.horizon

    def shorthands(self) -> dict[str, float | None]:
        """The inputs that have a short key of their own at the top of a scenario."""
        costs, health = self.discount_costs, self.discount_health
        return {
            "discount.costs": self.discount if costs is None else costs,
            "discount.health": self.discount if health is None else health,
        }

    @property
    def changes(self) -> dict[str, float]:
        """Every input that the user has set, by its key."""
        short = {key: value for key, value in self.shorthands().items() if value is not None}
        for key in short.keys() & self.inputs.keys():
            if short[key] != self.inputs[key]:
                raise InputError(
                    f"{key} is set twice: to {short[key]:g} at the top of the scenario and to "
                    f"{self.inputs[key]:g} under [inputs]. Keep one."
                )
        return self.inputs | short


class TypedValue(Settings):
    """The value of one quitter, typed in place of a lifetime model's."""

    cost_saved: Number
    qalys: Number
    life_years: Number | None = None
    cost_saved_se: Amount = 0.0
    qalys_se: Amount = 0.0


class Scenario(ModelChoice):
    format: Whole = FORMAT
    threshold: Amount | None = None
    draws: Annotated[Whole, Field(ge=1, le=MOST_DRAWS)] = 1000
    seed: Annotated[Whole, Field(ge=0, le=LARGEST_SEED)] = 1
    value_per_quitter: TypedValue | None = None
    compare: Name | None = None
    against: Name | None = None

    def shorthands(self) -> dict[str, float | None]:
        return super().shorthands() | {"threshold": self.threshold}

    @model_validator(mode="after")
    def _typed_value_has_no_years(self) -> Self:
        if self.value_per_quitter is None:
            return self
        for key in ("horizon", "discount", "discount_costs", "discount_health"):
            if (value := getattr(self, key)) not in (None, "lifetime"):
                raise ValueError(
                    f"{key} is {value}, but value_per_quitter is a discounted lifetime total that "
                    "it cannot change. Remove one of them."
                )
        return self


def require_distinct(names: Sequence[str], what: str) -> None:
    for index, name in enumerate(names):
        if name in names[:index]:
            raise ValueError(f"Two {what} are called '{name}'. Each needs its own name.")


def _flattened(table: dict[str, object], prefix: str = "") -> dict[str, object]:
    flat: dict[str, object] = {}
    for name, item in table.items():
        key = f"{prefix}{name}"
        flat |= _flattened(item, f"{key}.") if isinstance(item, dict) else {key: item}
    return flat
