"""Wording that every layer needs."""

from collections.abc import Iterable


def joined(names: Iterable[str]) -> str:
    """One or more, as in "a, b and c"."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last
