"""Controls for the arms of a trial, whichever lifetime model they run through."""

from itertools import count
from typing import Any

import streamlit as st

from model.inputs.parameters import LARGEST_VALUE
from model.inputs.scenario.arms import MOST_PEOPLE, MOST_TRIAL_QALYS, OLDEST
from model.inputs.scenario.fields import MOST_OPTIONS
from model.present.numbers import symbol
from model.programmes.follow_up import FIRST_WEEK, KEY, WEEKS_IN_A_YEAR, still_quit_at_a_year

from . import controls, settings
from .draft import Draft
from .text import write

COMPARED = ("compare", "against")
_FOLLOW_UPS: dict[float, str] = {4: "4 weeks", 12: "3 months", 26: "6 months"}
# The limits, the step, and whether it is a share.
_FIELDS: dict[str, tuple[tuple[float, float], float, bool]] = {
    "quit_rate": ((0, 1), 1, True),
    "cost": ((0, LARGEST_VALUE), 10, False),
    "cost_se": ((0, LARGEST_VALUE), 10, False),
    "people": ((1, MOST_PEOPLE), 10, False),
    "mean_age": ((0, OLDEST), 1, False),
    "share_male": ((0, 1), 1, True),
    "qalys": ((0, MOST_TRIAL_QALYS), 0.01, False),
    "qalys_se": ((0, MOST_TRIAL_QALYS), 0.01, False),
}
_HELP = {
    "cost": "For each person in the arm, whether or not they quit.",
    "cost_se": "The standard error says how uncertain the mean cost is. Use 0 if it is known.",
    "people": "The fewer people, the less certain the quit rate.",
}


def _arms(draft: Draft) -> list[dict[str, Any]]:
    entries: list[dict[str, Any]] = draft.get("arms")
    return entries


def _row(draft: Draft, index: int, **labels: str) -> None:
    for column, (field, label) in zip(st.columns(len(labels)), labels.items(), strict=True):
        limits, step, percent = _FIELDS[field]
        with column:
            controls.number(
                draft,
                label,
                ("arms", index, field),
                draft.get("arms", index, field, default=0),
                limits=limits,
                step=step,
                percent=percent,
                whole=field == "people",
                keep_default=True,
                help_text=_HELP.get(field),
            )


def quit_rates_and_costs(draft: Draft) -> None:
    """The everyday controls: two for each arm."""
    currency = symbol(settings.defaults(draft).prices).strip()
    for index, arm in enumerate(_arms(draft)):
        with st.container(key=f"arm-{index}", gap="xxsmall"):
            write(arm["name"], "row", aside=f"{arm['people']:,} people, aged {arm['mean_age']:g}")
            _row(draft, index, quit_rate="Quit rate (%)", cost=f"Cost each ({currency})")


def follow_up(draft: Draft) -> None:
    """When and how quitting was measured, and the conversion that follows."""
    weeks = draft.get("follow_up_weeks", default=WEEKS_IN_A_YEAR)
    options = _FOLLOW_UPS | {max(weeks, WEEKS_IN_A_YEAR): "12 months or later"}
    options.setdefault(weeks, f"{weeks:g} weeks")

    def save(key: str, value: object) -> None:
        draft.set((key,), value)
        # A share that was typed for one follow-up does not hold for another.
        draft.set(("inputs", KEY), None)

    left, right = st.columns([6, 5])
    with left:
        controls.choice(
            draft,
            "Quits measured at",
            ("follow_up_weeks",),
            options,
            WEEKS_IN_A_YEAR,
            save=lambda value: save("follow_up_weeks", value),
            help_text="Most people who have stopped at four weeks smoke again within the year.",
        )
    with right:
        validated = controls.choice(
            draft,
            "Validated?",
            ("validated",),
            {True: "Yes", False: "Self-reported"},
            True,
            save=lambda value: save("validated", value),
            help_text="Validated means confirmed by a test, such as for carbon monoxide.",
        )
    usually = not draft.get("as_published")
    if FIRST_WEEK <= weeks < WEEKS_IN_A_YEAR and controls.switch(
        draft,
        "Convert to a twelve-month rate",
        ("convert_quit_rates",),
        default=usually,
        save=lambda on: save("convert_quit_rates", None if on == usually else on),
        help_text="As published, there is no conversion.",
    ):
        share = still_quit_at_a_year(weeks, validated=validated)
        controls.parameter(draft, share, "Of those, still stopped at a year (%)")


def _rename(draft: Draft, index: int, name: str) -> None:
    old = draft.get("arms", index, "name")
    draft.set(("arms", index, "name"), name)
    for key in COMPARED:
        if draft.get(key) == old:
            draft.set((key,), name)


def _remove(draft: Draft, index: int) -> None:
    removed = _arms(draft).pop(index)
    for key in COMPARED:
        if draft.get(key) == removed["name"]:
            draft.set((key,), None)


def _add(draft: Draft) -> None:
    arms = _arms(draft)
    names = (f"Arm {number}" for number in count(len(arms) + 1))
    taken = {arm["name"] for arm in arms}
    arms.append(arms[-1] | {"name": next(name for name in names if name not in taken)})


def _count_qalys(draft: Draft, on: bool) -> None:
    """Switching them off sets them aside, so that they are there on switching back."""
    aside = st.session_state.setdefault(draft.key("trial_qalys"), {})
    for arm in _arms(draft):
        if on:
            arm.update({"qalys": 0.0} | aside.get(arm["name"], {}))
        else:
            aside[arm["name"]] = {key: arm.pop(key) for key in ("qalys", "qalys_se") if key in arm}


def _arm_details(draft: Draft, index: int, *, with_qalys: bool) -> None:
    controls.name(
        draft, "Name", ("arms", index, "name"), save=lambda name: _rename(draft, index, name)
    )
    _row(draft, index, people="People", mean_age="Mean age")
    _row(draft, index, share_male="Men (%)", cost_se="Cost's SE")
    if with_qalys:
        _row(draft, index, qalys="QALYs in the trial", qalys_se="Their SE")
    st.button(
        "Remove this arm",
        key=draft.key("remove", index),
        on_click=_remove,
        args=(draft, index),
        disabled=len(_arms(draft)) == 1,
        type="tertiary",
        icon=":material/delete:",
    )


def details(draft: Draft) -> None:
    """The specialist controls, for an expander."""
    arms = _arms(draft)
    with_qalys = any("qalys" in arm for arm in arms)
    for index in range(len(arms)):
        with st.container(key=f"arm-details-{index}"):
            _arm_details(draft, index, with_qalys=with_qalys)
    st.button(
        "Add an arm",
        on_click=_add,
        args=(draft,),
        disabled=len(arms) >= MOST_OPTIONS,
        icon=":material/add:",
        help=f"It starts as a copy of the last. There can be up to {MOST_OPTIONS}.",
    )
    st.toggle(
        "The trial measured QALYs",
        help="Each arm's mean QALYs during the trial are added to its later ones.",
        **controls.bound(draft.key("with_qalys"), with_qalys, lambda on: _count_qalys(draft, on)),
    )
    controls.switch(
        draft,
        "Pool age and sex",
        ("pool",),
        default=True,
        help_text="Randomised arms differ in age and sex only by chance, so all of them get the "
        "whole trial's.",
    )
    if len(arms) > 2 or any(draft.get(key) for key in COMPARED):
        # Numbered, since an arm may be called anything, even what the default is called.
        names = {arm["name"]: f"{n}. {arm['name']}" for n, arm in enumerate(arms, start=1)}
        for key, label, usual in zip(
            COMPARED, ("Compare", "Against"), ("last", "first"), strict=True
        ):
            controls.choice(draft, label, (key,), {None: f"The {usual} arm", **names}, None)
