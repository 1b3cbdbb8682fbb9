"""Programmes with quitters by age group and sex as a decision problem, through any model.

    quitters = the first programme's people × quit rate × share still quit at a year
    spend    = the first programme's people × cost for one person

On totals, each has its own people, and those of them who would have quit anyway are taken off.
`Outcomes.of` gives net cost and health, with a quitter valued at the mean of their programme.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....appraisal.outcomes import Outcomes
from ....appraisal.workload import check_workload
from ....inputs.arrays import Array
from ....inputs.cohort import Cohort
from ....inputs.countries import Country
from ....inputs.errors import InputError
from ....inputs.parameters import Inputs, Parameter
from ....inputs.sampling import BEST, Draws, Values
from ....lifetime.cache import drawn_gains
from ....lifetime.choice import build_model, country_of
from ....lifetime.interface import LifetimeModel
from ....lifetime.valuation import Gain, Valuation
from ..result import TrialResult
from .quitter_groups import Group, Mix, Programme, build_programmes, cohort_of, mix_of, smokers_mix
from .scenario import ProgrammesScenario
from .trial_values import cell_key, trial_values, why_no_trial_values


@dataclass(frozen=True)
class ProgrammesProblem:
    """Costs and effects are counted from nobody quitting, or on totals from no programme."""

    programmes: tuple[Programme, ...]
    people: tuple[int, ...]
    valuation: Valuation
    """That of all the programmes' quitters together."""
    table: Inputs | None
    """The trial paper's values, when they stand in for the model."""
    conversion: Parameter | None
    quit_anyway: Parameter | None
    """Only on totals. Among programmes of one size it makes no difference."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(programme.name for programme in self.programmes)

    @property
    def groups(self) -> list[Group]:
        return sorted({group for programme in self.programmes for group in programme.mix})

    @cached_property
    def inputs(self) -> Inputs:
        own = [p for each in self.programmes for p in (each.quit_rate, each.cost)]
        return Inputs([*own, *filter(None, [self.conversion, self.quit_anyway])]) | (
            self.table or self.valuation.inputs
        )

    def valuation_of(self, mix: Mix) -> Valuation:
        return replace(self.valuation, cohort=cohort_of(mix, self.valuation.model.about.ages))

    def gains(self, group: Group, values: Values) -> Array:
        """The cost that one quitter saves and the health that they gain, as two rows."""
        if table := self.table:
            return np.array(
                [
                    table[cell_key(measure, group)].value * values(table[f"trial_value.{scale}"])
                    for measure, scale in (("cost_saved", "cost_scale"), ("qalys", "qaly_scale"))
                ]
            )
        valuation = self.valuation_of({group: 1.0})
        if isinstance(values, Draws) and not valuation.typed:
            # Each group has its own entry, so that changing who quit does not rerun the model.
            return drawn_gains(valuation.model, valuation.cohort, values, valuation.horizon)
        value = valuation(values)
        return np.array([value.cost_saved, value.effect_gained])

    def evaluate(self, values: Values) -> Outcomes:
        if isinstance(values, Draws) and not self.table:
            runs = len(self.groups)
            check_workload(self.valuation, values.count, runs, f"for {runs} groups of quitters")
        gains = {group: self.gains(group, values) for group in self.groups}
        mixes = (each.mix.items() for each in self.programmes)
        saved, effect = np.stack(
            [np.sum([gains[group] * share for group, share in mix], axis=0) for mix in mixes], 1
        )
        rates = np.array([values(each.quit_rate) for each in self.programmes])
        costs = np.array([values(each.cost) for each in self.programmes])
        lasting = values(self.conversion) if self.conversion else 1.0
        people = np.array(self.people, dtype=float)[:, None]
        anyway = people * values(self.quit_anyway) if self.quit_anyway else 0.0
        return Outcomes.of(people * rates * lasting - anyway, people * costs, Gain(effect, saved))


@dataclass(frozen=True)
class ProgrammesResult(TrialResult[ProgrammesProblem]):
    scenario: ProgrammesScenario

    @property
    def people(self) -> float:
        return self.problem.people[self.subject]

    @property
    def twelve_month_rates(self) -> dict[str, float]:
        lasting = self.problem.conversion.value if self.problem.conversion else 1.0
        return {each.name: each.quit_rate.value * lasting for each in self.problem.programmes}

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

    def cohort(self, option: int) -> Cohort:
        return self.problem.valuation_of(self.problem.programmes[option].mix).cohort

    def varied(self, **settings: object) -> "ProgrammesResult":
        return analyse_programmes(self.scenario.model_copy(update=settings))

    def valued(self, *, as_in_paper: bool) -> "ProgrammesResult":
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


def _everybody(
    scenario: ProgrammesScenario, country: Country, ages: range
) -> Mapping[Group, float]:
    for follow_up in (scenario.follow_up, "first"):
        if mix := mix_of(scenario.programmes, follow_up):
            return mix
    if any(entry.quit_rate is not None for entry in scenario.programmes):
        return smokers_mix(country.cohort, ages)
    raise InputError(
        "quitters is empty or 0 in every programme. Give each a quit_rate, or at least one group "
        "of quitters."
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
    everybody = _everybody(scenario, country, model.about.ages)
    cohort = cohort_of(everybody, model.about.ages)
    valuation = Valuation(model, cohort, scenario.years, scenario.value_per_quitter)
    programmes = build_programmes(scenario, country.prices.currency, everybody)
    entries = scenario.programmes
    people = tuple((entry if scenario.totals else entries[0]).people for entry in entries)
    anyway = country.inputs["quitting.unaided_success"] if scenario.totals else None
    problem = ProgrammesProblem(programmes, people, valuation, table, scenario.conversion, anyway)
    return ProgrammesResult(scenario, country, valuation, problem)
