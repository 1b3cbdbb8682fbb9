"""The dental-clinic trial's own values per quitter: Table 3 of Feldman et al. 2019."""

from collections.abc import Iterable
from functools import lru_cache

from ....inputs.data_files import PARAMETERS
from ....inputs.money import Prices
from ....inputs.papers import paper, published_discount
from ....inputs.parameter_files import load_parameters
from ....inputs.parameters import Inputs
from ....lifetime.swedish.settings import SwedishSettings
from .quitter_groups import Group, mix_of
from .scenario import ProgrammesScenario

_BAND_YEARS = 5
_PRINTED_IN = Prices("sweden", "EUR", 2018)


@lru_cache(maxsize=8)
def trial_values(prices: Prices) -> Inputs:
    file = PARAMETERS / "swedish" / "trial_values.toml"
    return load_parameters([file], prices, as_published=True)


def cell_key(measure: str, group: Group) -> str:
    return f"trial_value.{measure}.{group.sex}.{group.age_from}"


def _unprinted(groups: Iterable[Group]) -> Group | None:
    printed = trial_values(_PRINTED_IN)
    for group in groups:
        if (
            cell_key("qalys", group) not in printed
            or group.age_to - group.age_from + 1 != _BAND_YEARS
        ):
            return group
    return None


def why_no_trial_values(scenario: ProgrammesScenario) -> str | None:
    """What in the scenario the table cannot follow, as the end of a sentence."""
    rate = published_discount("swedish").value
    changed = [
        key
        for key, value in scenario.changes.items()
        if key.startswith(("swedish.", "death_risk.")) or ("discount." in key and value != rate)
    ]
    groups = mix_of(scenario.programmes, scenario.follow_up)
    swedish = scenario.settings_of(SwedishSettings)
    unprinted = _unprinted(groups)
    reasons = (
        (scenario.model != "swedish", "come from the Swedish model alone"),
        (scenario.country_key != paper("swedish").country or scenario.own_country, "are Sweden's"),
        (swedish.perspective not in (None, "societal"), "count all of society's costs"),
        (swedish.preset, "cannot follow a sensitivity analysis"),
        (scenario.years, "are lifetime totals"),
        (changed, f"cannot follow a change to {', '.join(changed[:3])}"),
        (scenario.value_per_quitter, "cannot be used together with value_per_quitter"),
        (not groups, "need quitters by age group and sex"),
        (unprinted, f"leave out {unprinted.label.lower() if unprinted else ''}"),
    )
    return next((reason for applies, reason in reasons if applies), None)
