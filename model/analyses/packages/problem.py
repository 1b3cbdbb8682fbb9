"""Packages of interventions as a decision problem.

    quitters = smokers × attempt rate × success per attempt
    spend    = the sum over interventions of people reached × unit cost, and any fixed cost

`delivery.py` works these out for one year, and `Outcomes.of` gives net cost and health.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...appraisal.outcomes import Outcomes
from ...appraisal.result import Result
from ...appraisal.returns import HORIZONS
from ...appraisal.workload import check_workload
from ...decision.estimates import Quantity
from ...inputs.arrays import Array
from ...inputs.parameters import Inputs
from ...inputs.sampling import BEST, Cases, Values
from ...lifetime.choice import build_model, country_of
from ...lifetime.interface import LifetimeModel
from ...lifetime.valuation import Valuation
from .building import Package, build_packages
from .delivery import Delivery, Smokers, check_possible, deliver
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
        offered = [
            p for one in self.packages for each in one.interventions for p in each.parameters
        ]
        return Inputs([*self.smokers.parameters, *offered]) | self.valuation.inputs

    def through(self, model: LifetimeModel) -> "PackageProblem":
        cohort = self.valuation.cohort.within(model.about.ages)
        return replace(self, valuation=replace(self.valuation, model=model, cohort=cohort))

    def deliveries(self, values: Values) -> list[Delivery]:
        return [deliver(package, self.smokers, values) for package in self.packages]

    def evaluate(self, values: Values) -> Outcomes:
        totals = [
            (delivery.quitters, delivery.spend)
            for delivery in (deliver(package, self.smokers, values) for package in self.packages)
        ]
        quitters, spend = (np.array(column) for column in zip(*totals, strict=True))
        return Outcomes.of(quitters, spend, self.valuation.gain(values))


def usual_comparator(starts: Sequence[str], subject: int) -> int:
    """The first earlier package that starts from current provision, or else the first other."""
    first_other = 0 if subject else min(1, len(starts) - 1)
    return next((index for index in range(subject) if starts[index] == "current"), first_other)


@dataclass(frozen=True)
class PackageResult(Result[PackageProblem]):
    scenario: PackageScenario

    covers_every_smoker = True
    also_reads = (".ceiling", ".example")

    @cached_property
    def inputs(self) -> Inputs:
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

    def offered_to(self, smokers: float, option: int) -> tuple[float, float]:
        """A fixed cost stays the same however many smokers there are."""
        pool = self.problem.smokers
        values = Cases(1, {pool.count.key: np.array([float(smokers)])})
        delivery = deliver(self.problem.packages[option], pool, values)
        return float(delivery.quitters[0]), float(delivery.spend[0])

    @property
    def place(self) -> str:
        return (
            self.country.area(self.scenario.area).name if self.scenario.area else self.country.name
        )

    @cached_property
    def deliveries(self) -> list[Delivery]:
        return self.problem.deliveries(BEST)

    @cached_property
    def capped_draws(self) -> int:
        """The draws in which a package's rate passed 100% and was held there."""
        smokers, packages = self.problem.smokers, self.problem.packages
        capped = [deliver(package, smokers, self.sampling).capped for package in packages]
        return int(np.max(capped, axis=0).sum())

    def _spend_by_payer(self, option: int, values: Values) -> dict[str, Array]:
        package = self.problem.packages[option]
        spend_on = deliver(package, self.problem.smokers, values).spend_on
        spend = {payer: np.zeros(values.count) for payer in self.country.payers}
        for each in package.interventions:
            spend[self.country.payer_name(each.payer)] += spend_on[each.key]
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
    valuation = Valuation(model, cohort, scenario.years, scenario.value_per_quitter)
    check_workload(valuation, scenario.draws, len(HORIZONS), "at every horizon")
    smokers, packages = Smokers.of(scenario, country), build_packages(scenario, country)
    for package in packages:
        check_possible(package, smokers)
    return PackageResult(scenario, country, valuation, PackageProblem(packages, smokers, valuation))
