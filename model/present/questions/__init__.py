"""The meeting's next questions, for a result of any kind."""

from ...analysis.result import Result
from ...analysis.second_opinion import OpinionResult
from ...decision.problem import Problem
from ..report import Section
from .budget_impact import budget_impact_blocks
from .information import information_blocks
from .sensitivity import grid_blocks, tornado_blocks

BUDGET_IMPACT = "Budget impact"
TORNADO = "What could change the answer?"
GRID = "Two inputs at once"
INFORMATION = "Is it worth finding out more?"


def next_questions(result: Result[Problem]) -> tuple[Section, ...]:
    # A second opinion is four results, and each question is about one.
    if len(result.names) < 2 or isinstance(result, OpinionResult):
        return ()
    return (
        Section(TORNADO, lambda: tornado_blocks(result), further=True),
        Section(GRID, lambda: grid_blocks(result), further=True),
        Section(BUDGET_IMPACT, lambda: budget_impact_blocks(result), further=True),
        Section(INFORMATION, lambda: information_blocks(result), further=True),
    )
