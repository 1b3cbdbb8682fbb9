"""For my country or area, what does this package cost, what does it gain, and when does it pay?"""

import streamlit as st

from model import analyse, scenario_from
from model.present.reports import report_of
from pages.components import controls, package_editor, place, settings
from pages.components.draft import Draft
from pages.components.folding import unfolded
from pages.components.navigation import require_menu
from pages.components.own_data import own_data
from pages.components.report_view import show_report
from pages.components.text import write

require_menu()
draft = Draft("return_on_investment", {"model": "equipt", "country": "england"})

with st.sidebar:
    place.place(draft)
    left, right = st.columns(2)
    with left:
        settings.horizon(draft)
    with right:
        settings.threshold(draft)
    package_editor.package(draft)
    write("Quit rates", "heading")
    place.quit_rates(draft)
    if fold := unfolded(draft, "Add your own intervention"):
        with fold:
            package_editor.new_interventions(draft)
    if fold := unfolded(draft, "Today's provision and effects"):
        with fold:
            package_editor.provision_today(draft)
    if fold := unfolded(draft, "What to compare"):
        with fold:
            package_editor.comparison(draft)
            controls.switch(
                draft,
                "Show productivity gained",
                ("productivity",),
                help_text="The value of less time off work, as a separate line.",
            )
    if fold := unfolded(draft, "Discounting and draws"):
        with fold:
            settings.method(draft, place.PLACE_KEYS)
    own_data(draft)
    settings.reset_button(draft)

show_report(draft, lambda: report_of(analyse(scenario_from(draft.settings))))
