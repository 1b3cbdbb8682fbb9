"""Do the four models agree?"""

import streamlit as st

from model import analyse, scenario_from
from model.present.reports import report_of
from pages.components import opinion, settings
from pages.components.draft import Draft
from pages.components.folding import unfolded
from pages.components.navigation import require_menu
from pages.components.own_data import own_data
from pages.components.report_view import show_report

require_menu()
draft = Draft("second_opinion", {"model": "equipt", "country": "england"})

with st.sidebar:
    left, right = st.columns(2)
    with left:
        settings.country(draft, opinion.LOCAL_KEYS)
    with right:
        settings.threshold(draft)
    opinion.programme(draft)
    opinion.alignment(draft)
    if fold := unfolded(draft, "Ages, sex and disorder"):
        with fold:
            opinion.population(draft)
    if fold := unfolded(draft, "Horizon and draws"):
        with fold:
            settings.horizon(draft)
            settings.draws(draft)
    own_data(draft, opinion.LOCAL_KEYS)
    settings.reset_button(draft)

show_report(draft, lambda: report_of(analyse(scenario_from(draft.settings))))
