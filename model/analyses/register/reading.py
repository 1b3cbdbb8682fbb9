"""From a file to a register, and the blank template."""

from dataclasses import replace

import numpy as np

from ...inputs.arrays import Array
from ...inputs.cohort import SEXES
from ...inputs.errors import InputError, unknown
from ...inputs.tables import (
    SEX,
    YES_NO,
    Column,
    Kind,
    Matching,
    TableData,
    UnmatchedColumnsError,
    read_table,
)
from ...inputs.tables.results import BLANK
from ...inputs.tables.spelling import listed
from .groups import SMALLEST_GROUP
from .records import Register
from .scenario import RegisterSettings

DEAREST = 1e9
_LISTED_ROWS = 3


def _optional(name: str, kind: Kind, *aliases: str, maximum: float = np.inf) -> Column:
    return Column(name, kind, aliases, False, blank_allowed=True, minimum=0, maximum=maximum)


_ABSTINENT = {
    "yes": (*YES_NO["yes"], "quit", "abstinent", "stopped"),
    "no": (*YES_NO["no"], "not quit", "not abstinent", "smoking", "still smoking", "relapsed"),
}
PERSON = (
    Column("age", Kind.NUMBER, ("age in years", "age years"), minimum=10, maximum=110),
    Column("sex", Kind.CHOICE, ("gender",), choices={sex: SEX[sex] for sex in SEXES}),
    Column(
        "abstinent",
        Kind.CHOICE,
        ("abstinence", "quit", "quit status"),
        blank_allowed=True,
        choices=_ABSTINENT,
    ),
)
COST = Column("cost", Kind.NUMBER, ("costs", "total cost"), minimum=0, maximum=DEAREST)
FURTHER = (
    _optional("cigarettes_per_day", Kind.NUMBER, "cigarettes", "cigs per day", "cpd", maximum=200),
    _optional("fagerstrom", Kind.NUMBER, "fagerström", "fagerstrom score", "ftnd", maximum=10),
    _optional("setting", Kind.TEXT),
    _optional("course", Kind.TEXT, "course type"),
)
COST_PARTS = (
    Column("own_products", Kind.NUMBER, minimum=0, maximum=DEAREST),
    Column("product_weeks", Kind.NUMBER, minimum=0, maximum=520),
    Column("instructor_hours", Kind.NUMBER, minimum=0, maximum=10_000),
    Column("group_size", Kind.WHOLE_NUMBER, minimum=1, maximum=10_000),
)
COLUMNS = (*PERSON, COST, *FURTHER, *COST_PARTS)


def template() -> bytes:
    """With a byte-order mark, so that Excel saves it back as UTF-8."""
    return (",".join(c.name for c in (*PERSON, COST, *FURTHER)) + "\r\n").encode("utf-8-sig")


def read_register(data: bytes, file_name: str, settings: RegisterSettings) -> Register:
    table = _table(data, file_name, settings.matching)
    count = len(table.rows)
    if count < SMALLEST_GROUP:
        faults = "".join(f" {row}" for row in table.unusable[:_LISTED_ROWS])
        raise InputError(
            f"{file_name}: {count} of {count + len(table.unusable):,} rows can be used. A register "
            f"needs at least {SMALLEST_GROUP}, so that nobody can be picked out.{faults}"
        )
    outcome, blank = table.labels["abstinent"], np.full(count, np.nan)
    from_parts = "cost" not in table.numbers
    notes = [*table.notes, *(f"Row {s.row} was skipped: {s.reason}." for s in table.skipped)]
    if table.unrecognised_columns:
        notes.append(f"Columns not used: {listed(table.unrecognised_columns)}.")
    return Register(
        age=table.numbers["age"].astype(np.int64),
        sex=table.labels["sex"].codes,
        followed_up=outcome.codes != BLANK,
        abstinent=outcome.codes == outcome.names.index("yes"),
        cost=_cost_of_parts(table, settings) if from_parts else table.numbers["cost"],
        cigarettes=table.numbers.get("cigarettes_per_day", blank),
        fagerstrom=table.numbers.get("fagerstrom", blank),
        labels={name: table.labels[name] for name in ("setting", "course") if name in table.labels},
        cost_from_parts=from_parts,
        currency=table.currencies.get("own_products" if from_parts else "cost"),
        unusable=table.unusable,
        notes=tuple(notes),
    )


def _table(data: bytes, file_name: str, matching: Matching) -> TableData:
    """With a column of cost or, failing that, with its parts."""
    for name in matching.columns:
        if name not in (known := [column.name for column in COLUMNS]):
            raise unknown("column", name, known)

    def read(*cost: Column) -> TableData:
        columns = (*PERSON, *cost, *FURTHER)
        names = {column.name for column in columns}
        own = {name: heading for name, heading in matching.columns.items() if name in names}
        return read_table(data, file_name, columns, replace(matching, columns=own))

    try:
        return read(COST)
    except UnmatchedColumnsError as without_cost:
        if "cost" not in without_cost.columns or matching.columns.get("cost"):
            raise
        try:
            return read(*COST_PARTS)
        except UnmatchedColumnsError as without_parts:
            if not {part.name for part in COST_PARTS} <= set(without_parts.columns):
                raise
            raise without_cost from None


def _cost_of_parts(table: TableData, settings: RegisterSettings) -> Array:
    """Own products + weeks supplied × price + instructor's hours × hourly cost ÷ group size."""
    own, weeks, hours, size = (table.numbers[part.name] for part in COST_PARTS)
    for key, meaning, amounts in (
        ("product_price", "the price of a week of nicotine products", weeks),
        ("hourly_cost", "an instructor's cost for an hour", hours),
    ):
        if getattr(settings, key) is None and amounts.any():
            raise InputError(
                f"The file has the parts of cost, but {key} is missing. Give {meaning}, as a "
                "number of 0 or more."
            )
    return own + weeks * (settings.product_price or 0) + hours * (settings.hourly_cost or 0) / size
