"""Controls for programmes whose quitters are entered by age group and sex."""

from copy import deepcopy
from itertools import count
from typing import Any

import streamlit as st

from model.inputs.scenario.arms import MOST_PEOPLE, OLDEST
from model.inputs.scenario.fields import MOST_OPTIONS
from model.inputs.scenario.programmes import ProgrammesScenario
from model.present.numbers import symbol
from model.programmes.follow_up import FIRST_WEEK, KEY, WEEKS_IN_A_YEAR
from model.programmes.quitter_groups import PEOPLE_OF_SEX, counted_rate

from . import controls, settings
from .arm_editor import COMPARED
from .draft import Draft
from .text import write

_RATE_KEYS = {"first": "quit_rate", "long_term": "long_term_quit_rate"}
_TRIAL_KEYS = ("log_odds", "share_started")
_SEXES = {label: sex for sex, label in PEOPLE_OF_SEX.items()}
_NEW_GROUP: dict[str, Any] = {"sex": "Women", "age_from": 50, "age_to": 54, "count": 0}


def _programmes(draft: Draft) -> list[dict[str, Any]]:
    entries: list[dict[str, Any]] = draft.get("programmes")
    return entries


def _rename(draft: Draft, index: int, name: str) -> None:
    old = draft.get("programmes", index, "name")
    draft.set(("programmes", index, "name"), name)
    for key in COMPARED:
        if draft.get(key) == old:
            draft.set((key,), name)


def _remove(draft: Draft, index: int) -> None:
    removed = _programmes(draft).pop(index)
    for key in COMPARED:
        if draft.get(key) == removed["name"]:
            draft.set((key,), None)


def _add(draft: Draft) -> None:
    entries = _programmes(draft)
    names = (f"Programme {number}" for number in count(len(entries) + 1))
    taken = {entry["name"] for entry in entries}
    copy = {key: deepcopy(value) for key, value in entries[-1].items() if key not in _TRIAL_KEYS}
    entries.append(copy | {"name": next(name for name in names if name not in taken)})


def _save_groups(draft: Draft, index: int, shown: list[dict[str, Any]], key: str) -> None:
    edits, entry = st.session_state[key], _programmes(draft)[index]
    rows = [
        row | edits["edited_rows"].get(number, {})
        for number, row in enumerate(shown)
        if number not in edits["deleted_rows"]
    ]
    rows += [_NEW_GROUP | row for row in edits["added_rows"]]
    entry["quitters"] = [
        {
            field: _SEXES[value] if field == "sex" else value
            for field, value in row.items()
            if value is not None and field in (*_NEW_GROUP, "long_term")
        }
        for row in rows
    ]
    # The counts that were just typed set the quit rates again.
    for rate in _RATE_KEYS.values():
        entry.pop(rate, None)


@st.dialog("Who quit", width="medium", on_dismiss="rerun")
def _groups(draft: Draft, index: int, groups: list[dict[str, Any]]) -> None:
    """The grid reports its edits against `groups`, which are as they were when it opened."""
    import pandas as pd

    write(draft.get("programmes", index, "name"), "row")
    shown = [group | {"sex": PEOPLE_OF_SEX.get(group.get("sex", ""))} for group in groups]
    key = draft.key("grid", st.session_state[draft.key("grids")])

    def numbers(label: str, field: str, **limits: Any) -> Any:
        return st.column_config.NumberColumn(
            label,
            required=field in _NEW_GROUP,
            default=_NEW_GROUP.get(field),
            min_value=0,
            **limits,
        )

    columns = {
        "sex": st.column_config.SelectboxColumn(
            "Sex", options=list(_SEXES), required=True, default="Women"
        ),
        "age_from": numbers("Age from", "age_from", max_value=OLDEST, step=1),
        "age_to": numbers("Age to", "age_to", max_value=OLDEST, step=1),
        "count": numbers("Quitters", "count"),
        "long_term": numbers("Long term", "long_term"),
    }
    st.data_editor(
        pd.DataFrame(shown, columns=list(columns)).astype({"count": float, "long_term": float}),
        column_config=columns,
        num_rows="dynamic",
        hide_index=True,
        height="content",
        placeholder="",
        key=key,
        on_change=_save_groups,
        args=(draft, index, shown, key),
    )
    write(
        "Count those who had stopped at the first follow-up and, if you know, in the long term. "
        "Ages are at the start. Click the empty row to add a group.",
        "small",
    )
    if st.button("Done", type="primary"):
        st.rerun()


def _programme(draft: Draft, index: int, currency: str) -> None:
    path, entry = ("programmes", index), _programmes(draft)[index]
    follow_up = draft.get("follow_up", default="first")
    name, tools = st.columns([5, 4], vertical_alignment="bottom")
    with name:
        label = f"Programme {index + 1}"
        controls.name(draft, label, (*path, "name"), lambda text: _rename(draft, index, text))
    with tools, st.container(horizontal=True, gap="xsmall", wrap=False):
        editing = st.button("Who quit", key=draft.key("groups", index))
        st.button(
            "",
            icon=":material/delete:",
            key=draft.key("remove", index),
            help="Remove this programme",
            type="tertiary",
            on_click=_remove,
            args=(draft, index),
            disabled=len(_programmes(draft)) == 1,
        )
    if editing:
        st.session_state[draft.key("grids")] = st.session_state.get(draft.key("grids"), 0) + 1
        _groups(draft, index, entry.get("quitters", []))
    people, rate, cost = st.columns([29, 33, 38])
    with people:
        controls.number(
            draft,
            "People",
            (*path, "people"),
            entry["people"],
            limits=(1, MOST_PEOPLE),
            whole=True,
            keep_default=True,
        )
    with rate:
        controls.number(
            draft,
            "Quit (%)",
            (*path, _RATE_KEYS[follow_up]),
            counted_rate(entry, follow_up),
            limits=(0, 1),
            percent=True,
            help_text="It follows from 'Who quit'. Type a rate to keep only their age and sex mix.",
        )
    with cost:
        # A converted cost keeps more digits than it shows, so that it converts back exactly.
        shown = controls.bound(
            draft.key(*path, "cost"),
            round(float(entry["cost"]), 2),
            lambda typed: draft.set((*path, "cost"), typed),
        )
        st.number_input(f"Total cost ({currency})", 0.0, step=1000.0, format="%.12g", **shown)


def programmes(draft: Draft) -> None:
    currency = symbol(settings.defaults(draft).prices).strip()
    for index in range(len(_programmes(draft))):
        with st.container(key=f"programme-{index}", gap="xxsmall"):
            _programme(draft, index, currency)
    st.button(
        "Add a programme",
        on_click=_add,
        args=(draft,),
        disabled=len(_programmes(draft)) >= MOST_OPTIONS,
        icon=":material/add:",
        help=f"It starts as a copy of the last. There can be up to {MOST_OPTIONS}.",
    )
    if len(_programmes(draft)) > 2 or any(draft.get(key) for key in COMPARED):
        # Numbered, since a programme may be called anything, even what the default is called.
        names = {p["name"]: f"{n}. {p['name']}" for n, p in enumerate(_programmes(draft), start=1)}
        boxes = zip(st.columns(2), COMPARED, ("Compare", "Against"), ("last", "first"), strict=True)
        for column, key, label, usual in boxes:
            with column:
                controls.choice(draft, label, (key,), {None: f"The {usual}", **names}, None)


def follow_up(draft: Draft) -> None:
    weeks = draft.get("follow_up_weeks", default=WEEKS_IN_A_YEAR)
    usual = ProgrammesScenario.model_fields["long_term_name"].default
    first = "1 year" if weeks == WEEKS_IN_A_YEAR else f"{weeks:g} weeks"
    later = draft.get("long_term_name", default=usual)
    controls.choice(
        draft,
        "Follow-up",
        ("follow_up",),
        {"first": first, "long_term": usual if later == first else later},
        "first",
        help_text="When quitters were counted. Some relapse later, so the long term is safer.",
    )


def details(draft: Draft) -> None:
    """The specialist controls, for an expander."""
    left, right = st.columns(2)
    with left:
        controls.number(
            draft,
            "First follow-up (weeks)",
            ("follow_up_weeks",),
            WEEKS_IN_A_YEAR,
            limits=(FIRST_WEEK, 2600),
            help_text="Quitters counted before a year are cut to those expected to last a year.",
        )
    with right:
        controls.choice(
            draft, "Validated?", ("validated",), {True: "Yes", False: "Self-reported"}, True
        )
    if draft.get("follow_up_weeks", default=WEEKS_IN_A_YEAR) >= WEEKS_IN_A_YEAR:
        draft.set(("inputs", KEY), None)
    controls.switch(
        draft,
        "Value ages outside the model at the nearest",
        ("nearest_age",),
        help_text="The mental-health model starts at 35, for example.",
    )
