"""The settings that every kind of scenario has."""

import re
from typing import Annotated, Literal, Self

from pydantic import Field, Strict, field_validator, model_validator

from ..errors import InputError
from ..papers import paper
from .attributable_cost import AttributableCost
from .fields import (
    LARGEST_SEED,
    LONGEST_HORIZON,
    MOST_DRAWS,
    Amount,
    Discount,
    Name,
    Number,
    Settings,
    Switch,
    Whole,
)
from .questions import Questions
from .saved import Saved

FORMAT = 1
ModelKey = Literal["equipt", "mental-health", "swedish", "danish"]
Perspective = Literal["societal", "health_and_social_care", "health_care"]
# The settings that only one model reads.
MODEL_SETTINGS: dict[str, ModelKey] = {
    "disorder": "mental-health",
    "attributable_cost": "mental-health",
    "perspective": "swedish",
    "preset": "swedish",
    "intensity": "danish",
}


class OwnCountry(Settings):
    """A country that we lack. It borrows whatever `[inputs]` does not give from `country`."""

    name: Name
    currency: str
    rate: Annotated[float, Strict(), Field(ge=1e-6, le=1e6)] | None = None
    """Its money for one unit of the money of `country`."""

    @field_validator("currency")
    @classmethod
    def _code(cls, currency: str) -> str:
        if re.fullmatch("[A-Z]{3}", currency):
            return currency
        raise ValueError("It must be a code of three capital letters, such as PLN.")


class ModelChoice(Settings):
    """Which lifetime model to run, and how."""

    model: ModelKey = "equipt"
    country: Name | None = None
    own_country: OwnCountry | None = None
    as_published: Switch = False
    currency: Name | None = None
    price_year: Annotated[Whole, Field(ge=2000, le=2100)] | None = None
    disorder: Name | None = None
    attributable_cost: AttributableCost | None = None
    perspective: Perspective | None = None
    preset: Name | None = None
    intensity: Literal["light", "heavy"] | None = None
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

    @model_validator(mode="after")
    def _settings_fit_the_model(self) -> Self:
        for key, model in MODEL_SETTINGS.items():
            if getattr(self, key) is not None and self.model != model:
                raise ValueError(
                    f"{key} is for the model '{model}', but the model is '{self.model}'."
                )
        return self

    @model_validator(mode="after")
    def _own_country_has_one_basis(self) -> Self:
        if self.own_country and self.as_published:
            raise ValueError(
                "as_published is true, but no paper covers own_country. Remove one of them."
            )
        if self.own_country and self.currency:
            raise ValueError(
                f"currency is {self.currency}, but own_country has a currency of its own. "
                "Remove the one at the top."
            )
        return self

    @property
    def country_key(self) -> str:
        return self.country or paper(self.model).country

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
    questions: Questions = Questions()
    saved: Saved | None = None

    @property
    def basis(self) -> str:
        """What selects the default inputs."""
        parts = (self.model, self.country_key, getattr(self, "area", None), self.currency)
        when = (self.own_country, self.price_year, self.as_published and "as published")
        return ", ".join(str(part) for part in (*parts, *when) if part)

    @property
    def kept_defaults(self) -> dict[str, float]:
        """The defaults that it was saved with, once the product's own have changed."""
        if self.saved and self.saved.is_outdated and self.saved.basis == self.basis:
            return self.saved.values
        return {}

    @property
    def changes(self) -> dict[str, float]:
        return self.kept_defaults | super().changes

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


def _flattened(table: dict[str, object], prefix: str = "") -> dict[str, object]:
    flat: dict[str, object] = {}
    for name, item in table.items():
        key = f"{prefix}{name}"
        flat |= _flattened(item, f"{key}.") if isinstance(item, dict) else {key: item}
    return flat
