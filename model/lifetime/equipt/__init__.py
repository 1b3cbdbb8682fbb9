"""EQUIPTMOD (Coyle et al. 2018): current smoker, former smoker and dead, with four diseases."""

from ...inputs.countries import Country
from ...inputs.scenario.basis import Basis
from ..interface import Declaration
from .engine import Equipt
from .risks import DISEASES

__all__ = ["DISEASES", "MODEL", "Equipt"]


def build(choice: Basis, country: Country) -> Equipt:
    return Equipt.of(country)


MODEL = Declaration(Equipt, build)
