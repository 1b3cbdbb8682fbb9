"""A country and its local areas. Each is a folder of `parameters/countries/`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from typing import Literal, get_args

import numpy as np

from .arrays import Array
from .cohort import SEXES, Cohort
from .data_files import PARAMETERS, country_files, country_folders, folders_of, read_toml, sources
from .errors import InputError
from .money import Prices, own_currency
from .parameter_files import load_parameters
from .parameters import PLACE, Grade, Inputs, Parameter
from .places.areas import EVEN_BANDS, Area, Bands
from .places.atlas import Atlas, atlas_of
from .places.provision import local_provision
from .scenario.place import OwnPlace

Payer = Literal["local", "health", "national"]
PAYERS: tuple[Payer, ...] = get_args(Payer)
ADULTS = range(18, 101)
OLDEST_SMOKER = 85
POPULATION_BAND_YEARS = 5
NATIONAL_RATE = "smoking.prevalence"
ADULT_COUNT = "place.adults"
PEOPLE = ("population.", "smoking.")
"""The prefixes of the inputs that `smoking_shares` and `smokers_by_age` read."""

_COMMON_FILES = (
    "country.toml",
    "interventions.toml",
    "services/clients.toml",
    "equipt/inputs.toml",
    "equipt/calibrated.toml",
)


@dataclass(frozen=True)
class Country:
    key: str
    name: str
    prices: Prices
    youngest_smoker: int
    payers: tuple[str, ...]
    """What each of `PAYERS` is called here."""
    inputs: Inputs
    atlas: Atlas | None
    stand_in: str = ""
    """For a country that we lack, the name of the one whose figures it borrows."""
    unchanged: Inputs | None = None
    area: Area | None = None
    own: OwnPlace = field(default_factory=OwnPlace)
    as_published: bool = False

    def within(self, names: Sequence[str], own: OwnPlace) -> "Country":
        """With an area's own defaults. As published, an area differs only in its size."""
        if not names:
            return replace(self, own=own)
        if not self.atlas:
            raise InputError(
                f"The area is '{names[0]}', but {self.name} has no local areas. "
                "Give the number of smokers instead."
            )
        area = self.atlas.find(names)
        if area is self.atlas.whole:
            return replace(self, own=own)
        if self.as_published:
            return replace(self, area=area, own=own)
        inputs = _in_area(self.inputs, self.atlas, tuple(names), self.prices)
        return replace(self, area=area, own=own, inputs=inputs)

    @property
    def place_name(self) -> str:
        return self.own.name or (self.area.name if self.area else self.name)

    @property
    def areas(self) -> tuple[Area, ...]:
        return self.atlas.areas if self.atlas else ()

    @property
    def share(self) -> float:
        """The area's share of the country's smokers."""
        return self.area.surveyed / self.atlas.whole.surveyed if self.area and self.atlas else 1.0

    @property
    def national_bands(self) -> Bands:
        """Even, unless its councils are banded on another country's scale."""
        borrows = self.atlas and len(folders_of(self.key)) > 1
        return (self.atlas.whole.bands if self.atlas and borrows else None) or EVEN_BANDS

    @property
    def bands(self) -> Bands | None:
        """The place's deprivation, unless it is not known."""
        most, least = self.own.most_deprived, self.own.least_deprived
        if most is not None and least is not None:
            return most, max(1 - most - least, 0.0), least
        return self.area.bands if self.area else self.national_bands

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
        if self._borrows("population.") and not self._has_own(ADULT_COUNT):
            text += " That includes some or all of its population, so check the number of smokers."
        if NATIONAL_RATE not in self.inputs and self._borrows("smoking.current."):
            text += " The borrowed rows of its smoking table are for 2014."
        theirs = own_currency(self.key)
        if (self.prices.currency, self.prices.rate) != (theirs, 1):
            rate = f"{self.prices.rate:,.6g} {self.prices.currency}"
            text += f" Borrowed money is converted at {rate} to 1 {theirs}."
        return (text,)

    def _borrows(self, *prefixes: str) -> bool:
        grades = {p.grade for p in self.inputs.select(*prefixes).values()}
        return bool(self.stand_in) and Grade.TRANSFERRED in grades

    def _has_own(self, prefix: str) -> bool:
        return any(p.grade is Grade.YOURS for p in self.inputs.select(prefix).values())

    def payer_name(self, payer: Payer) -> str:
        return self.payers[PAYERS.index(payer)]

    @property
    def ages(self) -> range:
        return range(self.youngest_smoker, OLDEST_SMOKER + 1)

    @cached_property
    def cohort(self) -> Cohort:
        smokers = smokers_by_age(self._population, self.ages)
        if self.area and self.area.ages and self.atlas and not self.as_published:
            # The country's smokers, tilted by how much of each age band lives in the area.
            starts, everybody = sorted(self.area.ages), self.atlas.whole.ages
            tilt = np.array([self.area.ages[start] / everybody[start] for start in starts])
            smokers = smokers * tilt[np.maximum(np.searchsorted(starts, self.ages, "right") - 1, 0)]
        return Cohort.of(
            (sex, age, count)
            for sex, counts in zip(SEXES, smokers, strict=True)
            for age, count in zip(self.ages, counts, strict=True)
        )

    @property
    def _population(self) -> Inputs:
        """England's table is the United Kingdom's, so what is borrowed of it is cut to size."""
        if not self.stand_in or ADULT_COUNT not in self.inputs:
            return self.inputs
        scale = self.inputs[ADULT_COUNT].value / float(_people(self.defaults, ADULTS).sum())
        cells = self.inputs.select("population.").values()
        return self.inputs | Inputs(
            replace(p, value=p.value * scale) for p in cells if p.grade is not Grade.YOURS
        )

    def _national_adults(self) -> Parameter:
        has_own_table = self.stand_in and self._has_own("population.")
        if ADULT_COUNT in self.inputs and (not has_own_table or self._has_own(ADULT_COUNT)):
            return self.inputs[ADULT_COUNT]
        count = float(_people(self._population, ADULTS).sum())
        return self._counted(ADULT_COUNT, "Adults", count, "The sum of the population table.")

    def _counted(self, key: str, label: str, count: float, note: str) -> Parameter:
        read = self.inputs.select(*PEOPLE).values()
        source, grade = "; ".join(sorted({p.source for p in read})), Grade.DERIVED
        if self.atlas:
            first, *others = (self.area or self.atlas.whole).members
            source = sources()[first.source]["citation"]
            if not others:
                note = f"{note} {sources()[first.source]['method']}"
                grade = Grade.TRANSFERRED if first.grade is Grade.TRANSFERRED else grade
        grade = Grade.TRANSFERRED if self._borrows(*PEOPLE) else grade
        return Parameter(key, label, round(count), "people", grade, source, note, group=PLACE)

    def usual_adults(self) -> Parameter:
        """The place's, before any figure in `own`."""
        national = self._national_adults()
        if not (self.area and self.atlas):
            return national
        count = national.value * self.area.adults / self.atlas.whole.adults
        return self._counted(ADULT_COUNT, national.label, count, "The sum of its councils.")

    def smokers(self) -> Parameter:
        """The place's. Where the user gives its adults, it keeps its smoking rate."""
        if NATIONAL_RATE in self.inputs:
            rate = self.inputs[NATIONAL_RATE].value
            count = rate * self._national_adults().value
            note = f"{self.name}'s adults at its smoking rate of {rate:.1%}."
        else:
            count = float(smokers_by_age(self._population, self.ages).sum())
            note = f"People aged {self.ages[0]} to {self.ages[-1]} times their smoking rates."
        if self.area:
            note += " The area keeps the share of smokers that it had in the local survey."
        if self.own.adults and (usual := self.usual_adults().value):
            count *= self.own.adults / usual
            note += " It is scaled to your number of adults."
        return self._counted("smokers", "Smokers", count * self.share, note)


@lru_cache(maxsize=8)
def _in_area(inputs: Inputs, atlas: Atlas, names: tuple[str, ...], prices: Prices) -> Inputs:
    return inputs | Inputs(local_provision(inputs, atlas.find(names), atlas, prices))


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
    settings = read_toml(PARAMETERS / "country.toml")
    for file in country_files(key, "country.toml"):
        settings |= read_toml(file)
    for needed in ("name", "currency"):
        if needed not in settings:
            raise InputError(f"country.toml for {key} has no {needed}.")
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
        atlas=atlas_of(key),
        as_published=as_published,
    )


@lru_cache(maxsize=8)
def load_own_country(
    key: str, name: str, currency: str, rate: float | None, year: int | None, *, national_rate: bool
) -> Country:
    """A country that we lack, with the figures of `key` but not its areas or its payers.

    Without `national_rate` it lacks the stand-in's, which would rescale the user's smoking table.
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
    return Country(key, name, prices, base.youngest_smoker, payers, inputs, None, base.name)


def _inputs(prices: Prices, *, as_published: bool) -> Inputs:
    files = [PARAMETERS / name for name in _COMMON_FILES]
    own = ["country.toml", "calibrated.toml"]
    if not as_published:
        files.append(PARAMETERS / "services" / "today.toml")
        own.append("today.toml")
    files += country_files(prices.country, *own)
    folders = folders_of(prices.country)
    return load_parameters(files, prices, as_published=as_published, tables_in=folders)
