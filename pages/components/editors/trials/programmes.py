"""Controls for programmes whose quitters are entered by age group and sex."""

from typing import Any

import streamlit as st

from model.analyses.trials.programmes.quitter_groups import PEOPLE_OF_SEX, RATE_KEYS, counted_rate
from model.analyses.trials.programmes.scenario import ProgrammesScenario
from model.analyses.trials.scenario import MOST_PEOPLE, OLDEST
from model.appraisal.follow_up import UNASKED, WEEKS_IN_A_YEAR
from model.reporting.numbers import symbol

from ...state.defaults import defaults
from ...state.draft import Draft
from ...widgets import controls
from ...widgets.follow_up import save_follow_up
from ...widgets.option_list import OptionList
from ...widgets.text import write
from .dental_example import TRIAL_KEYS, drop_ages, own_rate, own_size
from .follow_up import measurement

_SEXES = {label: sex for sex, label in PEOPLE_OF_SEX.items()}
_NEW_GROUP: dict[str, Any] = {"sex": "Women", "age_from": 50, "age_to": 54, "count": 0}


def _programmes(draft: Draft) -> OptionList:
    return OptionList(draft, "programmes", "programme", not_copied=TRIAL_KEYS)


def _save_groups(draft: Draft, index: int, shown: list[dict[str, Any]], key: str) -> None:
    edits, entry = st.session_state[key], _programmes(draft).entries[index]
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
    for rate in RATE_KEYS.values():
        entry.pop(rate, None)
    drop_ages(draft)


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
    path, entry = ("programmes", index), _programmes(draft).entries[index]
    follow_up = draft.get("follow_up", default="first")
    name, tools = st.columns([5, 4], vertical_alignment="bottom")
    with name:
        _programmes(draft).name_box(index, f"Programme {index + 1}")
    with tools, st.container(horizontal=True, gap="xsmall", wrap=False):
        editing = st.button("Who quit", key=draft.key("groups", index))
        _programmes(draft).remove_button(index, labelled=False)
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
            after=lambda: own_size(draft),
        )
    with rate:
        controls.number(
            draft,
            "Quit (%)",
            (*path, RATE_KEYS[follow_up]),
            counted_rate(entry, follow_up),
            limits=(0, 1),
            percent=True,
            keep_default=not entry.get("quitters"),
            quick=True,
            after=lambda: own_rate(draft),
            help_text="It follows from 'Who quit'. Type a rate to keep only their age and sex mix.",
        )

    with cost:
        controls.number(
            draft,
            f"Total cost ({currency})",
            (*path, "cost"),
            entry["cost"],
            step=1000,
            keep_default=True,
            # A converted cost keeps more digits than it shows, so that it converts back exactly.
            figures=len(f"{entry['cost']:.2f}") - 1,
            quick=True,
            after=lambda: drop_ages(draft),
        )


def programmes(draft: Draft) -> None:
    currency = symbol(defaults(draft).prices).strip()
    for index in range(len(_programmes(draft).entries)):
        with st.container(key=f"programme-{index}", gap="xxsmall"):
            _programme(draft, index, currency)
    _programmes(draft).add_button("Add a programme")
    if draft.get("totals") or len({entry["people"] for entry in draft.get("programmes")}) > 1:
        controls.switch(
            draft,
            "Compare totals",
            ("totals",),
            save=lambda on: draft.set(("totals",), on),
            help_text="Each programme at its own size, less those who would have quit anyway. "
            "When this is off, each is scaled to the first one's people.",
        )
    _programmes(draft).pair()


def _has_long_term(entry: dict[str, Any]) -> bool:
    counted = any("long_term" in group for group in entry.get("quitters", ()))
    return counted or RATE_KEYS["long_term"] in entry


def follow_up(draft: Draft) -> None:
    is_long_term = draft.get("follow_up") == "long_term"
    weeks = draft.get("follow_up_weeks", default=WEEKS_IN_A_YEAR)
    with st.container():
        if weeks != UNASKED and (is_long_term or any(map(_has_long_term, draft.get("programmes")))):
            _which_follow_up(draft, weeks)
        if not is_long_term:
            measurement(draft)


def _which_follow_up(draft: Draft, weeks: float) -> None:
    usual = ProgrammesScenario.model_fields["long_term_name"].default
    first = "1 year" if weeks == WEEKS_IN_A_YEAR else f"{weeks:g} weeks"
    later = draft.get("long_term_name", default=usual)
    controls.choice(
        draft,
        "Follow-up",
        ("follow_up",),
        {"first": first, "long_term": usual if later == first else later},
        "first",
        save=lambda value: save_follow_up(draft, ("follow_up",), value),
        help_text="When quitters were counted. Some relapse later, so the long term is safer.",
    )


def details(draft: Draft) -> None:
    """The specialist controls, for an expander."""
    controls.switch(
        draft,
        "Value ages outside the model at the nearest",
        ("nearest_age",),
        help_text="The mental-health model starts at 35, for example.",
    )
