"""The lifetime models, in the order in which they are offered."""

from collections.abc import Mapping

from . import danish, equipt, mental_health, swedish
from .interface import Declaration

_DECLARED = (
    equipt.MODEL,
    mental_health.MODEL,
    swedish.MODEL,
    danish.MODEL,
)

MODELS: Mapping[str, Declaration] = {each.about.key: each for each in _DECLARED}
MODEL_SETTINGS = tuple(dict.fromkeys(k for each in _DECLARED for k in each.settings.model_fields))
"""The keys of a scenario that belong to one model or another."""
