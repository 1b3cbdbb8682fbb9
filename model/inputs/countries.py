"""A country and its local areas. Each is a folder of `parameters/countries/`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Literal, get_args

import numpy as np

from .arrays import Array
from .cohort import SEXES, Cohort
from .data_files import PARAMETERS, country_folder, country_folders, read_rows, read_toml, sources
from .errors import InputError, unknown
from .money import Prices
from .parameter_files import load_parameters
from .parameters import Grade, Inputs, Parameter

Payer = Literal["local", "health", "national"]
PAYERS: tuple[Payer, ...] = get_args(Payer)
ADULTS = range(18, 101)
OLDEST_SMOKER = 85
POPULATION_BAND_YEARS = 5
PEOPLE = ("population.", "smoking.")
"""The prefixes of the inputs that `smoking_shares` and `smokers_by_age` read."""

_COMMON_FILES = (
    "country.toml",
    "interventions.toml",
    "equipt/inputs.toml",
    "equipt/calibrated.toml",
)


@dataclass(frozen=True)
class Area:
    code: str
    name: str
    region: str
    """Empty for a region itself."""
    adults: float
    smokers: float
    """In the year of the survey, which sets the pattern and not the level."""
    source: str


@dataclass(frozen=True)
class Country:
    key: str
    name: str
    prices: Prices
    youngest_smoker: int
    payers: tuple[str, ...]
    """What each of `PAYERS` is called here."""
    inputs: Inputs
    areas: tuple[Area, ...]

    def changed(self, changes: Mapping[str, float]) -> "Country":
        return replace(self, inputs=self.inputs.changed(changes))

    def payer_name(self, payer: Payer) -> str:
        return self.payers[PAYERS.index(payer)]

    @property
    def ages(self) -> range:
        return range(self.youngest_smoker, OLDEST_SMOKER + 1)

    @cached_property
    def cohort(self) -> Cohort:
        smokers = smokers_by_age(self.inputs, self.ages)
        return Cohort.of(
            (sex, age, count)
            for sex, counts in zip(SEXES, smokers, strict=True)
            for age, count in zip(self.ages, counts, strict=True)
        )

    def area(self, name_or_code: str) -> Area:
        for area in self.areas:
            if name_or_code.casefold() in (area.name.casefold(), area.code.casefold()):
                return area
        if not self.areas:
            raise InputError(
                f"The area is '{name_or_code}', but {self.name} has no local areas. "
                "Give the number of smokers instead."
            )
        raise unknown("area", name_or_code, (area.name for area in self.areas))

    def smokers(self, area_name: str | None = None) -> Parameter:
        """The number of smokers in the country, or in one of its areas."""
        area = self.area(area_name) if area_name else None
        local_areas = [each for each in self.areas if each.region]
        if local_areas and "smoking.prevalence" in self.inputs:
            prevalence = self.inputs["smoking.prevalence"]
            count = prevalence.value * sum(each.adults for each in local_areas)
            note = f"The areas' adults at the national smoking rate of {prevalence.value:.1%}."
            source = f"{prevalence.source}; {local_areas[0].source}"
        else:
            count = float(smokers_by_age(self.inputs, self.ages).sum())
            note = f"People aged {self.ages[0]} to {self.ages[-1]} times their smoking rates."
            source = "; ".join(sorted({p.source for p in self.inputs.select(*PEOPLE).values()}))
        if area:
            count *= area.smokers / sum(each.smokers for each in local_areas)
            note += " The area keeps the share of smokers that it had in the local survey."
        return Parameter(
            "smokers", "Smokers", round(count), "people", Grade.DERIVED, source, note, group="Place"
        )


def _by_sex(inputs: Inputs, table: str, ages: range) -> Array:
    return np.array([inputs.by_age(f"{table}.{sex}", ages) for sex in SEXES])


def _people(inputs: Inputs, ages: range) -> Array:
    return _by_sex(inputs, "population", ages) / POPULATION_BAND_YEARS


def smoking_shares(inputs: Inputs, ages: range) -> tuple[Array, Array]:
    """The shares of current and of former smokers, by sex and age.

    Where there is a newer national rate, the survey gives only the pattern. Those who no longer
    smoke count as former smokers.
    """
    current = _by_sex(inputs, "smoking.current", ages)
    ever = current + _by_sex(inputs, "smoking.former", ages)
    if (ever > 1 + 1e-9).any():
        sex, age = np.argwhere(ever > 1 + 1e-9)[0]
        raise InputError(
            f"Current and former smokers are {ever[sex, age]:.1%} of {SEXES[sex]}s aged "
            f"{ages[age]}. Together they cannot be more than 100%."
        )
    if "smoking.prevalence" in inputs:
        adults = _people(inputs, ADULTS)
        smokers = (adults * _by_sex(inputs, "smoking.current", ADULTS)).sum()
        if smokers > 0:
            current = current * inputs["smoking.prevalence"].value * adults.sum() / smokers
        if (current > 1).any():
            raise InputError("The national smoking rate puts an age group above 100% smokers.")
    return current, np.maximum(ever - current, 0)


def smokers_by_age(inputs: Inputs, ages: range) -> Array:
    return _people(inputs, ages) * smoking_shares(inputs, ages)[0]


@cache
def country_names() -> Mapping[str, str]:
    return {
        key: read_toml(folder / "country.toml").get("name", key)
        for key, folder in country_folders().items()
    }


@lru_cache(maxsize=32)
def load_country(
    key: str, as_published: bool = False, currency: str | None = None, year: int | None = None
) -> Country:
    """With money in the country's own currency and today's prices, unless others are given."""
    folder = country_folder(key)
    common = read_toml(PARAMETERS / "country.toml")
    settings = common | read_toml(folder / "country.toml")
    for field in ("name", "currency"):
        if field not in settings:
            raise InputError(f"country.toml for {key} has no {field}.")
    usual = settings["currency"]
    if as_published:
        usual = settings.get("published_currency", usual)
    prices = Prices(key, currency or usual, year or settings["price_year"])
    files = [PARAMETERS / name for name in _COMMON_FILES]
    files += [
        file for name in ("country", "calibrated") if (file := folder / f"{name}.toml").exists()
    ]
    inputs = load_parameters(files, prices, as_published=as_published, tables_in=folder)
    return Country(
        key=key,
        name=settings["name"],
        prices=prices,
        youngest_smoker=settings["youngest_smoker"],
        payers=tuple(settings[f"{payer}_payer"] for payer in PAYERS),
        inputs=inputs,
        areas=_areas(folder / "areas.csv"),
    )


def _areas(file: Path) -> tuple[Area, ...]:
    """The regions, which are the sums of their areas, and then the areas."""
    if not file.exists():
        return ()
    rows = read_rows(file)
    for row in rows:
        if row.get("source") not in sources() or row.get("grade") not in list(Grade):
            raise InputError(f"The area {row['name']} needs a known source and grade.")

    def total(code: str, name: str, region: str, parts: list[dict[str, str]]) -> Area:
        adults, smokers = (sum(float(part[n]) for part in parts) for n in ("adults", "smokers"))
        return Area(code, name, region, adults, smokers, sources()[parts[0]["source"]]["citation"])

    regions = [
        total(code, name, "", [row for row in rows if row["region"] == name])
        for name, code in sorted({(row["region"], row["region_code"]) for row in rows})
    ]
    return (*regions, *(total(row["code"], row["name"], row["region"], [row]) for row in rows))
