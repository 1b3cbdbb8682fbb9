"""Spend and savings by year, undiscounted, for a programme that runs for several years."""

from dataclasses import dataclass

import numpy as np

from ..inputs.arrays import Array
from ..inputs.sampling import BEST
from .outcomes import Problem, net_cost
from .result import Result

YEARS_SHOWN = 10


@dataclass(frozen=True)
class BudgetImpact:
    """The subject less the comparator, in each year."""

    years: int
    """Those for which it runs."""
    quitters: Array
    spend: Array
    savings: Array

    @property
    def net_cost(self) -> Array:
        return net_cost(self.spend, self.savings)


def _year_by_year(result: Result[Problem], option: int, saved_each: Array) -> Array:
    """Rows of quitters, spend and savings."""
    scenario = result.scenario
    scale = scenario.questions.people_a_year if result.people is None else 1.0
    running = np.arange(YEARS_SHOWN) < scenario.budget_years
    quitters, spend = np.outer(result.in_a_year(option), scale * running)
    return np.array([quitters, spend, np.convolve(quitters, saved_each)[:YEARS_SHOWN]])


def budget_impact(result: Result[Problem]) -> BudgetImpact:
    pair = (result.subject, result.comparator)
    # Not through the shared cache, because the cohort may come from patients' records.
    saved = {
        each: each.model.yearly_savings(each.cohort, BEST, discounted=False)[:, 0]
        for each in set(map(result.valuation_of, pair))
    }
    after, before = (_year_by_year(result, i, saved[result.valuation_of(i)]) for i in pair)
    return BudgetImpact(result.scenario.budget_years, *(after - before))
