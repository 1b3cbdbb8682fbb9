"""From a file's bytes to typed columns, accounting for every row."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array, frozen
from ..errors import InputError
from .body import Body, Cells, read_body
from .columns import Column, DecimalMark, Kind, Matching
from .decoding import decode
from .delimited import delimited_sheets
from .header import Header, find_header
from .labels import UNRECOGNISED, read_choice, read_text, select
from .limits import check_size
from .numbers import currency_of, read_both_ways, settle, table_mark
from .results import BLANK, Labels, LeftOut, TableData
from .sheets import Sheet
from .spelling import quoted, tidy

_ZIP = b"PK\x03\x04"
_OLD_OR_ENCRYPTED_WORKBOOK = b"\xd0\xcf\x11\xe0"


def read_table(
    data: bytes,
    file_name: str,
    columns: Sequence[Column],
    matching: Matching | None = None,
    *,
    other_numbers: bool = False,
) -> TableData:
    """Read `columns` from a CSV, TSV or xlsx file, told apart by content and not by name.

    A problem in one row makes that row unusable. A problem with the whole file raises InputError.
    With `other_numbers`, further columns that hold only numbers are returned too.
    """
    try:
        return _read(data, columns, matching or Matching(), other_numbers)
    except InputError as error:
        error.args = (f"{tidy(file_name)}: {error}",)
        raise


def open_sheets(data: bytes, matching: Matching) -> tuple[list[Sheet], tuple[str, ...]]:
    check_size(len(data))
    if data.startswith(_OLD_OR_ENCRYPTED_WORKBOOK):
        raise InputError(
            "The workbook has a password or is in the old xls format. "
            "Save it as xlsx or CSV, with no password."
        )
    if data.startswith(_ZIP):
        from .workbook import workbook_sheets

        return workbook_sheets(data, matching.sheet), ()
    text, notes = decode(data, matching.encoding)
    return delimited_sheets(text), notes


def _read(data: bytes, columns: Sequence[Column], matching: Matching, others: bool) -> TableData:
    sheets, notes = open_sheets(data, matching)
    header = find_header(sheets, columns, matching)
    places = {name: found[0] for name, found in header.places.items()}
    present = [column for column in columns if column.name in places]
    spare = [p for p, text in enumerate(header.headings) if text and p not in places.values()]
    numeric = {column.name: places[column.name] for column in present if column.is_numeric}
    body = read_body(header, [*places.values(), *(spare if others else ())], [*numeric.values()])
    if not len(body.rows) and not body.unusable:
        raise InputError(f"The table has no rows of data below its headings in row {header.row}.")

    readings = {name: read_both_ways(name, body.cells[p], body.rows) for name, p in numeric.items()}
    usual = table_mark(readings.values(), header.sheet.separator)
    numbers: dict[str, Array] = {}
    labels: dict[str, Labels] = {}
    strange: dict[str, tuple[str, ...]] = {}
    reasons: dict[int, str] = {}
    for column in present:
        name, cells = column.name, body.cells[places[column.name]]
        if column.is_numeric:
            numbers[name] = settle(readings[name], matching.decimal_mark, usual)
            blank, wrong = readings[name].blank, ~_is_allowed(column, numbers[name])
        else:
            if column.kind is Kind.TEXT:
                labels[name] = read_text(column, cells)
            else:
                by_hand = matching.values.get(name, {})
                labels[name], strange[name] = read_choice(column, cells, by_hand)
            blank, wrong = labels[name].codes == BLANK, labels[name].codes == UNRECOGNISED
        _explain(reasons, column, cells, wrong & ~blank if column.blank_allowed else wrong | blank)

    keep = np.ones(len(body.rows), dtype=bool)
    keep[list(reasons)] = False
    unusable = body.unusable + [LeftOut(int(body.rows[i]), text) for i, text in reasons.items()]
    extra = dict(_other_numbers(header, body, spare, matching, usual)) if others else {}
    texts = {column.name for column in present if column.kind is Kind.TEXT}
    return TableData(
        rows=body.rows[keep],
        numbers={name: frozen(values[keep]) for name, values in numbers.items()},
        labels={name: select(v, keep, drop_unused=name in texts) for name, v in labels.items()},
        other_numbers={name: frozen(values[keep]) for name, values in extra.items()},
        headings={name: header.headings[place] for name, place in places.items()},
        unusable=tuple(sorted(unusable, key=lambda left_out: left_out.row)),
        skipped=tuple(body.skipped),
        unrecognised_columns=tuple(h for p in spare if (h := header.headings[p]) not in extra),
        unrecognised_values={name: values for name, values in strange.items() if values},
        notes=notes,
        currencies={
            name: currency
            for name, place in numeric.items()
            if (currency := currency_of(readings[name], header.headings[place]))
        },
    )


def _is_allowed(column: Column, values: Array) -> NDArray[np.bool_]:
    allowed = (values >= column.minimum) & (values <= column.maximum)
    if column.kind is Kind.WHOLE_NUMBER:
        allowed &= values == np.floor(values)
    return allowed


def _explain(reasons: dict[int, str], column: Column, cells: Cells, bad: NDArray[np.bool_]) -> None:
    """Add why each bad cell cannot be used to any reason that its row already has."""
    by_text: dict[str, str] = {}
    allowed = column.allowed
    for index, text in zip(np.flatnonzero(bad).tolist(), cells[bad], strict=True):
        if text not in by_text:
            shown = quoted(text) if tidy(text) else "blank"
            by_text[text] = f"{column.name} is {shown}, but must be {allowed}"
        reasons[index] = f"{reasons[index]}; {by_text[text]}" if index in reasons else by_text[text]


def _other_numbers(
    header: Header, body: Body, places: Sequence[int], matching: Matching, usual: DecimalMark | None
) -> Iterator[tuple[str, Array]]:
    for place in places:
        heading = header.headings[place]
        column = read_both_ways(heading, body.cells.pop(place), body.rows)
        # Nobody asked for this column by name, so doubt leaves it unrecognised and stops nothing.
        with suppress(InputError):
            mark = usual or table_mark([column], header.sheet.separator)
            values = settle(column, matching.decimal_mark, mark)
            is_numeric = (np.isfinite(values) | column.blank).all() and not column.blank.all()
            if is_numeric and header.headings.count(heading) == 1:
                yield heading, values
