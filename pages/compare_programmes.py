"""Is the more intensive programme worth its price, to the health service and to society?"""

import streamlit as st

from pages.components.editors import area, common
from pages.components.editors.country_inputs import country_inputs
from pages.components.editors.trials import arms, comparison, dental_example, disorder, programmes
from pages.components.editors.trials.follow_up import measurement
from pages.components.editors.trials.view import show_with_disorder_controls
from pages.components.navigation import require_menu
from pages.components.state.priced_draft import PricedDraft
from pages.components.state.shared_place import hold_place
from pages.components.widgets.folding import unfolded

require_menu()
draft = PricedDraft("compare_programmes", dental_example.example())
hold_place(draft, comparison.LOCAL_KEYS)
comparison.keep_runnable(draft)
has_arms = "arms" in draft.settings

with st.sidebar:
    left, right = st.columns(2)
    with left:
        common.country(draft, comparison.LOCAL_KEYS)
        comparison.model_setting(draft)
        comparison.money(draft)
    with right:
        comparison.model(draft)
        comparison.value_of_a_quitter(draft)
        common.threshold(draft)
    with st.container():
        area.area(draft)
    disorder.typed_value(draft)
    comparison.kind(draft)
    if has_arms:
        arms.quit_rates_and_costs(draft)
        measurement(draft)
        if fold := unfolded(draft, "The arms: people, age, sex and more"):
            with fold:
                arms.details(draft)
    else:
        programmes.follow_up(draft)
        programmes.programmes(draft)
        if fold := unfolded(draft, "Ages outside the model"):
            with fold:
                programmes.details(draft)
    common.model_assumptions(draft)
    if fold := unfolded(draft, "Sensitivity, discounting and draws"):
        with fold:
            comparison.preset(draft)
            common.horizon(draft)
            common.method(draft, comparison.LOCAL_KEYS)
    country_inputs(draft, comparison.LOCAL_KEYS)
    common.reset_button(draft)

show_with_disorder_controls(draft)
