"""Text and choice columns. Each distinct spelling is worked out once, however many rows have it."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import count

import numpy as np
from numpy.typing import NDArray

from ..errors import unknown
from .body import Cells
from .columns import Column
from .results import BLANK, Integers, Labels, UnmatchedValuesError
from .spelling import is_missing, key, listed, tidy

UNRECOGNISED = -2


def _distinct(cells: Cells) -> tuple[list[str], Integers]:
    places: defaultdict[str, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(places.__getitem__, cells), dtype=np.int64, count=len(cells))
    return list(map(tidy, places)), codes


def read_text(column: Column, cells: Cells) -> Labels:
    """Names that differ only in letter case are one name, spelt as it first appears."""
    spellings, places = _distinct(cells)
    names: dict[str, tuple[int, str]] = {}
    codes = [
        BLANK
        if not text or (column.blank_allowed and is_missing(text))
        else names.setdefault(text.casefold(), (len(names), text))[0]
        for text in spellings
    ]
    return Labels(tuple(name for _, name in names.values()), np.array(codes, np.int64)[places])


def _known(column: Column, by_hand: Mapping[str, str | None]) -> dict[str, int]:
    names = tuple(column.choices)
    known = {
        key(spelling): code
        for code, name in enumerate(names)
        for spelling in (name, *column.choices[name])
    }
    for spelling, choice in by_hand.items():
        if choice is not None and choice not in names:
            raise unknown(f"value of {column.name}", choice, names)
        known[key(spelling)] = BLANK if choice is None else names.index(choice)
    return known


def _code(known: Mapping[str, int], spelling: str) -> int:
    """A word may end in a full stop."""
    for text in (spelling, spelling.removesuffix(".")):
        if key(text) in known:
            return known[key(text)]
        if is_missing(text):
            return BLANK
    return UNRECOGNISED


def unsettled_values(
    column: Column, cells: Cells, by_hand: Mapping[str, str | None]
) -> tuple[str, ...]:
    """The values whose meaning is not plain, with those that the user has already matched."""
    try:
        strange = read_choice(column, cells, {})[1]
    except UnmatchedValuesError as error:
        strange = error.values
    return tuple(sorted({key(text): text for text in (*strange, *by_hand)}.values()))


def read_choice(
    column: Column, cells: Cells, by_hand: Mapping[str, str | None]
) -> tuple[Labels, tuple[str, ...]]:
    """The choices, and the values that match none."""
    names, known = tuple(column.choices), _known(column, by_hand)
    spellings, places = _distinct(cells)
    codes = [_code(known, s) for s in spellings]
    by_spelling = dict(zip(spellings, codes, strict=True))
    strange = tuple(text for text, code in by_spelling.items() if code == UNRECOGNISED)
    seen = {code for code in codes if code >= 0}
    # A choice that never appears, beside an unknown code, means another coding: in yes/no as
    # 1/2, or sex as H/M (hombre, mujer), even the value that looks familiar cannot be trusted.
    has_code = not by_hand and any(len(key(text)) == 1 for text in strange)
    if strange and (not seen or (has_code and len(seen) < len(names))):
        values = [text for text, code in by_spelling.items() if code != BLANK]
        raise UnmatchedValuesError(
            f"The column '{column.name}' is coded {listed(values)}, and it is unclear which "
            f"means what. Write {column.allowed}, or match each value by hand.",
            column.name,
            values,
        )
    return Labels(names, np.array(codes, np.int64)[places]), strange


def select(labels: Labels, keep: NDArray[np.bool_], *, drop_unused: bool) -> Labels:
    names, codes = labels.names, labels.codes[keep]
    if drop_unused:
        used = np.unique(codes[codes != BLANK])
        names = tuple(names[code] for code in used)
        codes = np.where(codes == BLANK, BLANK, np.searchsorted(used, codes))
    codes.flags.writeable = False
    return Labels(names, codes)
