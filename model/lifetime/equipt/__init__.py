"""EQUIPTMOD (Coyle et al. 2018): current smoker, former smoker and dead, with four diseases."""

from .engine import Equipt
from .risks import DISEASES

__all__ = ["DISEASES", "Equipt"]
