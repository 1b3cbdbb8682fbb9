"""The arms of a trial as a decision problem, through any lifetime model. Results are per person."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..decision.estimates import Quantity
from ..decision.problem import Outcomes
from ..inputs.arrays import Array
from ..inputs.errors import InputError
from ..inputs.parameters import Inputs, Parameter
from ..inputs.sampling import BEST, Draws, Values
from ..inputs.scenario.arms import ArmEntry, ArmsScenario
from ..lifetime.choosing import build_model, country_of
from ..lifetime.interface import check_ages
from ..lifetime.worth import Worth
from ..programmes.arms import Arm, build_arm, cohort_of, conversion_of
from .paper_value import at_paper_value
from .result import Result
from .workload import check_workload


@dataclass(frozen=True)
class ArmsProblem:
    """An arm's total is the trial's own, plus its smokers' and its quitters' later years."""

    arms: tuple[Arm, ...]
    worths: tuple[Worth, ...]
    """One for each arm. They are all the same when age and sex are pooled."""
    conversion: Parameter | None

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(arm.name for arm in self.arms)

    @cached_property
    def inputs(self) -> Inputs:
        own = [parameter for arm in self.arms for parameter in arm.parameters]
        return Inputs([*own, *filter(None, [self.conversion])]) | self.worths[0].inputs

    def lasting(self, values: Values) -> Array:
        """The share of measured quitters who count."""
        return values(self.conversion) if self.conversion else np.ones(values.count)

    def evaluate(self, values: Values) -> Outcomes:
        if isinstance(values, Draws):
            runs = len(set(self.worths))
            check_workload(
                self.worths[0], values.count, runs, f"for {runs} arms that are not pooled"
            )
        lasting, rows = self.lasting(values), []
        value_of = {worth: worth(values) for worth in dict.fromkeys(self.worths)}
        for arm, worth in zip(self.arms, self.worths, strict=True):
            value = value_of[worth]
            smoker, quitters, spend = (
                value.smoker,
                values(arm.quit_rate) * lasting,
                values(arm.cost),
            )
            cost = spend - quitters * value.cost_saved
            if smoker.cost is not None:
                cost = cost + smoker.cost
            effect = smoker.life_years if smoker.qalys is None else smoker.qalys
            effect = effect + quitters * value.effect_gained
            if arm.qalys and smoker.qalys is not None:
                effect = effect + values(arm.qalys)
            rows.append((quitters, spend, cost, effect))
        return Outcomes(*(np.array(column) for column in zip(*rows, strict=True)))


@dataclass(frozen=True)
class ArmsResult(Result[ArmsProblem]):
    """`worth` is that of a quitter of the whole trial's age and sex."""

    scenario: ArmsScenario

    @cached_property
    def inputs(self) -> Inputs:
        """Changes to the model are kept even while a typed value stands in for it."""
        changes = self.scenario.changes
        changed = Inputs(p for key, p in self.worth.model.inputs.items() if key in changes)
        return self.country.inputs.select("threshold") | self.problem.inputs | changed

    def total(self, outcome: str, option: int) -> Quantity:
        """One arm's `quitters`, `spend`, `cost` or `effect`."""
        best, drawn = (getattr(each, outcome)[option] for each in (self.best, self.drawn))
        return Quantity(float(best[0]), drawn)

    @property
    def extras(self) -> dict[str, object]:
        value = self.worth(BEST)
        return {
            "still_quit_at_a_year": float(self.problem.lasting(BEST)[0]),
            "per_quitter": {
                "cost_saved": float(value.cost_saved[0]),
                "effect": float(value.effect_gained[0]),
            },
        }

    def valued(self, *, as_in_paper: bool) -> "ArmsResult":
        """The same arms at the paper's value of a quitter, or else at the model's own."""
        changes = {k: v for k, v in self.scenario.inputs.items() if "value_per_quitter." not in k}
        update = {"paper_value": as_in_paper, "value_per_quitter": None, "inputs": changes}
        return analyse_arms(self.scenario.model_copy(update=update))


def analyse_arms(scenario: ArmsScenario) -> ArmsResult:
    country = country_of(scenario)
    model = build_model(scenario, country)
    for number, entry in enumerate(scenario.arms, start=1):
        try:
            check_ages(model, [entry.mean_age])
        except InputError as error:
            raise InputError(f"'{entry.name}' (arms[{number}].mean_age): {error}") from None
    # Wu et al. place a cohort in one age band, so it must not straddle two.
    whole_years = scenario.as_published and scenario.model == "mental-health"

    def worth_of(entries: Sequence[ArmEntry]) -> Worth:
        cohort = cohort_of(entries, whole_years=whole_years)
        worth = Worth(model, cohort, scenario.years, scenario.value_per_quitter)
        return at_paper_value(worth, scenario.changes) if scenario.paper_value else worth

    pooled = worth_of(scenario.arms)
    arms = tuple(
        build_arm(entry, number, country.prices.currency)
        for number, entry in enumerate(scenario.arms, start=1)
    )
    worths = tuple(pooled if scenario.pool else worth_of([entry]) for entry in scenario.arms)
    return ArmsResult(scenario, country, pooled, ArmsProblem(arms, worths, conversion_of(scenario)))
