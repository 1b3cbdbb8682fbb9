"""The report for a result of any kind."""

from dataclasses import replace
from importlib import import_module

from ..analysis.result import Result
from ..decision.problem import Problem
from . import framing
from .numbers import cell
from .questions import next_questions
from .report import Report
from .tables import Row, Table

# The package of `present` that words each kind of result, by the result's class.
_HOMES = {
    "PackageResult": "returns",
    "BudgetResult": "budget",
    "ArmsResult": "arms",
    "ProgrammesResult": "programmes",
    "RegisterResult": "register",
    "OpinionResult": "second_opinion",
}
MOST_EXPORTED_DRAWS = 10_000


def _draws_table(result: Result[Problem]) -> Table:
    """In the layout that `compare` reads."""
    drawn, count = result.drawn, min(result.drawn.cost.shape[1], MOST_EXPORTED_DRAWS)
    arrays = (drawn.cost, drawn.effect, drawn.quitters, drawn.spend)
    rows: list[Row] = [
        [cell(draw + 1, "{:.0f}".format), name, *(cell(a[option, draw], str) for a in arrays)]
        for draw in range(count)
        for option, name in enumerate(result.names)
    ]
    columns = ("draw", "strategy", "cost", "effect", "quitters", "spend")
    return Table("Draws", columns, rows, f"The first {count:,} draws.")


def report_of(result: Result[Problem]) -> Report:
    home = _HOMES[type(result).__name__]
    report: Report = import_module(f".{home}.report", __package__).build_report(result)
    return replace(
        report,
        context=framing.context(result, report.context),
        sections=(*report.sections, *next_questions(result)),
        warnings=(*report.warnings, *framing.warnings(result)),
        per_person=result.people is None,
        stamp=tuple((framing.stamp(result) | dict(report.stamp)).items()),
        data=lambda: [*report.data(), _draws_table(result)],
    )
