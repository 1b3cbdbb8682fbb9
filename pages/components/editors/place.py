"""Controls for a place and the way that its smokers quit."""

from dataclasses import replace

import streamlit as st

from model.inputs.scenario.place import MOST_PEOPLE
from model.lifetime.registry import DASHBOARD_MODEL

from ..state.defaults import defaults
from ..state.draft import Draft
from ..state.place_draft import PlaceDraft
from ..widgets import controls
from . import area, common

EXAMPLE = {"model": DASHBOARD_MODEL, "country": "england"}
PLACE_KEYS = (
    *common.LOCAL_KEYS,
    *("attempt_rate", "unaided_success", "payers", "today"),
    *("packages", "compare", "against", "value_per_quitter"),
)


def place(draft: PlaceDraft, local_keys: tuple[str, ...] = PLACE_KEYS) -> None:
    country = defaults(draft)
    smokers = country.smokers()
    left, right = st.columns(2)
    with left:
        common.country(draft, local_keys)
    with right:
        common.model(draft, lambda model: draft.switch_model(model, local_keys))
    beside = st.container()
    if country.areas:
        wide, beside = beside.columns([7, 3])
        with wide:
            area.area(draft)
    with beside:
        controls.parameter(
            draft,
            replace(smokers, maximum=max(MOST_PEOPLE, smokers.value)),
            "Smokers",
            step=1000,
            shorthand="smokers",
            quick=False,
            explanation="Type your own number if you have one.",
        )


def quit_rates(draft: Draft) -> None:
    inputs = defaults(draft).inputs
    left, right = st.columns(2)
    with left:
        if (typed := draft.get("attempt_rate")) is None:
            controls.parameter(
                draft,
                inputs["quitting.attempt_rate"],
                "Try to quit (%)",
                explanation="Smokers who try to quit in a year, with today's provision.",
            )
        else:
            controls.number(
                draft,
                "Try to quit (%)",
                ("attempt_rate",),
                typed,
                limits=(0, 1),
                percent=True,
                keep_default=True,
                help_text="Smokers who would try to quit in a year with no intervention at all.",
            )
    with right:
        controls.parameter(
            draft,
            inputs["quitting.unaided_success"],
            "Succeed unaided (%)",
            step=0.5,
            shorthand="unaided_success",
            explanation="Attempts with no help that last twelve months. A service's four-week "
            "quit rate is far higher, and does not belong here.",
        )
    controls.parameter(
        draft,
        inputs["quitting.achieved"],
        "Extra quitters achieved (% of expected)",
        step=10,
        explanation="What if only half as many quit? Set this to 50. The spend stays the same.",
    )
