"""How cost-effective is our own service, and for whom?"""

import streamlit as st

from model.analysis.register import analyse_register
from model.inputs.scenario.checking import checked
from model.inputs.scenario.register import RegisterScenario
from model.present.report import Report
from model.present.reports import report_of
from pages.components import register, settings
from pages.components.draft import Draft
from pages.components.folding import unfolded
from pages.components.navigation import require_menu
from pages.components.own_data import own_data
from pages.components.report_view import show_report

require_menu()
draft = Draft(
    "your_service", {"model": "danish", "country": "england", "register": {"source": "synthetic"}}
)

with st.sidebar:
    upload = register.source(draft)
    register.follow_up(draft)
    left, right = st.columns(2)
    with left:
        settings.country(draft)
    with right:
        settings.threshold(draft, "life year" if draft.get("model") == "danish" else "QALY")
    register.model(draft)
    register.what_if(draft)
    if fold := unfolded(draft, "Horizon, discounting and draws"):
        with fold:
            settings.horizon(draft)
            settings.method(draft)
    own_data(draft, settings.LOCAL_KEYS)
    settings.reset_button(draft)


def make_report() -> Report:
    scenario = checked(RegisterScenario, draft.settings)
    return report_of(analyse_register(scenario, register.records(draft, upload)))


with st.container():
    is_readable = upload is None or register.file_panel(draft, upload)
if is_readable:
    show_report(draft, make_report)
