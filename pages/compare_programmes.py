"""Is the more intensive programme worth its price, to the health service and to society?"""

import streamlit as st

from pages.components import arm_editor, comparison, disorder, programme_editor, settings
from pages.components.arms_view import show_with_disorder_controls
from pages.components.folding import unfolded
from pages.components.navigation import require_menu
from pages.components.own_data import own_data
from pages.components.priced_draft import PricedDraft

require_menu()
draft = PricedDraft("compare_programmes", comparison.example())
comparison.keep_runnable(draft)
has_arms = "arms" in draft.settings

with st.sidebar:
    left, right = st.columns(2)
    with left:
        settings.country(draft, comparison.LOCAL_KEYS)
        comparison.model_setting(draft)
        comparison.money(draft)
    with right:
        comparison.model(draft)
        comparison.value_of_a_quitter(draft)
        settings.threshold(draft, "life year" if draft.get("model") == "danish" else "QALY")
    disorder.typed_value(draft)
    comparison.form(draft)
    if has_arms:
        arm_editor.quit_rates_and_costs(draft)
        arm_editor.follow_up(draft)
        if fold := unfolded(draft, "The arms: people, age, sex and more"):
            with fold:
                arm_editor.details(draft)
    else:
        programme_editor.follow_up(draft)
        programme_editor.programmes(draft)
        if fold := unfolded(draft, "Early follow-up and ages"):
            with fold:
                programme_editor.details(draft)
    if fold := unfolded(draft, "Sensitivity, discounting and draws"):
        with fold:
            comparison.preset(draft)
            settings.horizon(draft)
            settings.method(draft, comparison.LOCAL_KEYS)
    own_data(draft, comparison.LOCAL_KEYS)
    settings.reset_button(draft)

show_with_disorder_controls(draft)
