"""When and how quitting was measured, and the conversion that follows, for arms or programmes."""

import streamlit as st

from model.analyses.trials.scenario import LONGEST_FOLLOW_UP_WEEKS
from model.appraisal.follow_up import FIRST_WEEK, WEEKS_IN_A_YEAR, still_quit_at_a_year

from ...state.draft import Draft
from ...widgets import controls
from ...widgets.follow_up import OF_A_TRIAL, save_follow_up, weeks_box


def _converting(draft: Draft) -> bool:
    usually = not draft.get("as_published")
    return controls.switch(
        draft,
        "Convert to a twelve-month rate",
        ("convert_quit_rates",),
        default=usually,
        save=lambda on: save_follow_up(
            draft, ("convert_quit_rates",), None if on == usually else on
        ),
        help_text="As published, there is no conversion.",
    )


def measurement(draft: Draft) -> None:
    left, right = st.columns([6, 5])
    with left:
        weeks = weeks_box(draft, OF_A_TRIAL, LONGEST_FOLLOW_UP_WEEKS)
    with right:
        validated = controls.choice(
            draft,
            "Validated?",
            ("validated",),
            {True: "Yes", False: "Self-reported"},
            True,
            save=lambda value: save_follow_up(draft, ("validated",), value),
            help_text="Validated means confirmed by a test, such as for carbon monoxide.",
        )
    if weeks is None:
        return
    is_early = FIRST_WEEK <= weeks < WEEKS_IN_A_YEAR
    if is_early and (
        _converting(draft) if "arms" in draft.settings else draft.get("follow_up") != "long_term"
    ):
        share = still_quit_at_a_year(weeks, validated=validated)
        controls.parameter(draft, share, "Of those, still stopped at a year (%)")
