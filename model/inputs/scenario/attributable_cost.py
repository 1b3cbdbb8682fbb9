"""Equation 1 of Wu et al. 2021, as a scenario holds it."""

from .fields import Settings


class AttributableCost(Settings):
    pass
