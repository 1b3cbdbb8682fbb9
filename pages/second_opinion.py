"""Do the models agree?"""

import streamlit as st

from model import analyse, scenario_from
from model.analyses.running import report_of
from pages.components.editors import area, common, second_opinion
from pages.components.editors.country_inputs import country_inputs
from pages.components.navigation import require_menu
from pages.components.state.draft import Draft
from pages.components.views.report import show_report
from pages.components.widgets.folding import unfolded

require_menu()
draft = Draft("second_opinion", {"model": "equipt", "country": "england"})

with st.sidebar:
    with st.container():
        if not second_opinion.follow(draft):
            second_opinion.follow_button(draft)
    left, right = st.columns(2)
    with left:
        common.country(draft, second_opinion.LOCAL_KEYS)
    with right:
        common.threshold(draft)
    with st.container():
        area.area(draft)
    second_opinion.programme(draft)
    second_opinion.alignment(draft)
    if fold := unfolded(draft, "Ages, sex and disorder"):
        with fold:
            second_opinion.population(draft)
    if fold := unfolded(draft, "Horizon and draws"):
        with fold:
            common.horizon(draft)
            common.draws(draft)
    country_inputs(draft, second_opinion.LOCAL_KEYS)
    common.reset_button(draft)

show_report(
    draft,
    lambda: report_of(analyse(scenario_from(draft.settings))),
    origin=second_opinion.origin,
)
