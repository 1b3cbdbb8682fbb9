"""What should I buy with this much?"""

from functools import cache

import streamlit as st

from model.analysis.budget import BudgetResult, analyse_budget
from model.inputs.scenario.checking import checked
from model.inputs.scenario.packages import PackageScenario
from model.present.budget.report import WHAT_TO_BUY
from model.present.reports import report_of
from pages.components import budget, package_editor, place, settings
from pages.components.draft import Draft
from pages.components.folding import unfolded
from pages.components.navigation import require_menu
from pages.components.own_data import own_data
from pages.components.report_view import show_report

require_menu()
draft = Draft("best_use_of_a_budget", {"model": "equipt", "country": "england", "area": "Leeds"})
budget.fill_in(draft)

with st.sidebar:
    place.place(draft, budget.LOCAL_KEYS)
    budget.budget(draft)
    if fold := unfolded(draft, "Limits on reach"):
        with fold:
            budget.limits(draft)
    if fold := unfolded(draft, "Horizon, threshold and quit rates"):
        with fold:
            left, right = st.columns(2)
            with left:
                settings.horizon(draft)
            with right:
                settings.threshold(draft)
            place.quit_rates(draft)
    if fold := unfolded(draft, "Add your own intervention"):
        with fold:
            budget.own_interventions(draft)
    if fold := unfolded(draft, "Today's provision and effects"):
        with fold:
            package_editor.provision_today(draft)
    if fold := unfolded(draft, "Discounting and draws"):
        with fold:
            settings.method(draft, budget.LOCAL_KEYS)
    own_data(draft, budget.LOCAL_KEYS)
    settings.reset_button(draft)


@cache
def result() -> BudgetResult:
    return analyse_budget(checked(PackageScenario, draft.settings))


show_report(
    draft, lambda: report_of(result()), {WHAT_TO_BUY: lambda: budget.carry_button(result())}
)
