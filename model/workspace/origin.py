"""Whether the figures of a scenario's programmes are still those of a page's worked example."""

from enum import Enum
from functools import cache
from typing import Any

from ..analyses.budget.example import example_budget
from ..analyses.contracts.example import FIGURES, example_contracts, made_up_figures
from ..analyses.kinds import kind_in
from ..analyses.packages.provision import example_entries
from ..analyses.trials.arms.worked_trials import TRIALS, has_worked_cost, trial_settings
from ..analyses.trials.programmes.quitter_groups import RATE_KEYS, counted_rate, entered_rate
from ..inputs.countries import Country
from ..inputs.scenario.fields import Settings

_DIGITS = 4


class Origin(Enum):
    EXAMPLE = "Example"
    MIXED = "Example, partly changed"
    OWN = "Your figures"

    @classmethod
    def of(cls, *, whole: bool, in_part: bool) -> "Origin":
        return cls.EXAMPLE if whole else cls.MIXED if in_part else cls.OWN


@cache
def _trial_rates() -> frozenset[float]:
    arms = (arm["quit_rate"] for trial in TRIALS for arm in trial_settings(trial)["arms"])
    programmes = trial_settings("dental-trial")["programmes"]
    counted = (counted_rate(entry, follow_up) for entry in programmes for follow_up in RATE_KEYS)
    return frozenset(round(rate, _DIGITS) for rate in (*arms, *counted))


def _packages(settings: Settings, country: Country) -> Origin:
    packages, examples = settings.get("packages", ()), example_entries(country)
    entries = [entry for package in packages for entry in package.get("interventions", ())]
    is_named = not packages or any(each.get("start_from") == "example" for each in packages)
    return Origin.of(
        whole=not entries if is_named else entries == examples,
        in_part=is_named or any(e.items() <= entry.items() for e in examples for entry in entries),
    )


def _contracts(settings: Settings, country: Country) -> Origin:
    def figures(entries: list[Settings]) -> list[list[Any]]:
        return [[each.get(key) for key in FIGURES] for each in entries]

    own, (today, bid) = figures(settings["contracts"]), figures(example_contracts(country))
    # Today's is an estimate of the real service, where we hold one, and not made up.
    made_up = [*made_up_figures(country.prices), bid]
    pairs = [(each, other) for each in own for other in made_up]
    in_part = any(each[0] == other[0] or each[1:] == other[1:] for each, other in pairs)
    return Origin.of(whole=own == [today, bid], in_part=in_part)


def _arms(settings: Settings) -> Origin:
    arms = settings["arms"]
    rates = [round(arm["quit_rate"], _DIGITS) in _trial_rates() for arm in arms]
    costs = [has_worked_cost(arm) for arm in arms if arm["cost"]]
    return Origin.of(whole=all([*rates, *costs]), in_part=any([*rates, *costs]))


def _programmes(settings: Settings) -> Origin:
    follow_up, entries = settings.get("follow_up", "first"), settings["programmes"]
    rates = [round(entered_rate(each, follow_up), _DIGITS) in _trial_rates() for each in entries]
    # A page drops the example's quitters once any of its figures is changed.
    whole = all(rates) and all("quitters" in entry for entry in entries)
    return Origin.of(whole=whole, in_part=any(rates))


def origin_of(settings: Settings, country: Country) -> Origin:
    """`country` is the place before the user's changes. The settings must be valid."""
    match kind_in(settings).key:
        case "packages":
            return _packages(settings, country)
        case "contracts":
            return _contracts(settings, country)
        case "arms":
            return _arms(settings)
        case "programmes":
            return _programmes(settings)
        case "budget":
            whole = settings["budget"]["amount"] == example_budget(country)
        case "register":
            whole = settings["register"].get("source") == "synthetic"
        case _:
            whole = False
    return Origin.of(whole=whole, in_part=False)
