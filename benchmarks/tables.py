"""Reading a register's file, up to the limit and beyond it."""

import sys
from collections.abc import Iterator

from model.analyses.register.columns import template
from model.analyses.register.reading import read_register
from model.analyses.register.scenario import RegisterSettings
from model.analyses.register.synthetic import synthetic_register
from model.inputs.cohort import SEXES
from model.inputs.errors import InputError
from model.inputs.loading import load_country
from model.inputs.tables import MAX_ROWS

from .measuring import Measurement, peak_megabytes, seconds


def register_file(rows: int) -> bytes:
    """The synthetic register as CSV, repeated to this length."""
    people = synthetic_register(load_country("england").prices)
    columns = (
        people.age,
        [SEXES[code] for code in people.sex],
        [("", "no", "yes")[code] for code in people.followed_up * 1 + people.abstinent],
        people.cost.round(2),
        people.cigarettes.astype(int),
        people.fagerstrom.astype(int),
        *(labels.to_list() for labels in people.labels.values()),
    )
    lines = [f"{','.join(map(str, row))}\r\n".encode() for row in zip(*columns, strict=True)]
    copies, rest = divmod(rows, len(lines))
    return template() + b"".join(lines) * copies + b"".join(lines[:rest])


def read(data: bytes) -> object:
    return read_register(data, "register.csv", RegisterSettings())


def _refused(data: bytes) -> InputError:
    try:
        read(data)
    except InputError as error:
        return error
    raise AssertionError("A table over the limit was read.")


def _reading(rows: int, repeats: int) -> Measurement:
    data = register_file(rows)
    return Measurement(
        f"Reading a CSV file of {rows:,} rows", seconds(lambda _: read(data), repeats)
    )


def measurements() -> Iterator[Measurement]:
    yield from (_reading(10_000, 5), _reading(100_000, 3), _reading(MAX_ROWS, 1))
    too_long = register_file(2 * MAX_ROWS)
    yield Measurement("Refusing twice as many", seconds(lambda _: _refused(too_long), 3), "s", 2)
    if sys.platform != "win32":
        code = "from benchmarks.tables import *; read(register_file(MAX_ROWS))"
        yield Measurement("Peak memory in reading at the limit", peak_megabytes(code), "MB", 1000)
