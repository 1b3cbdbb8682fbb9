"""The arms of a trial as a decision problem, through any lifetime model. Results are per person.

    quitters = quit rate × share still quit at a year
    spend    = the arm's cost for one person

`Outcomes.of` gives net cost and health. A smoker's own totals and the trial's QALYs are added.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....appraisal.outcomes import Outcomes
from ....appraisal.workload import check_workload
from ....decision.estimates import Quantity
from ....inputs.arrays import Array
from ....inputs.cohort import Cohort
from ....inputs.errors import InputError
from ....inputs.parameters import Inputs, Parameter
from ....inputs.sampling import BEST, Draws, Values
from ....lifetime.choice import build_model, country_of
from ....lifetime.interface import check_ages
from ....lifetime.valuation import Gain, Valuation
from ..result import TrialResult
from .building import Arm, build_arm, cohort_of
from .paper_value import at_paper_value
from .scenario import ArmEntry, ArmsScenario


@dataclass(frozen=True)
class ArmsProblem:
    """An arm's total is the trial's own, plus its smokers' and its quitters' later years."""

    arms: tuple[Arm, ...]
    valuations: tuple[Valuation, ...]
    """One for each arm. They are all the same when age and sex are pooled."""
    conversion: Parameter | None

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(arm.name for arm in self.arms)

    @cached_property
    def inputs(self) -> Inputs:
        own = [parameter for arm in self.arms for parameter in arm.parameters]
        return Inputs([*own, *filter(None, [self.conversion])]) | self.valuations[0].inputs

    def lasting(self, values: Values) -> Array:
        """The share of measured quitters who count."""
        return values(self.conversion) if self.conversion else np.ones(values.count)

    def evaluate(self, values: Values) -> Outcomes:
        if isinstance(values, Draws):
            runs = len(set(self.valuations))
            check_workload(
                self.valuations[0], values.count, runs, f"for {runs} arms that are not pooled"
            )
        value_of = {each: each(values) for each in dict.fromkeys(self.valuations)}
        people = [value_of[each] for each in self.valuations]
        outcomes = Outcomes.of(
            np.array([values(arm.quit_rate) for arm in self.arms]) * self.lasting(values),
            np.array([values(arm.cost) for arm in self.arms]),
            Gain(
                np.array([each.effect_gained for each in people]),
                np.array([each.cost_saved for each in people]),
            ),
        )
        smokers = [each.smoker for each in people]
        outcomes = outcomes.plus(effect=np.array([smoker.effect for smoker in smokers]))
        if smokers[0].cost is not None:
            outcomes = outcomes.plus(cost=np.array([smoker.cost for smoker in smokers]))
        within_trial = [values(arm.qalys) for arm in self.arms if arm.qalys]
        if within_trial and smokers[0].qalys is not None:
            outcomes = outcomes.plus(effect=np.array(within_trial))
        return outcomes


@dataclass(frozen=True)
class ArmsResult(TrialResult[ArmsProblem]):
    """`valuation` is that of a quitter of the whole trial's age and sex."""

    scenario: ArmsScenario

    counts_smokers = True

    def cohort(self, option: int) -> Cohort:
        return self.problem.valuations[option].cohort

    @property
    def twelve_month_rates(self) -> dict[str, float]:
        return dict(zip(self.names, self.best.quitters[:, 0].tolist(), strict=True))

    @cached_property
    def inputs(self) -> Inputs:
        """Changes to the model are kept even while a typed value stands in for it."""
        changes = self.scenario.changes
        changed = Inputs(p for key, p in self.valuation.model.inputs.items() if key in changes)
        return self.country.inputs.select("threshold") | self.problem.inputs | changed

    def total(self, outcome: str, option: int) -> Quantity:
        """One arm's `quitters`, `spend`, `cost` or `effect`."""
        best, drawn = (getattr(each, outcome)[option] for each in (self.best, self.drawn))
        return Quantity(float(best[0]), drawn)

    @property
    def extras(self) -> dict[str, object]:
        value = self.valuation(BEST)
        return {
            "still_quit_at_a_year": float(self.problem.lasting(BEST)[0]),
            "per_quitter": {
                "cost_saved": float(value.cost_saved[0]),
                "effect": float(value.effect_gained[0]),
            },
        }

    def valued(self, *, as_in_paper: bool) -> "ArmsResult":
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

    def valuation_of(entries: Sequence[ArmEntry]) -> Valuation:
        cohort = cohort_of(entries, whole_years=whole_years)
        valuation = Valuation(model, cohort, scenario.years, scenario.value_per_quitter)
        return at_paper_value(valuation, scenario.changes) if scenario.paper_value else valuation

    pooled = valuation_of(scenario.arms)
    arms = tuple(
        build_arm(entry, number, country.prices.currency)
        for number, entry in enumerate(scenario.arms, start=1)
    )
    valuations = tuple(
        pooled if scenario.pool else valuation_of([entry]) for entry in scenario.arms
    )
    return ArmsResult(scenario, country, pooled, ArmsProblem(arms, valuations, scenario.conversion))
