"""Writes validation.md from what `quitroi validate` lists: `python -m docs.build_validation`."""

from pathlib import Path

from model.reporting.tables import Table
from model.validation.everything import all_findings
from model.validation.report import ROLES, findings_table, records_table, tally

PAGE = Path(__file__).with_name("validation.md")
TITLES = {
    "lifecourse": "The life-course model",
    "equipt": "EQUIPTMOD",
    "mental-health": "The mental-health model",
    "swedish": "The Swedish model and the dental-clinic trial",
    "danish": "The Danish model",
}


def markdown(table: Table) -> list[str]:
    rows = [table.columns, ["---"] * len(table.columns), *table.rows]
    return [f"| {' | '.join(map(str, row))} |" for row in rows]


def page() -> str:
    findings = all_findings()
    records = records_table(findings)
    lines = [
        "# Validation",
        "",
        "Written by `python -m docs.build_validation` from what `quitroi validate` lists. A "
        "paper's figures are on its as-published basis, and outside evidence is on today's "
        "England.",
        "",
        f"{records.title}:",
        "",
        *markdown(records),
        "",
        f"{records.explanation} Totals are easier to meet than gains, and both are counted.",
        "",
        f"{ROLES} The checks guard against mistakes in the code, and passing them is not evidence "
        "that a model is right. A test also holds our side of every row, whatever its role, to "
        "`tests/validation/pinned.csv`.",
    ]
    for model, title in TITLES.items():
        own = [finding for finding in findings if finding.model == model]
        table, notes = findings_table(own, title)
        lines += ["", f"## {title}", "", f"{tally(own)} See [the method](methods/{model}.md).", ""]
        lines += [*markdown(table), "", *(f"- {note}" for note in notes)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
