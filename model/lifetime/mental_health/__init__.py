"""Smokers with a mental disorder (Wu et al. 2021): smoker, ex-smoker and dead, with relapse."""

from ...inputs.countries import Country
from ...inputs.scenario.base import ModelChoice
from .disorders import find_disorder
from .engine import MentalHealth
from .inputs import inputs_of

__all__ = ["MentalHealth", "build"]


def build(choice: ModelChoice, country: Country) -> MentalHealth:
    disorder = find_disorder(choice.disorder).key
    inputs = inputs_of(choice, country, disorder)
    return MentalHealth(inputs, country.prices, disorder, choice.as_published)
