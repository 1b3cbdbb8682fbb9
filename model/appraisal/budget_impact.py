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


def _year_by_year(result: Result[Problem], option: int) -> Array:
    """Rows of quitters, spend and savings."""
    scenario, valuation = result.scenario, result.valuation_of(option)
    scale = scenario.questions.people_a_year if result.people is None else 1.0
    running = np.arange(YEARS_SHOWN) < scenario.budget_years
    quitters, spend = np.outer(result.in_a_year(option), scale * running)
    # Not through the shared cache, because the cohort may come from patients' records.
    each = valuation.model.yearly_savings(valuation.cohort, BEST, discounted=False)
    return np.array([quitters, spend, np.convolve(quitters, each[:, 0])[:YEARS_SHOWN]])


def budget_impact(result: Result[Problem]) -> BudgetImpact:
    after, before = (_year_by_year(result, i) for i in (result.subject, result.comparator))
    return BudgetImpact(result.scenario.budget_years, *(after - before))
