"""England's own people, for totals over the whole country."""

from typing import Any

import numpy as np

from ..inputs.arrays import Array
from ..inputs.countries import load_country
from ..inputs.data_files import PARAMETERS, read_rows, read_toml

OBSERVED = PARAMETERS / "lifecourse" / "observed"
_AGES = range(16, 110)


def total(name: str) -> dict[str, Any]:
    return dict(read_toml(OBSERVED / "totals.toml")[name])


def people(ages: range) -> Array:
    """By (age, sex). The sexes, and the ages from 90, are split as in the United Kingdom."""
    counted = np.array([float(row["people"]) for row in read_rows(OBSERVED / "people.csv")])
    inputs = load_country("england").inputs
    pattern = inputs.by_age_and_sex("population", _AGES)
    group = np.minimum(np.arange(len(_AGES)), len(counted) - 1)
    scale = counted / np.bincount(group, pattern.sum(axis=1))
    return np.asarray(pattern * scale[group, None])[ages.start - _AGES.start :][: len(ages)]
