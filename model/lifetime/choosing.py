"""Builds the lifetime model that a scenario asks for."""

from dataclasses import replace
from importlib import import_module

from ..inputs.countries import NATIONAL_RATE, Country, load_country, load_own_country
from ..inputs.papers import paper, published_discount
from ..inputs.parameters import Inputs
from ..inputs.scenario.base import ModelChoice
from .interface import LifetimeModel

BASIS = ("model", "country", "own_country", "as_published", "currency", "price_year")
"""The keys of a scenario that settle a country's defaults."""


def country_of(choice: ModelChoice) -> Country:
    """The country on the chosen basis, with the user's changes."""
    if mine := choice.own_country:
        return load_own_country(
            choice.country_key,
            mine.name,
            mine.currency,
            mine.rate,
            choice.price_year,
            national_rate=NATIONAL_RATE in choice.changes,
        ).changed(choice.changes)
    if not choice.as_published:
        country = load_country(choice.country_key, False, choice.currency, choice.price_year)
        return country.changed(choice.changes)
    own, rate = paper(choice.model), published_discount(choice.model)
    currency, year = choice.currency or own.currency, choice.price_year or own.price_year
    country = load_country(choice.country_key, True, currency, year)
    rates = Inputs(
        replace(usual, value=rate.value, grade=rate.grade, source=rate.source, note=rate.note)
        for usual in country.inputs.select("discount.").values()
    )
    return replace(country, inputs=country.inputs | rates).changed(choice.changes)


def build_model(choice: ModelChoice, country: Country) -> LifetimeModel:
    """Each model is the package of its name, and gives money in the country's prices."""
    package = import_module(f".{choice.model.replace('-', '_')}", __package__)
    model: LifetimeModel = package.build(choice, country)
    return model
