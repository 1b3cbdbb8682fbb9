"""The whole validation list."""

from functools import cache
from importlib import import_module
from typing import get_args

from ..inputs.scenario.base import ModelKey
from .findings import Finding


@cache
def findings_of(model: ModelKey) -> tuple[Finding, ...]:
    return tuple(import_module(f".{model.replace('-', '_')}", __package__).findings())


def all_findings() -> list[Finding]:
    return [finding for model in get_args(ModelKey) for finding in findings_of(model)]
