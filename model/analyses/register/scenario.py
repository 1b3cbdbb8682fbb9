"""A scenario that analyses a service's register. It holds settings, and never any record."""

import warnings
from typing import Annotated, Literal, Self

from pydantic import Field, Strict, model_validator

from ...appraisal.follow_up import MUST_BE_GIVEN
from ...appraisal.scenario import Scenario
from ...inputs.scenario.fields import Amount, Name, Schema, Share, Switch
from ...inputs.tables.columns import DecimalMark, Matching

LONGEST_FOLLOW_UP = 520
Measure = Literal["reported", "itt"]
Text = Annotated[str, Field(max_length=200)]


class TableMatching(Schema):
    """A `Matching` as plain values, in which an empty text stands for none."""

    columns: dict[Name, Text] = Field(default_factory=dict, max_length=50)
    values: dict[Name, dict[Text, Text]] = Field(default_factory=dict, max_length=50)
    decimal_mark: DecimalMark | None = None
    encoding: Name | None = None
    sheet: Name | None = None

    @property
    def matching(self) -> Matching:
        return Matching(
            {name: heading or None for name, heading in self.columns.items()},
            {
                name: {value: choice or None for value, choice in choices.items()}
                for name, choices in self.values.items()
            },
            self.decimal_mark,
            self.encoding,
            self.sheet,
        )


class RegisterSettings(TableMatching):
    source: Literal["file", "synthetic"] = "file"
    measure: Measure = "reported"
    follow_up_weeks: Annotated[
        float, Strict(), Field(ge=4, le=LONGEST_FOLLOW_UP), MUST_BE_GIVEN
    ] = 52.0
    validated: Switch = False
    validated_share: Share | None = None
    """Where only some quits were validated. It outranks `validated`."""
    product_price: Amount | None = None
    """A week of nicotine products, where cost is built from its parts."""
    hourly_cost: Amount | None = None

    @property
    def share_tested(self) -> float:
        return float(self.validated) if self.validated_share is None else self.validated_share


with warnings.catch_warnings():
    # Every abstract class has a method `register`, which no scenario uses.
    warnings.filterwarnings("ignore", 'Field name "register"')

    class RegisterScenario(Scenario):
        model: str = "danish"
        register: RegisterSettings = Field()

        @model_validator(mode="after")
        def _compares_the_service(self) -> Self:
            for key in ("compare", "against"):
                if getattr(self, key) is not None:
                    raise ValueError(
                        f"{key} is set, but a register is always the service against no "
                        "intervention. Remove it."
                    )
            return self
