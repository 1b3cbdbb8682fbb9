"""Gathers the cells below the header into columns, setting aside rows that are not data."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np
from numpy.dtypes import StringDType

from . import limits
from .header import Header, refuse_scaled
from .results import Integers, LeftOut
from .sheets import Row

Cells = np.ndarray[Any, Any]  # of StringDType, which is far smaller than Python's own strings

_BLOCK_CELLS = 20_000
_CODE_FENCE = "```"  # round a table copied from a web page
_TOTALS = frozenset(
    {"total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totaal", "totalt"}
    | {"summa", "i alt", "összesen"}
)
_UNIT = re.compile(
    r"\(\D*\)|\[\D*\]|[(\[]?[£€$] ?(?:'?000s?|k|m)?[)\]]?|%|gbp|eur|usd|dkk|sek|huf|kr\.?"
    r"|units?|years?|qalys?|per day",
    re.IGNORECASE,
)


@dataclass
class Body:
    rows: Integers = field(default_factory=lambda: np.empty(0, dtype=np.int64))
    cells: dict[int, Cells] = field(default_factory=dict)  # by place in the header
    skipped: list[LeftOut] = field(default_factory=list)
    unusable: list[LeftOut] = field(default_factory=list)


def read_body(header: Header, places: Sequence[int], numeric: Sequence[int]) -> Body:
    """Only the columns at `places` are kept. Those at `numeric` show up a row of units."""
    body = Body()
    width = len(header.headings)
    numbers = [body.rows]
    blocks: dict[int, list[Cells]] = {place: [np.empty(0, dtype=StringDType())] for place in places}
    rows = _data_rows(header, numeric, body)
    count = 0
    while block := list(islice(rows, _BLOCK_CELLS // width + 1)):
        count += len(block)
        limits.check_rows(count + len(body.unusable))
        limits.check_cells(count * len(places))
        numbers.append(np.array([number for number, _ in block], dtype=np.int64))
        for place, parts in blocks.items():
            parts.append(np.array([row[place] for _, row in block], dtype=StringDType()))
    body.rows = np.concatenate(numbers)
    body.cells = {place: np.concatenate(blocks.pop(place)) for place in places}
    return body


def _data_rows(header: Header, numeric: Sequence[int], body: Body) -> Iterator[tuple[int, Row]]:
    width = len(header.headings)
    named_width = max(place for place, heading in enumerate(header.headings) if heading) + 1
    usual = _usual_width(header)
    totals: list[int] = []
    is_first = True
    for number, row in enumerate(header.sheet.rows(), start=1):
        label = next(filter(None, map(str.strip, row)), "").strip("\0\x1a")
        if not label or number == header.row or label.startswith(_CODE_FENCE):
            continue
        if number < header.row:
            body.skipped.append(LeftOut(number, "it is above the headings"))
        elif label.rstrip(":").casefold() in _TOTALS:
            totals.append(number)
        elif len(row) > width and (len(row) > usual or any(map(str.strip, row[named_width:]))):
            reason = (
                f"it has {len(row)} cells under {width} headings; put quotation marks round any "
                f"value that contains {header.sheet.separator!r}"
            )
            body.unusable.append(LeftOut(number, reason))
        else:
            full = row if len(row) >= width else [*row, *[""] * (width - len(row))]
            if is_first and _is_units(header, full, numeric):
                body.skipped.append(LeftOut(number, "it gives units"))
                continue
            is_first = False
            if totals:
                reason = "it looks like a total, but has data below it; remove or rename it"
                body.unusable += (LeftOut(total, reason) for total in totals)
                totals.clear()
            yield number, full
    body.skipped += (LeftOut(total, "it is a totals row") for total in totals)


def _usual_width(header: Header) -> int:
    """Some programs end every row but the header with a separator. One such row has slipped."""
    sample = islice(header.sheet.rows(), header.row, header.row + limits.HEADER_SEARCH_ROWS)
    widths = Counter(len(row) for row in sample if any(map(str.strip, row)))
    return max(sorted(widths), key=widths.__getitem__, default=0)


def _is_units(header: Header, row: Row, numeric: Sequence[int]) -> bool:
    used = {places[0]: row[places[0]].strip() for places in header.places.values()}
    if not any(used.get(place) for place in numeric):
        return False
    if not all(text in ("", "-") or _UNIT.fullmatch(text) for text in used.values()):
        return False
    for place in numeric:
        refuse_scaled(header.headings[place], used[place])
    return True
