"""The whole validation list."""

from collections.abc import Callable, Mapping
from functools import cache

from . import equipt
from .findings import Finding

_BY_MODEL: Mapping[str, Callable[[], list[Finding]]] = {
    "equipt": equipt.findings,
}


@cache
def findings_of(model: str) -> tuple[Finding, ...]:
    return tuple(_BY_MODEL[model]())


def all_findings() -> list[Finding]:
    return [finding for model in _BY_MODEL for finding in findings_of(model)]
