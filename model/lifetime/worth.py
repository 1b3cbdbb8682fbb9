"""What one more quitter is worth: from a lifetime model, or typed in by the user."""

from dataclasses import dataclass, replace

from ..inputs.cohort import Cohort
from ..inputs.parameters import LARGEST_VALUE, Inputs, Parameter
from ..inputs.sampling import Values
from ..inputs.scenario.base import TypedValue
from .cache import quitter_value
from .interface import LifetimeModel, QuitterValue, Totals


@dataclass(frozen=True)
class Worth:
    model: LifetimeModel
    cohort: Cohort
    horizon: int | None
    typed: TypedValue | None = None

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
        return "QALY" if self.typed else self.model.about.effect_unit

    @property
    def has_life_years(self) -> bool:
        return self.typed is None or self.typed.life_years is not None

    def at(self, horizon: int | None) -> "Worth":
        return replace(self, horizon=horizon)

    def __call__(self, values: Values) -> QuitterValue:
        if self.typed is None:
            return quitter_value(self.model, self.cohort, values, self.horizon)
        saved, qalys = (values(parameter) for parameter in self.inputs.values())
        nothing = 0 * saved
        return QuitterValue(
            smoker=Totals(nothing, nothing, nothing),
            quitter=Totals(-saved, qalys, nothing + (self.typed.life_years or 0.0)),
        )
