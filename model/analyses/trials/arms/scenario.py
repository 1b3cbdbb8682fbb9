"""A scenario that compares the arms of a trial, or programmes that are described like them."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, Strict, model_validator

from ....inputs.scenario.fields import (
    MOST_OPTIONS,
    Amount,
    Name,
    Schema,
    Share,
    Switch,
    Whole,
    require_distinct,
)
from ..scenario import MOST_PEOPLE, OLDEST, TrialScenario

MOST_TRIAL_QALYS = 50
MOST_STEPS = 12
SMALLEST_GAIN = 0.0001

TrialQalys = Annotated[float, Strict(), Field(ge=0, le=MOST_TRIAL_QALYS)]
QuitRateGain = Annotated[float, Strict(), Field(ge=SMALLEST_GAIN, le=1)]


class ArmEntry(Schema):
    """`cost` and `qalys` are means for one person, over the trial itself."""

    name: Name
    people: Annotated[Whole, Field(ge=1, le=MOST_PEOPLE)]
    mean_age: Annotated[float, Strict(), Field(ge=0, le=OLDEST)]
    share_male: Share
    quit_rate: Share
    cost: Amount
    cost_se: Amount = 0.0
    qalys: TrialQalys | None = None
    qalys_se: TrialQalys = 0.0

    @model_validator(mode="after")
    def _error_has_a_mean(self) -> Self:
        if self.qalys_se and self.qalys is None:
            raise ValueError(f"'{self.name}' has a qalys_se of {self.qalys_se:g}, but no qalys.")
        return self


class IcerTable(Schema):
    """The heat map's axes and its two readings. Amounts default to the paper's, in local money."""

    gain: QuitRateGain | None = None
    """By default, the arms' own."""
    budget: Amount | None = None
    gains: tuple[QuitRateGain, ...] = Field(
        default=(0.01, 0.02, 0.05, 0.1, 0.15, 0.2), min_length=1, max_length=MOST_STEPS
    )
    costs: tuple[Amount, ...] | None = Field(default=None, min_length=1, max_length=MOST_STEPS)


class ArmsScenario(TrialScenario):
    arms: tuple[ArmEntry, ...] = Field(min_length=1, max_length=MOST_OPTIONS)
    pool: Switch = True
    """Gives every arm the whole trial's age and sex, as randomisation intends."""
    convert_quit_rates: Switch | None = None
    """By default on, except as published."""
    icer_table: IcerTable = IcerTable()

    amounts: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "arms": ("cost", "cost_se"),
        "icer_table": ("budget", "costs"),
    }

    @property
    def converts(self) -> bool:
        return not self.as_published if self.convert_quit_rates is None else self.convert_quit_rates

    @model_validator(mode="after")
    def _arms_are_comparable(self) -> Self:
        require_distinct([arm.name for arm in self.arms], "arms")
        lacking = [arm.name for arm in self.arms if arm.qalys is None]
        if 0 < len(lacking) < len(self.arms):
            raise ValueError(
                f"'{lacking[0]}' has no within-trial qalys. Give them for every arm, or for none."
            )
        return self

    @model_validator(mode="after")
    def _paper_value_stands_alone(self) -> Self:
        if not self.paper_value:
            return self
        if self.value_per_quitter:
            raise ValueError("paper_value and value_per_quitter both value a quitter. Keep one.")
        for key in ("horizon", "discount", "discount_costs", "discount_health"):
            if (value := getattr(self, key)) not in (None, "lifetime"):
                raise ValueError(
                    f"{key} is {value}, but the paper's value of a quitter (paper_value) is a "
                    "discounted lifetime total that it cannot change. Remove one of them."
                )
        return self
