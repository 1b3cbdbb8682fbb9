"""`quitroi report`."""

from pathlib import Path

import click

from ..analyses.running import analyse, report_of
from ..inputs.errors import InputError
from ..reporting.render.exports import EXPORTS
from ..workspace.files import load_scenario


def save(path: str, content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
    click.echo(f"Wrote {path}")


@click.command("report")
@click.argument("scenario_file", metavar="SCENARIO")
@click.option("--out", required=True, metavar="FILE", help="A .pptx, .html or .xlsx file.")
def command(scenario_file: str, out: str) -> None:
    """Write slides, a two-page briefing or a workbook."""
    export = EXPORTS.get(Path(out).suffix.lower().removeprefix("."))
    if export is None:
        allowed = ", ".join(f".{suffix} ({each.label.lower()})" for suffix, each in EXPORTS.items())
        raise InputError(f"--out is '{out}'. It must end in one of: {allowed}.")
    save(out, export.make(report_of(analyse(load_scenario(scenario_file)))))
