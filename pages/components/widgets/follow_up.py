"""When quitting was measured. For a user's own figures it is asked, and never assumed."""

import re

import streamlit as st

from model.appraisal.follow_up import FIRST_WEEK, KEY, UNASKED, WEEKS_IN_A_YEAR
from model.workspace.paths import Path

from ..state.draft import Draft
from ..state.notices import notify
from . import controls
from .text import write

OF_A_TRIAL, OF_A_REGISTER = ("follow_up_weeks",), ("register", "follow_up_weeks")
_USUAL: dict[float, str] = {4: "4 weeks", 12: "3 months", 26: "6 months"}
_A_YEAR = "12+ months"


def save_follow_up(draft: Draft, path: Path, value: object) -> None:
    draft.set(path, value)
    # A share that was typed for one follow-up does not hold for another.
    draft.set(("inputs", KEY), None)


def weeks_box(draft: Draft, path: Path, longest: float) -> float | None:
    """None until it is given."""
    stored = draft.get(*path, default=WEEKS_IN_A_YEAR)
    weeks: float | None = None if stored == UNASKED else stored
    labels = _USUAL | {max(weeks or 0, WEEKS_IN_A_YEAR): _A_YEAR}
    if weeks:
        labels.setdefault(weeks, f"{weeks:g} weeks")
    by_label = {label: each for each, label in labels.items()}

    def save(text: str | None) -> None:
        typed = re.fullmatch(r"\s*(\d+(?:\.\d+)?)\s*(?:weeks?)?\s*", text or "")
        chosen = by_label.get(text or "", float(typed[1]) if typed else 0)
        if FIRST_WEEK <= chosen <= longest:
            save_follow_up(draft, path, chosen)
        elif text:
            notify(
                f"'{text}' was not used as the follow-up. Choose one, or type a number of weeks "
                f"from {FIRST_WEEK} to {longest:,}."
            )

    st.selectbox(
        "Quits measured at",
        by_label,
        placeholder="When?",
        accept_new_options=True,
        help="Choose one, or type a number of weeks. Most people who have stopped at four weeks "
        "smoke again within the year.",
        **controls.bound(draft.key(*path), labels[weeks] if weeks else None, save),
    )
    return weeks


def ask_if_unknown(draft: Draft) -> bool:
    """Puts the question in the answer's place. False when there is nothing to ask."""
    paths = [path for path in (OF_A_TRIAL, OF_A_REGISTER) if draft.get(*path) == UNASKED]
    if not paths:
        return False
    write("When was quitting measured?", "answer")
    write(
        "These are now your own figures. Most people who have stopped at four weeks smoke again "
        "within the year, so the time changes the answer several times over."
    )
    with st.container(horizontal=True):
        for weeks, label in (_USUAL | {WEEKS_IN_A_YEAR: _A_YEAR}).items():
            st.button(f"At {label}", on_click=save_follow_up, args=(draft, paths[0], weeks))
    return True
