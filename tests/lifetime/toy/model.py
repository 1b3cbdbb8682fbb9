"""A toy: everybody lives ten more years, and a quitter is better off in each.

QALYs gained = years × gain × strength
cost saved   = years × saving
years        = the horizon, or 10 at most
"""

from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np

from model.inputs.data_files import PARAMETERS
from model.inputs.parameter_files import load_parameters
from model.inputs.scenario.fields import Schema
from model.lifetime.interface import (
    Caveats,
    Control,
    Declaration,
    Description,
    LifetimeModel,
    QuitterValue,
    Totals,
)

YEARS = 10


class ToySettings(Schema):
    strength: Literal[1, 2] = 1


@dataclass(frozen=True)
class Toy(LifetimeModel):
    strength: int

    about: ClassVar[Description] = Description(
        key="toy",
        name="The toy model",
        short_name="Toy",
        effect_unit="QALY",
        ages=range(16, 101),
        most_draws=1000,
        limits=("Nobody dies for ten years.",),
    )

    @property
    def caveats(self):
        return Caveats(context=f"strength {self.strength}", warnings=("It is only a toy.",))

    def run(self, cohort, values, horizon):
        years = np.full(values.count, float(min(horizon or YEARS, YEARS)))
        gain, saving = values(self.inputs["toy.gain"]), values(self.inputs["toy.saving"])
        return QuitterValue(
            smoker=Totals(years * saving, years * (1 - gain * self.strength), years),
            quitter=Totals(0 * years, years, years),
        )

    def yearly_savings(self, cohort, values, *, discounted):
        return np.tile(values(self.inputs["toy.saving"]), (YEARS, 1))


def build(choice, country):
    files = [PARAMETERS / "toy" / "inputs.toml"]
    inputs = load_parameters(files, country.prices, as_published=choice.as_published)
    return Toy(
        inputs.changed(choice.changes), country.prices, choice.settings_of(ToySettings).strength
    )


_STRENGTH = Control(
    "strength", "Strength", lambda: {1: "Weak", 2: "Strong"}, lambda keys: keys.get("strength", 1)
)
MODEL = Declaration(Toy, build, ToySettings, (_STRENGTH,))
