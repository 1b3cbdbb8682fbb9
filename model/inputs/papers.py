"""The country and prices of each model's paper."""

from dataclasses import dataclass
from functools import cache

from .data_files import PARAMETERS, read_toml
from .money import Prices
from .parameter_files import load_parameters
from .parameters import Parameter

_FILE = PARAMETERS / "models.toml"


@dataclass(frozen=True)
class Paper:
    country: str
    price_year: int
    currency: str | None = None
    """When it is not the country's own."""
    is_published: bool = True
    """A model of our own has a home country, but no as-published basis."""


@cache
def paper(model: str) -> Paper:
    return Paper(**read_toml(_FILE)["paper"][model])


@cache
def published_discount(model: str) -> Parameter:
    no_money = Prices("", "", 0)
    return load_parameters([_FILE], no_money, as_published=True)[f"published_discount.{model}"]
