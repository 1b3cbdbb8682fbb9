"""Builds the lifetime model that a scenario asks for."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from ..inputs.countries import Country, load_country
from ..inputs.parameters import Inputs
from ..inputs.scenario.base import ModelChoice, ModelKey
from .equipt import Equipt
from .interface import LifetimeModel


def country_of(choice: ModelChoice) -> Country:
    """The country on the chosen basis, with the user's changes."""
    country = load_country(choice.country, choice.as_published)
    if choice.as_published:
        rate = country.inputs["published_discount.equipt"]
        rates = (
            replace(own, value=rate.value, grade=rate.grade, source=rate.source, note=rate.note)
            for own in country.inputs.select("discount.").values()
        )
        country = replace(country, inputs=country.inputs | Inputs(rates))
    return country.changed(choice.changes)


_BUILDERS: Mapping[ModelKey, Callable[[ModelChoice, Country], LifetimeModel]] = {
    "equipt": lambda _, country: Equipt.of(country),
}


def build_model(choice: ModelChoice, country: Country) -> LifetimeModel:
    return _BUILDERS[choice.model](choice, country)
