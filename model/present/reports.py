"""The report for a result of any kind."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module

from .. import __version__
from ..analysis.result import Result
from ..decision.problem import Problem
from ..lifetime.swedish.presets import preset_key, preset_labels
from .numbers import cell, price_basis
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


def _warnings(result: Result[Problem]) -> Iterator[str]:
    scenario = result.scenario
    if scenario.preset:
        label = preset_labels()[preset_key(scenario.preset)]
        yield f"These results are for a sensitivity analysis. {label}."
    yield from result.country.borrowing
    if scenario.saved and scenario.saved.is_outdated:
        yield scenario.saved.warning


def report_of(result: Result[Problem]) -> Report:
    home = _HOMES[type(result).__name__]
    report: Report = import_module(f".{home}.report", __package__).build_report(result)
    model = result.worth.model
    stamp = (
        ("Version", f"QuitROI {__version__}"),
        ("Model", "Typed value per quitter" if result.worth.typed else model.about.name),
        ("Perspective", model.perspective),
        ("Price year", price_basis(result.prices)),
        ("Draws", f"{result.scenario.draws:,}"),
        ("Seed", str(result.scenario.seed)),
    )
    return replace(
        report,
        sections=(*report.sections, *next_questions(result)),
        warnings=(*report.warnings, *_warnings(result)),
        per_person=result.people is None,
        stamp=tuple((dict(stamp) | dict(report.stamp)).items()),
        data=lambda: [*report.data(), _draws_table(result)],
    )
