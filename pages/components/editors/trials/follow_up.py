"""When and how quitting was measured, and the conversion that follows, for arms or programmes."""

import re

import streamlit as st

from model.analyses.trials.scenario import LONGEST_FOLLOW_UP_WEEKS
from model.appraisal.follow_up import FIRST_WEEK, KEY, WEEKS_IN_A_YEAR, still_quit_at_a_year

from ...state.draft import Draft
from ...state.notices import notify
from ...widgets import controls

_USUAL: dict[float, str] = {4: "4 weeks", 12: "3 months", 26: "6 months"}


def save_follow_up(draft: Draft, key: str, value: object) -> None:
    draft.set((key,), value)
    # A share that was typed for one follow-up does not hold for another.
    draft.set(("inputs", KEY), None)


def _weeks(draft: Draft) -> float:
    weeks: float = draft.get("follow_up_weeks", default=WEEKS_IN_A_YEAR)
    labels = _USUAL | {max(weeks, WEEKS_IN_A_YEAR): "12+ months"}
    labels.setdefault(weeks, f"{weeks:g} weeks")
    by_label = {label: each for each, label in labels.items()}

    def save(text: str) -> None:
        typed = re.fullmatch(r"\s*(\d+(?:\.\d+)?)\s*(?:weeks?)?\s*", text or "")
        chosen = by_label.get(text, float(typed[1]) if typed else 0)
        if FIRST_WEEK <= chosen <= LONGEST_FOLLOW_UP_WEEKS:
            save_follow_up(draft, "follow_up_weeks", chosen)
        else:
            notify(
                f"'{text}' was not used as the follow-up. Choose one, or type a number of weeks "
                f"from {FIRST_WEEK} to {LONGEST_FOLLOW_UP_WEEKS:,}."
            )

    st.selectbox(
        "Quits measured at",
        by_label,
        accept_new_options=True,
        help="Choose one, or type a number of weeks. Most people who have stopped at four weeks "
        "smoke again within the year.",
        **controls.bound(draft.key("follow_up_weeks"), labels[weeks], save),
    )
    return weeks


def _converting(draft: Draft) -> bool:
    usually = not draft.get("as_published")
    return controls.switch(
        draft,
        "Convert to a twelve-month rate",
        ("convert_quit_rates",),
        default=usually,
        save=lambda on: save_follow_up(draft, "convert_quit_rates", None if on == usually else on),
        help_text="As published, there is no conversion.",
    )


def measurement(draft: Draft) -> None:
    left, right = st.columns([6, 5])
    with left:
        weeks = _weeks(draft)
    with right:
        validated = controls.choice(
            draft,
            "Validated?",
            ("validated",),
            {True: "Yes", False: "Self-reported"},
            True,
            save=lambda value: save_follow_up(draft, "validated", value),
            help_text="Validated means confirmed by a test, such as for carbon monoxide.",
        )
    is_early = FIRST_WEEK <= weeks < WEEKS_IN_A_YEAR
    if is_early and (
        _converting(draft) if "arms" in draft.settings else draft.get("follow_up") != "long_term"
    ):
        share = still_quit_at_a_year(weeks, validated=validated)
        controls.parameter(draft, share, "Of those, still stopped at a year (%)")
