"""What there is to match by hand in a file, even one that cannot be read as it stands."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ..errors import InputError
from .body import read_body
from .columns import Column, Kind, Matching
from .header import likeliest_header
from .labels import unsettled_values
from .reader import open_sheets

# A column with more unknown values than this is not a code, and may be people's names.
MOST_CODES = 12


@dataclass(frozen=True)
class Outline:
    sheets: tuple[str, ...] = ()
    """Empty for a text file."""
    headings: tuple[str, ...] = ()
    found: Mapping[str, str] = field(default_factory=dict)
    """The heading of each column that is settled."""
    codes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The values of each choice column whose meaning the user has to give."""


def outline(data: bytes, columns: Sequence[Column], matching: Matching) -> Outline:
    """As much as can be found. It is for `read_table` to say what is wrong."""
    known = Outline()
    with suppress(InputError):
        sheets, _ = open_sheets(data, replace(matching, sheet=None))
        known = Outline(tuple(sheet.name for sheet in sheets if sheet.name))
        chosen = [sheet for sheet in sheets if sheet.name == matching.sheet] or sheets
        header = likeliest_header(chosen, columns, matching)
        if header is None:
            return known
        places = {name: found[0] for name, found in header.places.items() if len(found) == 1}
        known = replace(
            known,
            headings=tuple(dict.fromkeys(filter(None, header.headings))),
            found={name: header.headings[place] for name, place in places.items()},
        )
        choices = {c.name: c for c in columns if c.kind is Kind.CHOICE and c.name in places}
        cells = read_body(header, list({places[name] for name in choices}), ()).cells
        codes = {
            name: unsettled_values(column, cells[places[name]], matching.values.get(name, {}))
            for name, column in choices.items()
        }
        known = replace(known, codes={n: v for n, v in codes.items() if 0 < len(v) <= MOST_CODES})
    return known
