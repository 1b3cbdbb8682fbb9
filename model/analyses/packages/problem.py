"""Packages of interventions as a decision problem.

    quitters = smokers × attempt rate × success per attempt
    spend    = the sum over interventions of people reached × unit cost, and any fixed cost

`intervention.py` gives one person's effect and price, and `delivery.py` the totals for one year.
`Outcomes.yearly` gives net cost and health for the years that are funded.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...appraisal.follow_up import VALIDATED_SHARE
from ...appraisal.local.figures import local_figures
from ...appraisal.local.result import LocalResult
from ...appraisal.outcomes import Outcomes
from ...appraisal.returns import runs_at_each_horizon
from ...appraisal.workload import check_workload
from ...decision.estimates import Quantity
from ...decision.sensitivity import Swing
from ...inputs.arrays import Array
from ...inputs.errors import InputError
from ...inputs.parameters import Inputs, Parameter
from ...inputs.sampling import BEST, Values
from ...lifetime.choice import build_model, country_of
from ...lifetime.interface import LifetimeModel
from ...lifetime.valuation import Valuation
from .catalogue import DEARER
from .delivery import Delivery, Smokers, check_possible, delivered
from .intervention import Package
from .judgements import reach_assumptions
from .provision import Provision
from .scenario import PackageScenario


@dataclass(frozen=True)
class PackageProblem:
    """Costs and effects are counted from a year in which nobody quits."""

    packages: tuple[Package, ...]
    smokers: Smokers
    valuation: Valuation

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(package.name for package in self.packages)

    @cached_property
    def inputs(self) -> Inputs:
        offered = [parameter for package in self.packages for parameter in package.parameters]
        return Inputs([*self.smokers.parameters, *offered]) | self.valuation.inputs

    def through(self, model: LifetimeModel) -> "PackageProblem":
        cohort = self.valuation.cohort.within(model.about.ages)
        return replace(self, valuation=replace(self.valuation, model=model, cohort=cohort))

    def deliveries(self, values: Values) -> Iterator[Delivery]:
        """One at a time, since those of many draws are large."""
        return (delivered(package, self.smokers, values) for package in self.packages)

    def evaluate(self, values: Values) -> Outcomes:
        totals = [(delivery.quitters, delivery.spend) for delivery in self.deliveries(values)]
        quitters, spend = (np.array(column) for column in zip(*totals, strict=True))
        return Outcomes.yearly(quitters, spend, [self.valuation], values)


def usual_comparator(starts: Sequence[str], subject: int) -> int:
    """The first earlier package that starts from current provision, or else the first other."""
    first_other = 0 if subject else min(1, len(starts) - 1)
    return next((index for index in range(subject) if starts[index] == "current"), first_other)


class WhatIf(NamedTuple):
    parameter: Parameter
    ends: tuple[float, float]
    results: "tuple[PackageResult, PackageResult]"


@dataclass(frozen=True)
class PackageResult(LocalResult[PackageProblem]):
    scenario: PackageScenario
    provision: Provision

    also_reads = (".ceiling", ".example", VALIDATED_SHARE)

    @property
    def _decision_inputs(self) -> Inputs:
        shown = ("threshold", "productivity.") if self.scenario.productivity else ("threshold",)
        return self.country.inputs.select(*shown) | self.problem.inputs

    @property
    def comparator(self) -> int:
        if self.scenario.against:
            return super().comparator
        return usual_comparator([each.start_from for each in self.scenario.packages], self.subject)

    @property
    def starts_from_today(self) -> bool:
        return self.scenario.packages[0].start_from == "current"

    @property
    def people(self) -> float:
        return self.problem.smokers.count.value

    @property
    def extras(self) -> dict[str, object]:
        return {"years_funded": self.scenario.years_funded, **local_figures(self)}

    @property
    def today(self) -> int | None:
        unchanged = (
            e.start_from == "current" and not e.interventions for e in self.scenario.packages
        )
        return next((index for index, is_today in enumerate(unchanged) if is_today), None)

    @property
    def twelve_month_rates(self) -> dict[str, float]:
        unaided = self.problem.smokers.unaided_success
        rates = {"unaided": unaided.value}
        for package, delivery in zip(self.problem.packages, self.deliveries, strict=True):
            terms = package.terms(BEST, unaided)
            for each in package.interventions:
                if not each.target and delivery.people[each.key][0]:
                    rate = self.provision.quit_anyway(each) * float(terms[each.key].effect[0])
                    rates[each.label] = max(rate, rates.get(each.label, 0.0))
        return rates

    def _analyse(self, scenario: PackageScenario) -> "PackageResult":
        return analyse_packages(scenario)

    def _again(self, inputs: Mapping[str, float]) -> "PackageResult":
        changed = self.scenario.inputs | dict(inputs)
        return self._analyse(self.scenario.model_copy(update={"inputs": changed}))

    @cached_property
    def what_ifs(self) -> list[WhatIf]:
        """The two assumptions about reaching more people, each low and high.

        One is left out if an end is refused, as when a budget no longer covers its lower limits.
        """
        if DEARER not in self.inputs:
            return []
        found = []
        for parameter, ends, changes in reach_assumptions(self.provision):
            with suppress(InputError):
                low, high = (self._again(changes(end)) for end in ends)
                found.append(WhatIf(parameter, ends, (low, high)))
        return found

    def judgements(self) -> list[Swing]:
        def benefit(result: PackageResult) -> float:
            return result.increment(self.subject, self.comparator).net_benefit(self.threshold)

        swings = (
            Swing(each.parameter, *each.ends, benefit(each.results[0]), benefit(each.results[1]))
            for each in self.what_ifs
        )
        return [swing for swing in swings if swing.size > 1e-9 * abs(swing.at_low)]

    @cached_property
    def deliveries(self) -> list[Delivery]:
        return list(self.problem.deliveries(BEST))

    def clients(self, option: int) -> float:
        """Those of staffed support, in a year."""
        staffed = (each for each in self.problem.packages[option].interventions if each.staffed)
        return sum(float(self.deliveries[option].people[each.key][0]) for each in staffed)

    @cached_property
    def capped_draws(self) -> int:
        """The draws in which a package's rate passed 100% and was held there."""
        capped = [delivery.capped for delivery in self.problem.deliveries(self.sampling)]
        return int(np.max(capped, axis=0).sum())

    def _spend_by_payer(self, option: int, values: Values) -> dict[str, Array]:
        package = self.problem.packages[option]
        spend_on = delivered(package, self.problem.smokers, values).spend_on
        years = self.valuation.spend_weights(values).sum(axis=0)
        spend = {payer: np.zeros(values.count) for payer in self.country.payers}
        for each in package.interventions:
            spend[self.country.payer_name(each.payer)] += spend_on[each.key] * years
        return spend

    def spend_by_payer(self, option: int) -> dict[str, Quantity]:
        best, drawn = (self._spend_by_payer(option, values) for values in (BEST, self.sampling))
        return {payer: Quantity(float(best[payer][0]), drawn[payer]) for payer in best}

    def extra_spend_by_payer(self) -> dict[str, Quantity]:
        after, before = self.spend_by_payer(self.subject), self.spend_by_payer(self.comparator)
        return {payer: after[payer] - before[payer] for payer in after}


def analyse_packages(scenario: PackageScenario) -> PackageResult:
    country = country_of(scenario)
    model = build_model(scenario, country)
    cohort = country.cohort.within(model.about.ages)
    valuation = scenario.valuation(model, cohort, country)
    check_workload(valuation, scenario.draws, runs_at_each_horizon(valuation), "at every horizon")
    provision = Provision.of(scenario, country)
    packages = provision.packages(*scenario.packages)
    for package in packages:
        check_possible(package, provision.smokers)
    problem = PackageProblem(packages, provision.smokers, valuation)
    return PackageResult(scenario, country, valuation, problem, provision)
