"""Packages of interventions as a decision problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..decision.estimates import Quantity
from ..decision.problem import Outcomes
from ..inputs.arrays import Array
from ..inputs.parameters import Inputs
from ..inputs.sampling import BEST, Cases, Values
from ..inputs.scenario.packages import PackageScenario
from ..lifetime.choosing import build_model, country_of
from ..lifetime.worth import Worth
from ..programmes.delivery import Delivery, Smokers, check_possible, deliver
from ..programmes.packages import Package, build_packages
from .result import Result
from .returns import HORIZONS
from .workload import check_workload


@dataclass(frozen=True)
class PackageProblem:
    """Costs and effects are counted from a year in which nobody quits."""

    packages: tuple[Package, ...]
    smokers: Smokers
    worth: Worth

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(package.name for package in self.packages)

    @cached_property
    def inputs(self) -> Inputs:
        offered = [
            p for one in self.packages for each in one.interventions for p in each.parameters
        ]
        return Inputs([*self.smokers.parameters, *offered]) | self.worth.inputs

    def deliveries(self, values: Values) -> list[Delivery]:
        return [deliver(package, self.smokers, values) for package in self.packages]

    def evaluate(self, values: Values) -> Outcomes:
        totals = [
            (delivery.quitters, delivery.spend)
            for delivery in (deliver(package, self.smokers, values) for package in self.packages)
        ]
        quitters, spend = (np.array(column) for column in zip(*totals, strict=True))
        value = self.worth(values)
        return Outcomes(
            quitters, spend, spend - quitters * value.cost_saved, quitters * value.effect_gained
        )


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
    worth = Worth(model, cohort, scenario.years, scenario.value_per_quitter)
    check_workload(worth, scenario.draws, len(HORIZONS), "at every horizon")
    smokers, packages = Smokers.of(scenario, country), build_packages(scenario, country)
    for package in packages:
        check_possible(package, smokers)
    return PackageResult(scenario, country, worth, PackageProblem(packages, smokers, worth))
