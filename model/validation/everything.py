"""The whole validation list."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache

from ..lifetime.registry import MODELS
from . import danish, equipt, mental_health, swedish
from .findings import Finding

_FINDINGS: Mapping[str, Callable[[], Iterable[Finding]]] = {
    "equipt": equipt.findings,
    "mental-health": mental_health.findings,
    "swedish": swedish.findings,
    "danish": danish.findings,
}


@cache
def findings_of(model: str) -> tuple[Finding, ...]:
    """Nothing for a model that has not been set against any published result."""
    return tuple(_FINDINGS[model]()) if model in _FINDINGS else ()


def all_findings() -> list[Finding]:
    return [finding for model in MODELS for finding in findings_of(model)]
