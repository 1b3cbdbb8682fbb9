"""The report of a page that can show trial arms in the mental-health model."""

import streamlit as st

from model import analyse, scenario_from
from model.present.mental_health.report import MOST_COST, OWN_FIGURES
from model.present.reports import report_of

from .draft import Draft
from .icer_table import icer_table
from .own_figures import EQUATION, own_figures
from .report_view import show_report


def show_with_disorder_controls(draft: Draft) -> None:
    show_report(
        draft,
        lambda: report_of(analyse(scenario_from(draft.settings))),
        {MOST_COST: lambda: icer_table(draft), OWN_FIGURES: lambda: own_figures(draft)},
    )
    # A refusal hides the tabs, and with them the controls that could put Equation 1 right.
    if draft.page in st.session_state["refused"] and draft.get(EQUATION):
        own_figures(draft)
        st.session_state[draft.key("section")] = OWN_FIGURES
