"""Is this programme worth it for smokers with this disorder, and what may it cost at most?"""

import streamlit as st

from pages.components import arm_editor, disorder, settings
from pages.components.arms_view import show_with_disorder_controls
from pages.components.draft import Draft
from pages.components.folding import unfolded
from pages.components.navigation import require_menu
from pages.components.own_data import own_data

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
    own_data(draft, disorder.PRICED_KEYS)
    settings.reset_button(draft)

show_with_disorder_controls(draft)
