"""What a caller asks of a table, and what a user settles by hand."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

DecimalMark = Literal["point", "comma"]

SEX = {"female": ("f", "woman", "women", "w"), "male": ("m", "man", "men")}
YES_NO = {"yes": ("y", "1", "true", "t"), "no": ("n", "0", "false", "f")}


class Kind(StrEnum):
    TEXT = "text"
    NUMBER = "number"
    WHOLE_NUMBER = "whole number"
    CHOICE = "choice"


@dataclass(frozen=True)
class Column:
    """`choices` gives each allowed value of a CHOICE column with its synonyms."""

    name: str
    kind: Kind
    aliases: Sequence[str] = ()
    required: bool = True
    blank_allowed: bool = False
    minimum: float = -math.inf
    maximum: float = math.inf
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def is_numeric(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.WHOLE_NUMBER)

    @property
    def allowed(self) -> str:
        """What a cell may hold, in words."""
        if self.kind is Kind.CHOICE:
            return " or ".join(self.choices)
        if self.kind is Kind.TEXT:
            return "a name"
        low, high = f"{self.minimum:,.15g}", f"{self.maximum:,.15g}"
        limits = {
            (True, True): f" from {low} to {high}",
            (True, False): f" of {low} or more",
            (False, True): f" of {high} or less",
            (False, False): "",
        }
        return f"a {self.kind}{limits[math.isfinite(self.minimum), math.isfinite(self.maximum)]}"


@dataclass(frozen=True)
class Matching:
    """The user's answers to what a file leaves unclear. They outrank every rule of the reader.

    `columns` maps a column's name to its heading in the file, or to None to leave it out.
    `values` maps a choice column's name to {value in the file: choice, or None for blank}.
    """

    columns: Mapping[str, str | None] = field(default_factory=dict)
    values: Mapping[str, Mapping[str, str | None]] = field(default_factory=dict)
    decimal_mark: DecimalMark | None = None
    encoding: str | None = None
    sheet: str | None = None
