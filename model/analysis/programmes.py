"""Programmes with quitters by age group and sex as a decision problem, through any model."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..decision.problem import Outcomes
from ..inputs.arrays import Array
from ..inputs.errors import InputError
from ..inputs.parameters import Inputs, Parameter
from ..inputs.sampling import BEST, Draws, Values
from ..inputs.scenario.programmes import ProgrammesScenario
from ..lifetime.cache import drawn_gains
from ..lifetime.choosing import build_model, country_of
from ..lifetime.interface import LifetimeModel
from ..lifetime.worth import Worth
from ..programmes.follow_up import WEEKS_IN_A_YEAR, still_quit_at_a_year
from ..programmes.quitter_groups import Group, Mix, Programme, build_programmes, cohort_of, mix_of
from ..programmes.trial_values import cell_key, trial_values, why_no_trial_values
from .result import Result
from .workload import check_workload


@dataclass(frozen=True)
class ProgrammesProblem:
    """Costs and effects are counted from nobody quitting, for the same number of people in each."""

    programmes: tuple[Programme, ...]
    people: int
    worth: Worth
    """That of all the programmes' quitters together."""
    table: Inputs | None
    """The trial paper's values, when they stand in for the model."""
    conversion: Parameter | None

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(programme.name for programme in self.programmes)

    @property
    def groups(self) -> list[Group]:
        return sorted({group for programme in self.programmes for group in programme.mix})

    @cached_property
    def inputs(self) -> Inputs:
        own = [p for each in self.programmes for p in (each.quit_rate, each.cost)]
        return Inputs([*own, *filter(None, [self.conversion])]) | (self.table or self.worth.inputs)

    def worth_of(self, mix: Mix) -> Worth:
        return replace(self.worth, cohort=cohort_of(mix, self.worth.model.about.ages))

    def gains(self, group: Group, values: Values) -> Array:
        """The cost that one quitter saves and the health that they gain, as two rows."""
        if table := self.table:
            return np.array(
                [
                    table[cell_key(measure, group)].value * values(table[f"trial_value.{scale}"])
                    for measure, scale in (("cost_saved", "cost_scale"), ("qalys", "qaly_scale"))
                ]
            )
        worth = self.worth_of({group: 1.0})
        if isinstance(values, Draws) and not worth.typed:
            # Each group has its own entry, so that changing who quit does not rerun the model.
            return drawn_gains(worth.model, worth.cohort, values, worth.horizon)
        value = worth(values)
        return np.array([value.cost_saved, value.effect_gained])

    def evaluate(self, values: Values) -> Outcomes:
        if isinstance(values, Draws) and not self.table:
            runs = len(self.groups)
            check_workload(self.worth, values.count, runs, f"for {runs} groups of quitters")
        gains, rows = {group: self.gains(group, values) for group in self.groups}, []
        lasting = values(self.conversion) if self.conversion else 1.0
        for each in self.programmes:
            saved, effect = np.sum([gains[g] * share for g, share in each.mix.items()], axis=0)
            quitters = self.people * values(each.quit_rate) * lasting
            spend = self.people * values(each.cost)
            rows.append((quitters, spend, spend - quitters * saved, quitters * effect))
        return Outcomes(*(np.array(column) for column in zip(*rows, strict=True)))


@dataclass(frozen=True)
class ProgrammesResult(Result[ProgrammesProblem]):
    scenario: ProgrammesScenario

    @property
    def people(self) -> float:
        return self.problem.people

    @property
    def extras(self) -> dict[str, object]:
        gains = {group: self.problem.gains(group, BEST)[:, 0] for group in self.problem.groups}
        return {
            "people": self.people,
            "follow_up": self.scenario.follow_ups[self.scenario.follow_up],
            "per_quitter": [
                group._asdict() | {"cost_saved": float(saved), "effect": float(effect)}
                for group, (saved, effect) in gains.items()
            ],
        }

    def varied(self, **settings: object) -> "ProgrammesResult":
        return analyse_programmes(self.scenario.model_copy(update=settings))

    def valued(self, *, as_in_paper: bool) -> "ProgrammesResult":
        """The same programmes at the trial paper's values, or else at the model's own."""
        own = {k: v for k, v in self.scenario.inputs.items() if not k.startswith("trial_value.")}
        return self.varied(
            paper_value=as_in_paper, inputs=self.scenario.inputs if as_in_paper else own
        )


def _check_ages(scenario: ProgrammesScenario, model: LifetimeModel) -> None:
    ages = model.about.ages
    for entry in scenario.programmes:
        for group in mix_of([entry], scenario.follow_up):
            if not group.is_within(ages):
                raise InputError(
                    f"'{entry.name}' has quitters among {group.label.lower()}. {model.about.name} "
                    f"covers smokers aged {ages[0]} to {ages[-1]}. Change the ages, or value them "
                    "at the nearest age that it covers (nearest_age)."
                )


def _everybody(scenario: ProgrammesScenario) -> Mapping[Group, float]:
    for follow_up in (scenario.follow_up, "first"):
        if mix := mix_of(scenario.programmes, follow_up):
            return mix
    raise InputError(
        "quitters is empty or 0 in every programme. Give at least one group of quitters, so that "
        "their age and sex are known."
    )


def analyse_programmes(scenario: ProgrammesScenario) -> ProgrammesResult:
    country = country_of(scenario)
    model = build_model(scenario, country)
    table = None
    if scenario.paper_value:
        if reason := why_no_trial_values(scenario):
            raise InputError(
                f"paper_value is true, but the trial paper's values of a quitter {reason}. "
                "Remove it to use the model's own."
            )
        table = trial_values(country.prices).changed(scenario.changes)
    elif not (scenario.nearest_age or scenario.value_per_quitter):
        _check_ages(scenario, model)
    conversion = None
    if scenario.follow_up == "first" and scenario.follow_up_weeks < WEEKS_IN_A_YEAR:
        conversion = still_quit_at_a_year(
            scenario.follow_up_weeks, validated=scenario.validated, changes=scenario.changes
        )
    everybody = _everybody(scenario)
    cohort = cohort_of(everybody, model.about.ages)
    worth = Worth(model, cohort, scenario.years, scenario.value_per_quitter)
    programmes = build_programmes(scenario, country.prices.currency, everybody)
    problem = ProgrammesProblem(programmes, scenario.programmes[0].people, worth, table, conversion)
    return ProgrammesResult(scenario, country, worth, problem)
