"""One intervention's boxes: people, cost and quit rate, or for analysts its share and ratio."""

from collections.abc import Callable
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass

import streamlit as st

from model import InputError
from model.analyses.packages.everyday import Everyday, everyday
from model.analyses.packages.provision import Provision
from model.analyses.packages.scenario import (
    LARGEST_EFFECT,
    PackageScenario,
    alternatives,
)
from model.appraisal.follow_up import WEEKS_IN_A_YEAR
from model.inputs.parameters import LARGEST_VALUE
from model.inputs.scenario.checking import checked
from model.inputs.scenario.fields import Settings
from model.inputs.scenario.place import MOST_PEOPLE
from model.lifetime.choice import BASIS, LOCALITY, country_of
from model.reporting.numbers import money, people, percent, significant, symbol
from model.workspace.paths import Path

from ..state.defaults import defaults
from ..state.draft import Draft
from ..widgets import controls

_FOLLOW_UPS: dict[float | None, str] = {4: "4 weeks", 12: "12 weeks", 26: "26 weeks", 52: "1 year"}
_PLACE = (*BASIS, *LOCALITY, "smokers", "attempt_rate", "unaided_success", "inputs", "today")


@dataclass(frozen=True)
class Standing:
    """Each intervention's figures today and in the package being edited, by its key."""

    today: dict[str, Everyday]
    package: dict[str, Everyday]


def _without_typed(package: Settings) -> Settings:
    plain = deepcopy(package)
    for entry in plain["interventions"]:
        for typed, usual, value in (("people", "reach", 0.0), ("quit_rate", "effect", 1.0)):
            if entry.pop(typed, None) is not None:
                entry[usual] = value
    return plain


def standing(draft: Draft, package: Settings) -> Standing:
    """Refused figures stay in their boxes, so the other boxes are filled in without them."""
    place = {key: value for key, value in draft.settings.items() if key in _PLACE}
    basis = {key: value for key, value in place.items() if key in (*BASIS, *LOCALITY)}

    def of(settings: Settings, entry: Settings) -> Standing:
        scenario = checked(PackageScenario, settings | {"packages": [entry]})
        provision = Provision.of(scenario, country_of(scenario))
        (built,) = provision.packages(*scenario.packages)
        return Standing(everyday(provision, provision.today), everyday(provision, built))

    plain = _without_typed(package)
    for settings, entry in ((place, package), (place, plain), (place | {"today": {}}, plain)):
        with suppress(InputError):
            return of(settings, entry)
    return of(basis, {"name": "Today", "start_from": "current"})


def provided_today(draft: Draft) -> dict[str, Everyday]:
    return standing(draft, {"name": "Nothing", "interventions": []}).today


def in_shares(draft: Draft) -> bool:
    return bool(st.session_state.get(draft.key("shares")))


def shares_switch(draft: Draft) -> None:
    st.toggle(
        "Show shares and ratios",
        key=draft.key("shares"),
        persist_state="session",
        help="For analysts: reach as a share of attempts or of smokers, the price without aids or "
        "delivery, and the effect as a ratio against no help.",
    )


def _weeks(draft: Draft, path: Path, shown: Everyday) -> float:
    return float(draft.get(*path, "follow_up_weeks", default=shown.usual_weeks))


def summary(draft: Draft, path: Path, today: Everyday) -> str:
    """Today's figures, in the units of the boxes at `path`."""
    each, prices = today.intervention, defaults(draft).prices
    if in_shares(draft):
        return f"today {percent(each.reach.value)} of {each.reaches}"
    if not today.people:
        return "none today"
    rate = percent(today.quit_rate_at(_weeks(draft, path, today)))
    return f"today {people(today.people)}, {money(today.cost_each, prices)}, {rate}"


def only(draft: Draft, path: Path, key: str) -> Callable[[], None]:
    """Removes whatever else says the same thing as this key."""

    def remove() -> None:
        entry = draft.get(*path, default={})
        for other in alternatives(key):
            if other != key:
                entry.pop(other, None)

    return remove


def _box(
    draft: Draft,
    label: str,
    path: Path,
    key: str,
    value: float,
    most: float = LARGEST_VALUE,
    step: float = 1,
    *,
    percent: bool = False,
    after: Callable[[], None] | None = None,
) -> None:
    controls.number(
        draft,
        label,
        (*path, key),
        float(value),
        limits=(0, most),
        step=step,
        percent=percent,
        keep_default=True,
        quick=True,
        after=after or only(draft, path, key),
    )


def _quit_rate(draft: Draft, path: Path, shown: Everyday) -> None:
    weeks = _weeks(draft, path, shown)

    def typed() -> None:
        only(draft, path, "quit_rate")()
        # A rate of the user's own intervention waits until they say when it was measured.
        if not _is_new(draft, path):
            draft.set((*path, "follow_up_weeks"), weeks)

    rate = significant(shown.quit_rate_at(weeks), 3)
    _box(draft, "Quit rate (%)", path, "quit_rate", rate, 1, percent=True, after=typed)


def _is_new(draft: Draft, path: Path) -> bool:
    return draft.get(*path, "name") is not None


def _measured_at(draft: Draft, path: Path, shown: Everyday) -> None:
    options = dict(_FOLLOW_UPS)
    if shown.intervention.reaches == "smokers":
        options = {WEEKS_IN_A_YEAR: options[WEEKS_IN_A_YEAR]}
    usual = None if _is_new(draft, path) else shown.usual_weeks
    if (weeks := draft.get(*path, "follow_up_weeks", default=usual)) is None:
        options = {None: "When?", **options}
    options.setdefault(weeks, f"{weeks or 0:g} weeks")
    controls.choice(draft, "Measured at", (*path, "follow_up_weeks"), options, usual)


def everyday_row(draft: Draft, path: Path, shown: Everyday, *, with_rate: bool = True) -> None:
    currency, cost = symbol(defaults(draft).prices).strip(), shown.cost_each
    count, price, *rest = st.columns([85, 80, 75, 95] if with_rate else 2, gap="xxsmall")
    with count:
        _box(draft, "People a year", path, "people", round(shown.people), MOST_PEOPLE, 100)
    with price:
        rounded = round(cost, 0 if cost >= 100 else 2)
        label = f"Cost each ({currency})" if len(currency) == 1 else f"{currency} each"
        _box(draft, label, path, "cost_each", rounded, step=10)
    if not with_rate:
        return
    with rest[0]:
        _quit_rate(draft, path, shown)
    with rest[1]:
        _measured_at(draft, path, shown)


def shares_row(draft: Draft, path: Path, shown: Everyday) -> None:
    each, currency = shown.intervention, symbol(defaults(draft).prices).strip()
    reach, price, effect = st.columns(3, gap="xxsmall")
    with reach:
        _box(
            draft,
            "Reach (%)",
            path,
            "reach",
            significant(each.reach.value, 4),
            1,
            0.5,
            percent=True,
        )
    with price:
        _box(
            draft, f"Price ({currency})", path, "unit_cost", round(each.unit_cost.value, 2), step=10
        )
    with effect:
        ratio = significant(each.effect.value, 4)
        _box(draft, "Effect (times)", path, "effect", ratio, LARGEST_EFFECT, 0.1)


def row(draft: Draft, path: Path, shown: Everyday) -> None:
    is_promotion = shown.intervention.acts_on == "uptake"
    (shares_row if in_shares(draft) or is_promotion else everyday_row)(draft, path, shown)
