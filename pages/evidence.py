"""Where does each number come from, and how close are we to the papers?"""

import streamlit as st

from pages.components.navigation import require_menu
from pages.components.state.pages import QUESTIONS
from pages.components.views import evidence
from pages.components.views.external_results import external_results
from pages.components.views.report import refusals_shown
from pages.components.widgets.text import write

require_menu()
write(QUESTIONS["evidence"], "question")

with st.sidebar:
    choice = evidence.model_choice()

if choice:
    with refusals_shown():
        evidence.show_evidence(choice)
else:
    external_results()
