"""The Swedish societal model (Johansson 2015): six diseases and five kinds of cost."""

from functools import lru_cache

from ...inputs.countries import Country
from ...inputs.data_files import PARAMETERS
from ...inputs.money import Prices
from ...inputs.papers import paper
from ...inputs.parameter_files import load_parameters
from ...inputs.parameters import Inputs
from ...inputs.scenario.base import ModelChoice
from .engine import Swedish
from .presets import check_no_clash, with_preset
from .tables import UNRELATED, tables_of

__all__ = ["Swedish", "build"]


@lru_cache(maxsize=16)
def _defaults(prices: Prices, as_published: bool) -> Inputs:
    files = [PARAMETERS / "swedish" / name for name in ("risks.toml", "costs.toml")]
    inputs = load_parameters(files, prices, as_published=as_published)
    if as_published and prices.country == paper("swedish").country:
        return inputs
    # The report's deaths from other causes are Sweden's in 2014. The life table replaces them.
    return Inputs(p for key, p in inputs.items() if not key.startswith(UNRELATED))


def build(choice: ModelChoice, country: Country) -> Swedish:
    own = _defaults(country.prices, choice.as_published).changed(choice.changes)
    inputs = own | country.inputs.select("discount.", "death_risk.")
    model = Swedish(inputs, country.prices, choice.perspective or "societal")
    if choice.preset:
        check_no_clash(choice)
        model = with_preset(model, choice.preset)
    tables_of(model.inputs)  # Refuses tables that cannot go together.
    return model
