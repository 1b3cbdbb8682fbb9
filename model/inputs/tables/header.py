"""Finds the sheet and row that hold the headings, and which heading is which column."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from ..errors import InputError, unknown
from .columns import Column, Matching
from .limits import HEADER_SEARCH_ROWS
from .results import UnmatchedColumnsError
from .sheets import Sheet
from .spelling import key, listed, quoted, tidy

_UNIT = re.compile(
    r"\s*(\([^()]*\)|\[[^\[\]]*\]|[£€$%]|[ _](?:gbp|eur|usd|dkk|sek|huf))$", re.IGNORECASE
)
_SCALE = re.compile(
    r"(?<![\d,.])(?:1[,. ]?)?000|thousand|million|billion|\b(?:k|m|mn|bn|mio|[km](?:eur|gbp|kr))\b",
    re.IGNORECASE,
)
_STARTS_AS_NUMBER = re.compile(r"[-+£€$]?\d[\d.,/ -]*$")
_LONGEST_HEADING = 200


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    row: int
    headings: tuple[str, ...]
    places: Mapping[str, Sequence[int]]  # every heading that fits each column equally well


def likeliest_header(
    sheets: Sequence[Sheet], columns: Sequence[Column], matching: Matching
) -> Header | None:
    """The row that is most like a header, whatever it lacks, unless it may be somebody's record."""
    candidates, _ = _all_candidates(sheets, columns, matching)
    best = max(candidates, key=_likelihood)
    return best if _is_header(best) else None


def find_header(sheets: Sequence[Sheet], columns: Sequence[Column], matching: Matching) -> Header:
    """The header, in which every required column is present and none is in doubt."""
    for name in (*matching.columns, *matching.values):
        if name not in (names := [column.name for column in columns]):
            raise unknown("column", name, names)
    candidates, unreadable = _all_candidates(sheets, columns, matching)
    best = max(candidates, key=_likelihood)
    needed = [c.name for c in columns if c.required or matching.columns.get(c.name)]
    if missing := [name for name in needed if name not in best.places]:
        raise unreadable if unreadable and not best.places else _missing(best, missing, matching)
    complete = {h.sheet.name: h for h in candidates if h.places and set(needed) <= set(h.places)}
    if len(complete) > 1:
        raise InputError(
            f"The sheets {listed(list(complete))} each hold such a table. Say which sheet to read."
        )
    _check_clear(best, columns)
    return best


def refuse_scaled(name: str, unit: str) -> None:
    """Amounts in thousands would otherwise be read a thousand times too small."""
    if _SCALE.search(unit):
        raise InputError(
            f"The column {quoted(name)} is in {quoted(unit)}, which looks like thousands or "
            "millions. Give the amounts in full, and remove that unit."
        )


def _all_candidates(
    sheets: Sequence[Sheet], columns: Sequence[Column], matching: Matching
) -> tuple[list[Header], InputError | None]:
    candidates: list[Header] = []
    unreadable: InputError | None = None
    for sheet in sheets:
        try:
            for header in _candidates(sheet, columns, matching):
                candidates.append(header)  # noqa: PERF402 (those before an error are kept)
        except InputError as error:  # A wrong separator makes good quoting look broken.
            unreadable = unreadable or error
    if not candidates:
        raise unreadable or InputError("The file is empty. Give a table with a row of headings.")
    return candidates, unreadable


def _candidates(sheet: Sheet, columns: Sequence[Column], matching: Matching) -> Iterator[Header]:
    for number, row in enumerate(islice(sheet.rows(), HEADER_SEARCH_ROWS), start=1):
        headings = tuple(tidy(cell[:_LONGEST_HEADING]) for cell in row)
        if any(headings):
            yield Header(sheet, number, headings, _places(headings, columns, matching))


def _places(
    headings: Sequence[str], columns: Sequence[Column], matching: Matching
) -> dict[str, list[int]]:
    by_hand = {key(heading) for heading in matching.columns.values() if heading}
    whole = [key(heading) for heading in headings]
    free = ["" if text in by_hand else text for text in whole]
    bare = [
        text and key(_UNIT.sub("", heading)) for text, heading in zip(free, headings, strict=True)
    ]
    places = {}
    for column in columns:
        if column.name in matching.columns:
            heading = matching.columns[column.name]
            attempts = [(whole, {key(heading)})] if heading else []
        else:
            name, aliases = {key(column.name)}, set(map(key, column.aliases))
            attempts = [(free, name), (bare, name), (bare, aliases), (free, aliases)]
        for texts, wanted in attempts:
            if found := [place for place, text in enumerate(texts) if text in wanted]:
                places[column.name] = found
                break
    return places


def _is_wording(header: Header) -> bool:
    return not any(map(_STARTS_AS_NUMBER.match, header.headings))


def _likelihood(header: Header) -> tuple[int, bool, bool, int]:
    filled = sum(map(bool, header.headings))
    return len(header.places), filled > 1, _is_wording(header), filled


def _is_header(header: Header) -> bool:
    """A file with no headings starts with somebody's record, which must not be shown."""
    return _is_wording(header) or len(header.places) > 1


def _missing(header: Header, missing: Sequence[str], matching: Matching) -> InputError:
    headings = [heading for heading in header.headings if heading and _is_header(header)]
    found = f"Row {header.row} has {listed(headings)}" if headings else "No headings were found"
    sought = listed([matching.columns.get(name) or name for name in missing])
    return UnmatchedColumnsError(
        f"The table has no column {sought}. {found}. "
        "Add or rename the heading, or say which column to use.",
        missing,
        headings,
    )


def _check_clear(header: Header, columns: Sequence[Column]) -> None:
    used: dict[int, str] = {}
    for column in (column for column in columns if column.name in header.places):
        first, *others = places = header.places[column.name]
        heading = header.headings[first]
        if others:
            raise UnmatchedColumnsError(
                f"More than one column could be '{column.name}': "
                f"{listed([header.headings[place] for place in places])}. "
                "Rename all but one, or say which column to use.",
                [column.name],
                header.headings,
            )
        if used.setdefault(first, column.name) != column.name:
            raise UnmatchedColumnsError(
                f"The column {quoted(heading)} is matched to both '{used[first]}' and "
                f"'{column.name}'. Give each its own column.",
                [used[first], column.name],
                header.headings,
            )
        if column.is_numeric and (unit := _UNIT.search(heading)):
            refuse_scaled(column.name, unit[1])
