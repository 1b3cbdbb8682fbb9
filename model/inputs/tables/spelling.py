"""When two pieces of text count as the same, and how messages quote them."""

import re
import unicodedata
from collections.abc import Sequence

from .vocabulary import MISSING

_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u00ad\u200b\ufeff]")
_SEPARATORS = re.compile(r"[\s_-]+")
LEGEND = re.compile(r"\b(\d{1,2}) ?= ?([^\W\d][^\d,;/)\]]*)")
"""A code and its meaning, as in the heading 'Sex (1=male, 2=female)'."""
LETTER = re.compile(r"[^\W\d]")
_WORD = re.compile(r"\d+|[^\W\d_]+")
_CAPITAL_WITHIN = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_WHOLE_WITH_DECIMALS = re.compile(r"(?<=\d)[.,]0+$")


def tidy(text: str) -> str:
    """Without stray spaces and invisible characters, and with accents joined to their letters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def key(text: str) -> str:
    """Equal for spellings that differ in letter case, spaces, hyphens or a final '.0'."""
    plain = _WHOLE_WITH_DECIMALS.sub("", unicodedata.normalize("NFKC", tidy(text)).casefold())
    # A leading minus is kept: -1 is a common code for "not asked", and is not 1.
    return plain[:1] + _SEPARATORS.sub("", plain[1:]) if plain.strip("-") else ""


_MISSING = frozenset(map(key, MISSING))


def words(text: str) -> str:
    """In lower case with single spaces, so that `Quit_4wk` and `quit (4 WK)` are alike."""
    return " ".join(_WORD.findall(_CAPITAL_WITHIN.sub(" ", tidy(text)).casefold()))


def is_missing(text: str) -> bool:
    return key(text) in _MISSING


def quoted(text: str, longest: int = 60) -> str:
    shown = tidy(text[: longest * 4])
    return f"'{shown}'" if len(shown) <= longest else f"'{shown[:longest]}...'"


def listed(texts: Sequence[str], most: int = 12) -> str:
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(map(quoted, texts[:most])) + more
