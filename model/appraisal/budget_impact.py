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

    smokers: Array
    """Still in the subject's pool at the start of each year that the programme runs."""
    quitters: Array
    spend: Array
    savings: Array

    @property
    def net_cost(self) -> Array:
        return net_cost(self.spend, self.savings)


def _year_by_year(result: Result[Problem], option: int) -> Array:
    """Rows of smokers, quitters and spend. A place's quitters leave its pool of smokers."""
    questions = result.scenario.questions
    pool = questions.people_a_year if result.people is None else result.people
    rows = np.zeros((3, YEARS_SHOWN))
    for year in range(questions.programme_years):
        quitters, spend = result.offered_to(pool, option)
        rows[:, year] = pool, quitters, spend
        pool -= quitters * result.covers_every_smoker
    return rows


def budget_impact(result: Result[Problem]) -> BudgetImpact:
    after, before = (_year_by_year(result, i) for i in (result.subject, result.comparator))
    _, quitters, spend = after - before
    # Not through the shared cache, because the cohort may come from patients' records.
    per_quitter = result.valuation.model.yearly_savings(
        result.valuation.cohort, BEST, discounted=False
    )
    savings = np.convolve(quitters, per_quitter[:, 0])[:YEARS_SHOWN]
    return BudgetImpact(
        after[0, : result.scenario.questions.programme_years], quitters, spend, savings
    )
