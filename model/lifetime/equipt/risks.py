"""What one year holds for a current and a former smoker of each age and sex.

Arrays have the shape (age, sex, values), so that a pass over age reads whole rows.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...inputs.arrays import Array
from ...inputs.cohort import SEXES
from ...inputs.countries import smoking_shares
from ...inputs.parameters import Inputs

AGES = range(16, 100)
FIRST_AGE_AT_RISK = 35
DISEASES = {
    "lung_cancer": "Lung cancer",
    "chd": "Heart disease",
    "copd": "COPD",
    "stroke": "Stroke",
}
STATUSES = ("current", "former")
_AT_RISK = slice(AGES.index(FIRST_AGE_AT_RISK), None)


class ByStatus(NamedTuple):
    current: Array
    former: Array


@dataclass(frozen=True)
class Year:
    survival: ByStatus
    prevalence: Mapping[str, ByStatus]
    utility: ByStatus


@dataclass(frozen=True)
class _Tables:
    shares: ByStatus
    in_population: Mapping[str, Array]
    relative_risks: Mapping[str, ByStatus]


@lru_cache(maxsize=16)
def _tables(inputs: Inputs) -> _Tables:
    def read(table: str, ages: range = AGES, *, interpolate: bool = False) -> Array:
        by_sex = [inputs.by_age(f"{table}.{sex}", ages, interpolate=interpolate) for sex in SEXES]
        return np.stack(by_sex, axis=1)[:, :, None]

    in_population = {
        "death": read("death_risk"),
        "lung_cancer": read("equipt.lung_cancer_prevalence", interpolate=True),
        **{disease: read(f"equipt.prevalence.{disease}") for disease in ("chd", "copd", "stroke")},
    }
    relative_risks = {
        risk: ByStatus(
            *(read(f"equipt.relative_risk.{s}.{risk}", AGES[_AT_RISK]) for s in STATUSES)
        )
        for risk in in_population
    }
    shares = ByStatus(*(share.T[_AT_RISK, :, None] for share in smoking_shares(inputs, AGES)))
    return _Tables(shares, in_population, relative_risks)


def _split(tables: _Tables, risk: str, numbers: Mapping[str, Array]) -> ByStatus:
    """x_never = x / (p_never + p_current RR_current + p_former RR_former), times each RR."""
    shares, overall = tables.shares, tables.in_population[risk]
    current, former = (
        published * numbers[f"equipt.risk_scale.{risk}.{status}"]
        for status, published in zip(STATUSES, tables.relative_risks[risk], strict=True)
    )
    never = shares.current * current
    never += shares.former * former
    never += 1 - shares.current - shares.former
    np.divide(overall[_AT_RISK], never, out=never)
    split = np.empty((len(STATUSES), len(AGES), *never.shape[1:]))
    split[:, : _AT_RISK.start] = overall[: _AT_RISK.start]
    np.multiply(never, current, out=split[0, _AT_RISK])
    np.multiply(never, former, out=split[1, _AT_RISK])
    return ByStatus(*np.minimum(split, 1, out=split))


def _utility_lost(prevalences: list[Array], decrements: list[Array]) -> Array:
    """The expected largest decrement, when the diseases are independent.

    A disease counts when somebody has it and no worse one. Ties go to the earlier disease.
    """
    counted = [share * loss for share, loss in zip(prevalences, decrements, strict=True)]
    for first, second in combinations(range(len(counted)), 2):
        first_is_worse = decrements[first] >= decrements[second]
        for worse, milder, where in (
            (first, second, first_is_worse),
            (second, first, ~first_is_worse),
        ):
            if where.any():
                counted[milder] *= 1 - prevalences[worse] * where
    return sum(counted[1:], counted[0])


def survival(inputs: Inputs, numbers: Mapping[str, Array]) -> ByStatus:
    return ByStatus(*(1 - risk for risk in _split(_tables(inputs), "death", numbers)))


def prevalence(inputs: Inputs, numbers: Mapping[str, Array]) -> dict[str, ByStatus]:
    return {disease: _split(_tables(inputs), disease, numbers) for disease in DISEASES}


def one_year(inputs: Inputs, numbers: Mapping[str, Array]) -> Year:
    ill = prevalence(inputs, numbers)
    decrements = [numbers[f"equipt.decrement.{disease}"] for disease in DISEASES]
    former = numbers["equipt.utility.former"]
    healthy = (former - numbers["equipt.utility.gap"], former)
    utility = (
        level - _utility_lost([ill[disease][status] for disease in DISEASES], decrements)
        for status, level in enumerate(healthy)
    )
    return Year(survival(inputs, numbers), ill, ByStatus(*utility))
