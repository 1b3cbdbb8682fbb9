"""The report of a page that can show trial arms in the mental-health model."""

import streamlit as st

from model import analyse, scenario_from
from model.analyses.running import report_of
from model.analyses.trials.arms.mental_health.report import DISORDER_INPUTS, MOST_COST

from ...state.draft import Draft
from ...views.report import show_report
from .disorder_inputs import EQUATION, disorder_inputs
from .icer_table import icer_table


def show_with_disorder_controls(draft: Draft) -> None:
    show_report(
        draft,
        lambda: report_of(analyse(scenario_from(draft.settings))),
        {MOST_COST: lambda: icer_table(draft), DISORDER_INPUTS: lambda: disorder_inputs(draft)},
    )
    # A refusal hides the tabs, and with them the controls that could put Equation 1 right.
    if draft.page in st.session_state["refused"] and draft.get(EQUATION):
        disorder_inputs(draft)
        st.session_state[draft.key("section")] = DISORDER_INPUTS
