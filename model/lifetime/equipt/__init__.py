"""EQUIPTMOD (Coyle et al. 2018): current smoker, former smoker and dead, with four diseases."""

from ...inputs.countries import Country
from ...inputs.scenario.base import ModelChoice
from .engine import Equipt
from .risks import DISEASES

__all__ = ["DISEASES", "Equipt", "build"]


def build(choice: ModelChoice, country: Country) -> Equipt:
    return Equipt.of(country)
