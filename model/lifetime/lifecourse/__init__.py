"""The life-course model: relapse, risk that falls slowly, and nine diseases by their new cases."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from ...inputs.countries import NATIONAL_RATE, PEOPLE, Area, Country
from ...inputs.data_files import country_folder
from ...inputs.errors import InputError
from ...inputs.money import Prices
from ...inputs.parameter_files import load_parameters
from ...inputs.parameters import Grade, Inputs, Parameter
from ...inputs.scenario.basis import Basis
from ..interface import PERSPECTIVES, Control, Declaration
from .engine import LifeCourse
from .rewards import UTILITY_GAP, WORKHORSE_WEIGHT
from .risks import BACKGROUND_QUITTING, RELAPSE
from .settings import COST_SETS, FIFTHS, LifeCourseSettings
from .tables import FOLDER, tables_of

__all__ = ["MODEL", "LifeCourse"]

_REGIONAL = "lifecourse.regional_spend."
_ADULTS = "lifecourse.adults."
_AT_LIFE_TABLE = "lifecourse.smoking_in_life_table"


@lru_cache(maxsize=16)
def _defaults(prices: Prices) -> Inputs:
    files = [FOLDER / f"{name}.toml" for name in ("risks", "costs", "derived")]
    folder = country_folder(prices.country)
    if (own := folder / "lifecourse.toml").exists():
        files.append(own)
    inputs = load_parameters(files, prices, as_published=False, tables_in=folder)
    if prices.rate is None:
        return inputs
    # A country of the user's own has neither its stand-in's deprivation nor its smoking rate.
    theirs = (_ADULTS, _AT_LIFE_TABLE, "lifecourse.smoking_ratio.", "lifecourse.deprivation.")
    return Inputs(p for key, p in inputs.items() if not key.startswith(theirs))


def _local(defaults: Inputs, area: Area) -> Iterator[Parameter]:
    region = (area.region or area.name).lower().replace(" ", "_")
    if spend := defaults.get(_REGIONAL + region):
        yield replace(spend, key="lifecourse.tobacco_spend")
    note = (
        "The source has three bands, each spread evenly over its fifths. They are approximate: "
        "the most deprived share is over 20 points too low in Newham."
    )
    for usual, share in zip(defaults.select(_ADULTS).values(), area.deprivation, strict=False):
        yield replace(usual, value=share, source=area.deprivation_source, note=note)


def _fixed(inputs: Inputs, values: Mapping[str, float], setting: str) -> Inputs:
    """What a setting decides is no longer uncertain, and cannot be set another way too."""
    for key, value in values.items():
        if inputs[key].grade is Grade.YOURS and inputs[key].value != value:
            raise InputError(
                f"{inputs[key].label} ({key}) is {inputs[key].value:g}, but {setting} sets it to "
                f"{value:g}. Remove one of them."
            )
    return inputs | Inputs(replace(inputs[k].changed(v), se=0.0) for k, v in values.items())


def build(choice: Basis, country: Country) -> LifeCourse:
    settings, own = choice.settings_of(LifeCourseSettings), _defaults(country.prices)
    if choice.area_name:
        own |= Inputs(_local(own, country.area(choice.area_name)))
    own = Inputs(p for key, p in own.items() if not key.startswith(_REGIONAL))
    shared = country.inputs.select("discount.", "death_risk.", "productivity.", *PEOPLE)
    if _AT_LIFE_TABLE in own:
        shared = Inputs(p for key, p in shared.items() if key != NATIONAL_RATE)
    inputs = own.changed(choice.changes) | shared
    if settings.deprivation and not own.select(_ADULTS):
        raise InputError(
            f"deprivation is {settings.deprivation}, but there are no rates by deprivation for "
            f"{country.name}. Only England has them."
        )
    if settings.for_good:
        inputs = _fixed(inputs, {RELAPSE: 0.0, BACKGROUND_QUITTING: 0.0}, "for_good")
    if settings.disease_costs != "mean":
        weight = float(settings.disease_costs == "workhorse")
        inputs = _fixed(inputs, {WORKHORSE_WEIGHT: weight}, "disease_costs")
    tables_of(inputs)  # Refuses tables that cannot go together.
    return LifeCourse(
        inputs,
        country.prices,
        settings.perspective or "health_care",
        settings.disease_costs,
        settings.living_longer,
        settings.deprivation,
        settings.for_good,
    )


_CONTROLS = (
    Control(
        "perspective",
        "Whose costs",
        choices=lambda: {key: each.label for key, each in reversed(list(PERSPECTIVES.items()))},
        in_force=lambda settings: settings.get("perspective") or "health_care",
        help="Social care is councils', and society's adds time off work.",
    ),
    Control(
        "disease_costs",
        "Disease costs",
        choices=lambda: COST_SETS,
        in_force=lambda settings: settings.get("disease_costs", "mean"),
        help="Two published sets of the NHS's costs differ twofold.",
    ),
    Control(
        "deprivation",
        "Quitters come from",
        choices=lambda: {None: "All the smokers here", **FIFTHS},
        in_force=lambda settings: settings.get("deprivation"),
        help="Fifths of England, by deprivation. This changes what a quitter gains, and not how "
        "many quit.",
        applies=lambda settings: (
            settings.get("country", "england") == "england" and "own_country" not in settings
        ),
    ),
    Control.switch(
        "living_longer",
        "Count the cost of living longer",
        "Takes care for other illness in the added years off the savings.",
    ),
    Control.switch(
        "for_good",
        "Quitting is for good",
        "Nobody relapses, and no other smoker quits later.",
        offered=False,
    ),
)
_KEY_INPUTS = {
    RELAPSE: ("Quitters who start again after a year (%)", 5.0),
    BACKGROUND_QUITTING: ("Smokers who quit anyway each year (%)", 0.5),
    UTILITY_GAP: ("Quality of life lost by smoking itself", 0.01),
}
MODEL = Declaration(LifeCourse, build, LifeCourseSettings, _CONTROLS, key_inputs=_KEY_INPUTS)
