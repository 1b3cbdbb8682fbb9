"""Is this programme worth it for smokers with this disorder, and what may it cost at most?"""

import streamlit as st

from model import analyse, scenario_from
from model.present.mental_health.report import MOST_COST, OWN_FIGURES
from model.present.reports import report_of
from pages.components import arm_editor, disorder, settings
from pages.components.draft import Draft
from pages.components.folding import unfolded
from pages.components.icer_table import icer_table
from pages.components.navigation import require_menu
from pages.components.own_data import own_data
from pages.components.own_figures import EQUATION, own_figures
from pages.components.report_view import show_report

require_menu()
draft = Draft("mental_health", disorder.example())
disorder.keep_arms(draft)

with st.sidebar:
    disorder.disorder(draft)
    disorder.worked_trials(draft)
    # These come and go. In one container they cannot shift the folds below.
    with st.container():
        arm_editor.quit_rates_and_costs(draft)
        arm_editor.follow_up(draft)
        left, right = st.columns(2)
        with left:
            settings.threshold(draft)
        with right:
            disorder.value_of_a_quitter(draft)
        disorder.typed_value(draft)
    if fold := unfolded(draft, "The arms: people, age, sex and more"):
        with fold:
            arm_editor.details(draft)
    if fold := unfolded(draft, "Country, discounting and draws"):
        with fold:
            left, right = st.columns(2)
            with left:
                settings.country(draft, disorder.PRICED_KEYS)
            with right:
                settings.horizon(draft)
            settings.method(draft, disorder.PRICED_KEYS)
    if fold := unfolded(draft, "Your own data"):
        with fold:
            own_data(draft, disorder.PRICED_KEYS)
    settings.reset_button(draft)

show_report(
    draft,
    lambda: report_of(analyse(scenario_from(draft.settings))),
    {MOST_COST: lambda: icer_table(draft), OWN_FIGURES: lambda: own_figures(draft)},
)
# A refusal hides the tabs, and with them the controls that could put Equation 1 right.
if draft.page in st.session_state["refused"] and draft.get(EQUATION):
    own_figures(draft)
    st.session_state[draft.key("section")] = OWN_FIGURES
