"""What one more quitter is worth: from a lifetime model, or typed in by the user."""

from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from ..inputs.arrays import Array
from ..inputs.cohort import Cohort
from ..inputs.parameters import LARGEST_VALUE, Inputs, Parameter
from ..inputs.sampling import Values
from ..inputs.scenario.fields import Amount, Number, Schema
from .cache import quitter_value
from .interface import QALY, Caveats, LifetimeModel, QuitterValue, Totals


class TypedValue(Schema):
    """The value of one quitter, typed in place of a lifetime model's."""

    cost_saved: Number
    qalys: Number
    life_years: Number | None = None
    cost_saved_se: Amount = 0.0
    qalys_se: Amount = 0.0


class Gain(NamedTuple):
    """What one quitter gains, for each set of values."""

    effect: Array
    saved: Array


@dataclass(frozen=True)
class Valuation:
    """A lifetime model, the people whom it values, and the horizon."""

    model: LifetimeModel
    cohort: Cohort
    horizon: int | None
    typed: TypedValue | None = None

    typed_caveats: ClassVar[tuple[str, ...]] = (
        "The value of a quitter was typed in, so no lifetime model was run.",
    )

    @property
    def inputs(self) -> Inputs:
        if self.typed is None:
            return self.model.inputs
        typed, currency = self.typed, self.model.prices.currency
        rows = [
            ("cost_saved", "Cost saved", typed.cost_saved, typed.cost_saved_se, currency),
            ("qalys", "QALYs gained", typed.qalys, typed.qalys_se, "QALYs"),
        ]
        return Inputs(
            Parameter(
                f"value_per_quitter.{key}",
                f"{label} by one quitter",
                value,
                unit,
                distribution="normal",
                se=se,
                minimum=-LARGEST_VALUE,
                group="Value of a quitter",
            )
            for key, label, value, se, unit in rows
        )

    @property
    def effect_unit(self) -> str:
        return QALY if self.typed else self.model.about.effect_unit

    @property
    def has_life_years(self) -> bool:
        return self.typed is None or self.typed.life_years is not None

    @property
    def caveats(self) -> Caveats:
        """The model's, unless it is not run."""
        return Caveats() if self.typed else self.model.caveats

    def at(self, horizon: int | None) -> "Valuation":
        return replace(self, horizon=horizon)

    def gain(self, values: Values) -> Gain:
        value = self(values)
        return Gain(value.effect_gained, value.cost_saved)

    def __call__(self, values: Values) -> QuitterValue:
        if self.typed is None:
            return quitter_value(self.model, self.cohort, values, self.horizon)
        saved, qalys = (values(parameter) for parameter in self.inputs.values())
        nothing = 0 * saved
        return QuitterValue(
            smoker=Totals(nothing, nothing, nothing),
            quitter=Totals(-saved, qalys, nothing + (self.typed.life_years or 0.0)),
        )
