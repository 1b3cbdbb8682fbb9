"""England's own people, for totals over the whole country."""

from typing import Any

import numpy as np

from ..inputs.arrays import Array
from ..inputs.cohort import SEXES
from ..inputs.countries import ADULTS, POPULATION_BAND_YEARS, load_country
from ..inputs.data_files import PARAMETERS, read_toml

OBSERVED = PARAMETERS / "lifecourse" / "observed"


def total(name: str) -> dict[str, Any]:
    return dict(read_toml(OBSERVED / "totals.toml")[name])


def people(ages: range) -> Array:
    """By (age, sex). The country's table is the United Kingdom's, so it is scaled down."""
    inputs = load_country("england").inputs

    def table(span: range) -> Array:
        bands = [inputs.by_age(f"population.{sex}", span) for sex in SEXES]
        return np.array(bands).T / POPULATION_BAND_YEARS

    return np.asarray(table(ages) * total("adults")["value"] / table(ADULTS).sum())
