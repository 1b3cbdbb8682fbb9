"""What the reader returns, and the errors that matching by hand can settle."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array
from ..errors import InputError

Integers = NDArray[np.int64]
BLANK = -1


@dataclass(frozen=True, slots=True)
class LeftOut:
    row: int
    reason: str

    def __str__(self) -> str:
        return f"Row {self.row}: {self.reason}."


@dataclass(frozen=True, eq=False)
class Labels:
    """A text or choice column. Each row's code is its place in `names`, or -1 when blank."""

    names: tuple[str, ...]
    codes: Integers

    def to_list(self) -> list[str | None]:
        names = (*self.names, None)
        return [names[code] for code in self.codes.tolist()]


@dataclass(frozen=True, eq=False)
class TableData:
    """The usable rows, in the file's order. An optional column that the file lacks has no key."""

    rows: Integers  # numbered as a spreadsheet shows them
    numbers: Mapping[str, Array]  # NaN when blank
    labels: Mapping[str, Labels]
    other_numbers: Mapping[str, Array]  # by heading, and only on request
    headings: Mapping[str, str]  # the heading that each column was read from
    unusable: tuple[LeftOut, ...]
    skipped: tuple[LeftOut, ...]  # titles, units and totals, which are not data
    unrecognised_columns: tuple[str, ...]
    unrecognised_values: Mapping[str, tuple[str, ...]]
    notes: tuple[str, ...]
    currencies: Mapping[str, str]  # of each column of numbers whose cells or heading show one


class UnmatchedColumnsError(InputError):
    """`Matching.columns` must say which of `headings` holds each of `columns`."""

    def __init__(self, message: str, columns: Sequence[str], headings: Sequence[str]) -> None:
        super().__init__(message)
        self.columns = tuple(columns)
        self.headings = tuple(filter(None, headings))


class UnmatchedValuesError(InputError):
    """`Matching.values` must say what each of `values` means in `column`."""

    def __init__(self, message: str, column: str, values: Sequence[str]) -> None:
        super().__init__(message)
        self.column = column
        self.values = tuple(values)
