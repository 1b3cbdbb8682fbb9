"""Writes validation.md from what `quitroi validate` lists: `python -m docs.build_validation`."""

from pathlib import Path

from model.validation.everything import all_findings
from model.validation.report import ROLES, findings_table, tally

PAGE = Path(__file__).with_name("validation.md")
TITLES = {
    "equipt": "EQUIPTMOD",
    "mental-health": "The mental-health model",
    "swedish": "The Swedish model and the dental-clinic trial",
    "danish": "The Danish model",
}


def page() -> str:
    findings = all_findings()
    lines = [
        "# Validation",
        "",
        "Written by `python -m docs.build_validation` from what `quitroi validate` lists. Every "
        "result is on the as-published basis.",
        "",
        f"{tally(findings)} {ROLES} A test fails when a check is outside its tolerance.",
    ]
    for model, title in TITLES.items():
        own = [finding for finding in findings if finding.model == model]
        table, notes = findings_table(own, title)
        rows = [table.columns, ["---"] * len(table.columns), *table.rows]
        lines += ["", f"## {title}", "", f"{tally(own)} See [the method](methods/{model}.md).", ""]
        lines += [f"| {' | '.join(map(str, row))} |" for row in rows]
        lines += ["", *(f"- {note}" for note in notes)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
