"""The argument and options of every command that reads a user's table."""

from collections.abc import Callable, Sequence
from functools import wraps
from pathlib import Path
from typing import Any

import click

from ..inputs.data_files import located
from ..inputs.errors import InputError
from ..inputs.tables import MAX_BYTES, Matching, UnmatchedValuesError

_PARAMETERS = (
    click.argument("table", type=click.Path(path_type=Path, readable=False)),
    click.option(
        "--column", multiple=True, metavar="NAME=HEADING", help="Which heading holds a column."
    ),
    click.option(
        "--value",
        multiple=True,
        metavar="NAME:CODE=MEANING",
        help="What a code in a column means, such as sex:1=male. An empty meaning is a blank.",
    ),
    click.option(
        "--decimal-mark", type=click.Choice(["point", "comma"]), help="How to read 1,234 or 1.234."
    ),
    click.option("--encoding", help="A text file's encoding, such as cp1250."),
    click.option("--sheet", help="Which sheet of a workbook to read."),
)


def reads_table(command: Callable[..., None]) -> Callable[..., None]:
    """Gives the command `data`, `file_name` and `matching`."""

    @wraps(command)
    def with_table(
        table: Path, column: Sequence[str], value: Sequence[str], **options: Any
    ) -> None:
        settled = {name: options.pop(name) for name in ("decimal_mark", "encoding", "sheet")}
        matching = Matching(dict(map(_pair, column)), _values(value), **settled)
        try:
            command(data=_read(table), file_name=table.name, matching=matching, **options)
        except UnmatchedValuesError as error:
            raise InputError(f"{error} Use --value {error.column}:CODE=MEANING for each.") from None

    decorated: Callable[..., None] = with_table
    for parameter in reversed(_PARAMETERS):
        decorated = parameter(decorated)
    return decorated


def _pair(text: str) -> tuple[str, str | None]:
    name, equals, heading = text.partition("=")
    if not equals:
        raise InputError(f"--column is '{text}': give NAME=HEADING, such as cost=Spend.")
    return name.strip().lower(), heading.strip() or None


def _values(texts: Sequence[str]) -> dict[str, dict[str, str | None]]:
    values: dict[str, dict[str, str | None]] = {}
    for text in texts:
        name, colon, rest = text.partition(":")
        code, equals, meaning = rest.rpartition("=")
        if not (colon and equals):
            raise InputError(f"--value is '{text}': give NAME:CODE=MEANING, such as sex:1=male.")
        values.setdefault(name.strip().lower(), {})[code] = meaning.strip().lower() or None
    return values


def _read(path: Path) -> bytes:
    try:
        with located(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)  # Enough for the reader to refuse a larger file.
    except OSError as error:
        raise InputError(
            f"The table '{path}' cannot be opened ({error.strerror}). Give a CSV, TSV or xlsx file."
        ) from None
