"""When two pieces of text count as the same, and how messages quote them."""

import re
import unicodedata
from collections.abc import Sequence

_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u00ad\u200b\ufeff]")
_SEPARATORS = re.compile(r"[\s_-]+")
_WHOLE_WITH_DECIMALS = re.compile(r"(?<=\d)[.,]0+$")
_MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", ".", "?", "–", "—", "missing", "unknown"}
    | {"notknown", "notrecorded", "notstated", "lost", "losttofollowup", "ltfu"}
)


def tidy(text: str) -> str:
    """Without stray spaces and invisible characters, and with accents joined to their letters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def key(text: str) -> str:
    """Equal for spellings that differ in letter case, spaces, hyphens or a final '.0'."""
    plain = _WHOLE_WITH_DECIMALS.sub("", unicodedata.normalize("NFKC", tidy(text)).casefold())
    # A leading minus is kept: -1 is a common code for "not asked", and is not 1.
    return plain[:1] + _SEPARATORS.sub("", plain[1:]) if plain.strip("-") else ""


def is_missing(text: str) -> bool:
    return key(text) in _MISSING


def quoted(text: str, longest: int = 60) -> str:
    shown = tidy(text[: longest * 4])
    return f"'{shown}'" if len(shown) <= longest else f"'{shown[:longest]}...'"


def listed(texts: Sequence[str], most: int = 12) -> str:
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(map(quoted, texts[:most])) + more
