"""Is this programme worth it for smokers with this disorder, and what may it cost at most?"""

import streamlit as st

from pages.components.editors import area, common
from pages.components.editors.country_inputs import country_inputs
from pages.components.editors.trials import arms, disorder
from pages.components.editors.trials.follow_up import measurement
from pages.components.editors.trials.view import show_with_disorder_controls
from pages.components.navigation import require_menu
from pages.components.state.draft import Draft
from pages.components.state.shared_place import hold_place
from pages.components.widgets.folding import unfolded

require_menu()
draft = Draft("mental_health", disorder.example())
hold_place(draft, disorder.PRICED_KEYS)
disorder.keep_arms(draft)

with st.sidebar:
    disorder.disorder(draft)
    disorder.worked_trials(draft)
    # These come and go. In one container they cannot shift the folds below.
    with st.container():
        arms.quit_rates_and_costs(draft)
        measurement(draft)
        left, right = st.columns(2)
        with left:
            common.threshold(draft)
        with right:
            disorder.value_of_a_quitter(draft)
        disorder.typed_value(draft)
    if fold := unfolded(draft, "The arms: people, age, sex and more"):
        with fold:
            arms.details(draft)
    if fold := unfolded(draft, "Country, discounting and draws"):
        with fold:
            left, right = st.columns(2)
            with left:
                common.country(draft, disorder.PRICED_KEYS)
            with right:
                common.horizon(draft)
            area.area(draft)
            common.method(draft, disorder.PRICED_KEYS)
    country_inputs(draft, disorder.PRICED_KEYS)
    common.reset_button(draft)

show_with_disorder_controls(draft)
