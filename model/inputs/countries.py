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
from .money import Prices, own_currency
from .parameter_files import load_parameters
from .parameters import PLACE, Grade, Inputs, Parameter

Payer = Literal["local", "health", "national"]
PAYERS: tuple[Payer, ...] = get_args(Payer)
ADULTS = range(18, 101)
OLDEST_SMOKER = 85
POPULATION_BAND_YEARS = 5
NATIONAL_RATE = "smoking.prevalence"
PEOPLE = ("population.", "smoking.")
"""The prefixes of the inputs that `smoking_shares` and `smokers_by_age` read."""

# The column of areas.csv that holds each fifth. A band is spread evenly over its fifths.
_BANDS = ("fifth_1", "fifths_2_3", "fifths_2_3", "fifths_4_5", "fifths_4_5")
_COMMON_FILES = (
    "country.toml",
    "interventions.toml",
    "services/clients.toml",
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
    deprivation: tuple[float, ...] = ()
    """The shares of its adults in each fifth of the country, the most deprived first."""
    deprivation_source: str = ""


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
    stand_in: str = ""
    """For a country that we lack, the name of the one whose figures it borrows."""
    unchanged: Inputs | None = None

    def changed(self, changes: Mapping[str, float]) -> "Country":
        return replace(self, inputs=self.inputs.changed(changes), unchanged=self.defaults)

    @property
    def defaults(self) -> Inputs:
        """Its inputs before the user's changes."""
        return self.unchanged or self.inputs

    @property
    def borrowing(self) -> tuple[str, ...]:
        """What a reader must know of a country that we lack. Nothing for one that we have."""
        if not self.stand_in:
            return ()
        own = sum(p.grade is Grade.YOURS for p in self.inputs.values())
        text = (
            f"{self.name} has {own:,} of {len(self.inputs):,} inputs of its own, and borrows the "
            f"rest from {self.stand_in}."
        )
        if self._borrows("population."):
            text += " That includes some or all of its population, so check the number of smokers."
        theirs = own_currency(self.key)
        if (self.prices.currency, self.prices.rate) != (theirs, 1):
            rate = f"{self.prices.rate:,.6g} {self.prices.currency}"
            text += f" Borrowed money is converted at {rate} to 1 {theirs}."
        return (text,)

    def _borrows(self, *prefixes: str) -> bool:
        grades = {p.grade for p in self.inputs.select(*prefixes).values()}
        return bool(self.stand_in) and Grade.TRANSFERRED in grades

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
        if local_areas and NATIONAL_RATE in self.inputs:
            prevalence = self.inputs[NATIONAL_RATE]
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
        grade = Grade.TRANSFERRED if self._borrows(*PEOPLE) else Grade.DERIVED
        return Parameter(
            "smokers", "Smokers", round(count), "people", grade, source, note, group=PLACE
        )


def _people(inputs: Inputs, ages: range) -> Array:
    return inputs.by_age_and_sex("population", ages).T / POPULATION_BAND_YEARS


def smoking_shares(inputs: Inputs, ages: range, rate: float | None = None) -> tuple[Array, Array]:
    """The shares of current and of former smokers, by sex and age.

    Where there is a newer national rate, the survey gives only the pattern. Those who no longer
    smoke count as former smokers. `rate` is the national rate of some other year.
    """
    current = inputs.by_age_and_sex("smoking.current", ages).T
    ever = current + inputs.by_age_and_sex("smoking.former", ages).T
    if (ever > 1 + 1e-9).any():
        sex, age = np.argwhere(ever > 1 + 1e-9)[0]
        raise InputError(
            f"Current and former smokers are {ever[sex, age]:.1%} of {SEXES[sex]}s aged "
            f"{ages[age]}. Together they cannot be more than 100%."
        )
    if rate is None and NATIONAL_RATE in inputs:
        rate = inputs[NATIONAL_RATE].value
    if rate is not None:
        adults = _people(inputs, ADULTS)
        smokers = (adults * inputs.by_age_and_sex("smoking.current", ADULTS).T).sum()
        if smokers > 0:
            current = current * rate * adults.sum() / smokers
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
    return Country(
        key=key,
        name=settings["name"],
        prices=prices,
        youngest_smoker=settings["youngest_smoker"],
        payers=tuple(settings[f"{payer}_payer"] for payer in PAYERS),
        inputs=_inputs(prices, as_published=as_published),
        areas=_areas(folder / "areas.csv"),
    )


@lru_cache(maxsize=8)
def load_own_country(
    key: str, name: str, currency: str, rate: float | None, year: int | None, *, national_rate: bool
) -> Country:
    """A country that we lack, with the figures of `key` but not its areas or its payers.

    The stand-in's national smoking rate would rescale the user's smoking table, so it is kept
    only with `national_rate`, for a user who replaces it.
    """
    base = load_country(key, False, None, year)
    if rate is None and currency != base.prices.currency:
        raise InputError(
            f"own_country.rate is missing. {base.name}'s money must be converted, so give the "
            f"number of {currency} that 1 {base.prices.currency} is worth."
        )
    prices = replace(base.prices, currency=currency, rate=rate or 1.0)

    def borrowed(parameter: Parameter) -> Parameter:
        if parameter.grade is Grade.ASSUMED:
            return parameter
        note = f"{parameter.note} Borrowed from {base.name}.".strip()
        return replace(parameter, grade=Grade.TRANSFERRED, note=note)

    inputs = Inputs(
        borrowed(parameter)
        for parameter in _inputs(prices, as_published=False).values()
        if national_rate or parameter.key != NATIONAL_RATE
    )
    common = read_toml(PARAMETERS / "country.toml")
    payers = tuple(common[f"{payer}_payer"] for payer in PAYERS)
    return Country(key, name, prices, base.youngest_smoker, payers, inputs, (), base.name)


def _inputs(prices: Prices, *, as_published: bool) -> Inputs:
    folder = country_folder(prices.country)
    files = [PARAMETERS / name for name in _COMMON_FILES]
    own = ["country", "calibrated"]
    if not as_published:
        files.append(PARAMETERS / "services" / "today.toml")
        own.append("today")
    files += [file for name in own if (file := folder / f"{name}.toml").exists()]
    return load_parameters(files, prices, as_published=as_published, tables_in=folder)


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
        area = Area(code, name, region, adults, smokers, sources()[parts[0]["source"]]["citation"])
        if "deprivation_source" not in parts[0]:
            return area
        fifths = [
            sum(float(part["adults"]) * float(part[band]) for part in parts) / _BANDS.count(band)
            for band in _BANDS
        ]
        return replace(
            area,
            deprivation=tuple(round(people / sum(fifths), 4) for people in fifths),
            deprivation_source=sources()[parts[0]["deprivation_source"]]["citation"],
        )

    regions = [
        total(code, name, "", [row for row in rows if row["region"] == name])
        for name, code in sorted({(row["region"], row["region_code"]) for row in rows})
    ]
    return (*regions, *(total(row["code"], row["name"], row["region"], [row]) for row in rows))
