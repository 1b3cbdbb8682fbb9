"""Published results beside ours."""

from collections import Counter
from collections.abc import Sequence

from ..reporting.charts import BLUE, GREY, ORANGE, Axis, Plot, Series
from ..reporting.numbers import UNDEFINED, cell, number, percent
from ..reporting.tables import Cell, Table
from .findings import Finding

ROLES = (
    "A check is predicted from inputs alone and must be within its tolerance. A fitted result was "
    "used to set an input, so it proves nothing. One that differs cannot be reached from the "
    "printed inputs."
)
_ROLE_STYLES = {
    "check": ("Check", BLUE),
    "fitted": ("Fitted", GREY),
    "differs": ("Differs", ORANGE),
}


def tally(findings: Sequence[Finding]) -> str:
    roles = Counter(finding.role for finding in findings)
    passed = roles["check"] - sum(finding.fails for finding in findings)
    return (
        f"{passed} of {roles['check']} checks are within their tolerance. Of the other published "
        f"results, {roles['fitted']} are fitted and {roles['differs']} differ."
    )


def findings_table(findings: Sequence[Finding], title: str) -> tuple[Table, list[str]]:
    """The table, and the notes that its rows point to by number."""
    notes = list(dict.fromkeys(finding.note for finding in findings if finding.note))
    rows = [
        (
            f"{row}. {finding.quantity}",
            cell(finding.published, lambda value: number(value, 6)),
            cell(finding.ours, lambda value: number(value, 4)),
            Cell(UNDEFINED) if finding.gap is None else Cell(f"{finding.gap:+z.1%}", finding.gap),
            f"{finding.role} FAILS" if finding.fails else finding.role,
            cell(finding.tolerance, percent),
            str(notes.index(finding.note) + 1) if finding.note else "",
        )
        for row, finding in enumerate(findings, start=1)
    ]
    columns = ("Result", "Published", "Ours", "Gap", "Role", "Tolerance", "Note")
    return Table(title, columns, rows), [
        f"Note {n}. {note}" for n, note in enumerate(notes, start=1)
    ]


def findings_chart(findings: Sequence[Finding]) -> Plot:
    series = []
    for role, (name, colour) in _ROLE_STYLES.items():
        gaps = {
            row: finding.gap
            for row, finding in enumerate(findings, start=1)
            if finding.role == role and finding.gap is not None
        }
        if gaps:
            series.append(Series(name, "marker", list(gaps), list(gaps.values()), colour))
    return Plot(
        "How far we are from each published result",
        f"On the zero line we match the paper. {ROLES}",
        Axis("Row of the table below"),
        Axis("Ours against published", percent=True),
        tuple(series),
    )
