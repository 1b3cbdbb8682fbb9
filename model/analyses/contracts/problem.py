"""Contracts as a decision problem: no service, and each contract on its own totals.

    twelve-month quitters = validated × their share who last + self-reported only × theirs
    lasting quitters      = twelve-month quitters − quit dates × share who would have quit anyway
    spend                 = the contract's cost

`Outcomes.yearly` gives net cost and health, with a quitter valued at the ages of the clients.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...appraisal.follow_up import VALIDATED_SHARE, at_four_weeks
from ...appraisal.local.figures import local_figures
from ...appraisal.local.result import LocalResult
from ...appraisal.outcomes import Outcomes
from ...appraisal.returns import runs_at_each_horizon
from ...appraisal.workload import check_workload
from ...decision.acceptability import net_benefit
from ...decision.estimates import Quantity
from ...inputs.arrays import Array
from ...inputs.countries import Country
from ...inputs.parameters import Inputs, Parameter
from ...inputs.sampling import BEST, Values
from ...lifetime.choice import build_model, country_of
from ...lifetime.interface import LifetimeModel
from ...lifetime.valuation import Valuation
from .break_even import break_even
from .clients import CLIENTS, clients_cohort, usual_bands
from .scenario import MOST_CLIENTS, NO_SERVICE, ContractEntry, ContractsScenario


@dataclass(frozen=True)
class Contract:
    entry: ContractEntry
    cost: Parameter
    quits: Parameter
    validated_share: Parameter
    valuation: Valuation


class Steps(NamedTuple):
    """One year's people."""

    quit_dates: Array
    four_week_quits: Array
    twelve_month_quitters: Array
    would_have_quit_anyway: Array
    lasting_quitters: Array


@dataclass(frozen=True)
class ContractsProblem:
    contracts: tuple[Contract, ...]
    validated: Parameter
    self_reported: Parameter
    anyway: Parameter

    @property
    def names(self) -> tuple[str, ...]:
        return (NO_SERVICE, *(each.entry.name for each in self.contracts))

    @cached_property
    def inputs(self) -> Inputs:
        own = [p for each in self.contracts for p in (each.cost, each.quits, each.validated_share)]
        shared = (self.validated, self.self_reported, self.anyway)
        return Inputs([*own, *shared]) | self.contracts[0].valuation.inputs

    def through(self, model: LifetimeModel) -> "ContractsProblem":
        contracts = (
            replace(c, valuation=replace(c.valuation, model=model)) for c in self.contracts
        )
        return replace(self, contracts=tuple(contracts))

    def still_quit(self, contract: Contract, values: Values) -> Array:
        """The share of its four-week quits that last a year."""
        tested = values(contract.validated_share)
        return tested * values(self.validated) + (1 - tested) * values(self.self_reported)

    def steps(self, contract: Contract, values: Values) -> Steps:
        dates, quits = np.full(values.count, contract.entry.quit_dates), values(contract.quits)
        at_a_year, anyway = quits * self.still_quit(contract, values), dates * values(self.anyway)
        return Steps(dates, quits, at_a_year, anyway, at_a_year - anyway)

    def evaluate(self, values: Values) -> Outcomes:
        nothing, contracts = np.zeros(values.count), self.contracts
        return Outcomes.yearly(
            np.array([nothing, *(self.steps(each, values).lasting_quitters for each in contracts)]),
            np.array([nothing, *(values(each.cost) for each in contracts)]),
            [each.valuation for each in (contracts[0], *contracts)],
            values,
        )


@dataclass(frozen=True)
class ContractsResult(LocalResult[ContractsProblem]):
    """Option 0 is no service, and option 1 today's contract."""

    scenario: ContractsScenario

    also_reads = (CLIENTS,)

    def contract(self, option: int) -> Contract:
        return self.problem.contracts[option - 1]

    def valuation_of(self, option: int) -> Valuation:
        return self.contract(option or self.subject or self.comparator).valuation

    def steps(self, option: int) -> Steps:
        return self.problem.steps(self.contract(option), BEST)

    @property
    def people(self) -> float:
        """The clients of the contract that the answer is about, in a year."""
        return self.contract(self.subject or self.comparator).entry.quit_dates

    @cached_property
    def net_benefits(self) -> Array:
        return net_benefit(self.best.cost, self.best.effect, self.threshold)[:, 0]

    @cached_property
    def subject(self) -> int:
        """By default the best bid, or today's contract where there is none."""
        if self.scenario.compare:
            return super().subject
        others = [i for i, name in enumerate(self.names) if name != self.scenario.against]
        bids = [i for i in others if i > 1] or others[-1:]
        return max(bids, key=lambda i: (self.names[i] == self.recommended, self.net_benefits[i]))

    @property
    def comparator(self) -> int:
        if self.scenario.against:
            return super().comparator
        return 0 if self.subject == 1 else 1

    @property
    def extras(self) -> dict[str, object]:
        def figures(option: int) -> dict[str, object]:
            found = break_even(self, option)
            return {
                "name": self.names[option],
                **{step: float(count[0]) for step, count in self.steps(option)._asdict().items()},
                "to_beat": self.names[found.rival],
                "most_cost": found.cost,
                "quits_needed": found.four_week_quits,
                "wins_at_quit_anyway": found.quit_anyway,
            }

        contracts = [figures(option) for option in range(1, len(self.names))]
        own = {"years_funded": self.scenario.years_funded, "contracts": contracts}
        return own | local_figures(self)

    @property
    def today(self) -> int:
        return 1

    def extra_spend_by_payer(self) -> dict[str, Quantity]:
        return {self.country.payer_name("local"): self.extra("spend")}

    @property
    def twelve_month_rates(self) -> dict[str, float]:
        return {
            self.names[option]: float(steps.twelve_month_quitters[0] / steps.quit_dates[0])
            for option in range(1, len(self.names))
            if (steps := self.steps(option)).quit_dates[0]
        } | {"unaided": self.problem.anyway.value}


def _contract(
    entry: ContractEntry, number: int, country: Country, valuation: Valuation
) -> Contract:
    key, name, group = f"contract.{number}", entry.name, "Contracts"
    share = country.inputs[VALIDATED_SHARE]
    if entry.co_validated is not None and entry.four_week_quits:
        label, own = f"{name}: quits that are validated", entry.co_validated / entry.four_week_quits
        share = Parameter(f"{key}.validated_share", label, own, share.unit, maximum=1, group=group)
    unit, most = f"{country.prices.currency} a year", entry.quit_dates or MOST_CLIENTS
    label = f"{name}: four-week quits"
    return Contract(
        entry,
        Parameter(f"{key}.cost", f"{name}: cost", entry.cost, unit, group=group),
        Parameter(
            f"{key}.quits", label, entry.four_week_quits, "a year", maximum=most, group=group
        ),
        share,
        valuation,
    )


def analyse_contracts(scenario: ContractsScenario) -> ContractsResult:
    country = country_of(scenario)
    model, contracts = build_model(scenario, country), []
    for number, entry in enumerate(scenario.contracts, start=1):
        cohort = clients_cohort(entry.ages or usual_bands(country), country, model.about.ages)
        contracts.append(
            _contract(entry, number, country, scenario.valuation(model, cohort, country))
        )
    valuation, mixes = contracts[0].valuation, len({each.valuation for each in contracts})
    runs = mixes * runs_at_each_horizon(valuation)
    check_workload(valuation, scenario.draws, runs, "for each mix of ages at every horizon")
    lasting = at_four_weeks().changed(scenario.changes)
    problem = ContractsProblem(
        tuple(contracts),
        lasting["follow_up.validated"],
        lasting["follow_up.self_reported"],
        country.inputs["quitting.unaided_success"],
    )
    return ContractsResult(scenario, country, valuation, problem)
