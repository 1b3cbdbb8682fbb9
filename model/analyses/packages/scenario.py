"""A scenario that compares packages of interventions in one place."""

from typing import Annotated, Literal, Self

from pydantic import Field, Strict, model_validator

from ...appraisal.scenario import Scenario
from ...inputs.countries import Country, Payer
from ...inputs.parameters import Parameter
from ...inputs.scenario.fields import (
    MOST_OPTIONS,
    Amount,
    Name,
    Schema,
    Share,
    Switch,
    require_distinct,
)

MOST_INTERVENTIONS = 50
MOST_SMOKERS = 2_000_000_000
LARGEST_EFFECT = 20.0

ActsOn = Literal["attempts", "success", "uptake"]
Kind = Literal["medicine", "support"]
Start = Literal["nothing", "minimal", "current", "example"]


class InterventionEntry(Schema):
    """One from the catalogue, named by `use`, or a new one with `name` and `acts_on`."""

    use: Name | None = None
    name: Name | None = None
    acts_on: ActsOn | None = None
    kind: Kind | None = None
    target: Name | None = None
    effect: Annotated[float, Strict(), Field(ge=0, le=LARGEST_EFFECT)] | None = None
    effect_se: Annotated[float, Strict(), Field(ge=0, le=LARGEST_EFFECT)] | None = None
    reach: Share | None = None
    unit_cost: Amount | None = None
    fixed_cost: Amount | None = None
    payer: Payer | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.use:
            for key in ("name", "acts_on", "kind", "target"):
                if getattr(self, key) is not None:
                    raise ValueError(f"'{self.use}' is from the catalogue, which sets its {key}.")
            return self
        needed = ("name", "acts_on", "effect", "target" if self.acts_on == "uptake" else "reach")
        for key in needed:
            if getattr(self, key) is None:
                raise ValueError(
                    f"The new intervention '{self.name or ''}' needs its {key}. "
                    "To take one from the catalogue, name it with `use` instead."
                )
        for key, acts_on in (("kind", "success"), ("target", "uptake")):
            if getattr(self, key) and self.acts_on != acts_on:
                raise ValueError(f"'{self.name}' has a {key}, which needs acts_on = '{acts_on}'.")
        return self


class PackageEntry(Schema):
    name: Name
    start_from: Start = "nothing"
    interventions: tuple[InterventionEntry, ...] = Field(default=(), max_length=MOST_INTERVENTIONS)

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        require_distinct(
            [each.use or each.name or "" for each in self.interventions], "interventions"
        )
        return self


STANDARD_PACKAGES = (
    PackageEntry(name="Minimal investment", start_from="minimal"),
    PackageEntry(name="Current provision", start_from="current"),
    PackageEntry(name="Your package", start_from="example"),
)


class PackageScenario(Scenario):
    area: Name | None = None
    smokers: Annotated[float, Strict(), Field(ge=0, le=MOST_SMOKERS)] | None = None
    attempt_rate: Share | None = None
    """With no intervention. Without it, the rate is worked out from the surveyed one."""
    unaided_success: Share | None = None
    productivity: Switch = False
    payers: dict[str, Payer] = Field(default_factory=dict, max_length=MOST_INTERVENTIONS)
    packages: tuple[PackageEntry, ...] = Field(
        default=STANDARD_PACKAGES, min_length=1, max_length=MOST_OPTIONS
    )

    def editable_defaults(self, country: Country) -> dict[str, Parameter]:
        defaults = super().editable_defaults(country)
        defaults |= country.inputs.select("quitting.", "intervention.")
        defaults["smokers"] = country.smokers(self.area)
        if self.attempt_rate is not None:
            del defaults["quitting.attempt_rate"]
        return defaults

    def shorthands(self) -> dict[str, float | None]:
        return super().shorthands() | {
            "smokers": self.smokers,
            "quitting.unaided_success": self.unaided_success,
        }

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        require_distinct([package.name for package in self.packages], "packages")
        return self
