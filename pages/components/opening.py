"""Puts a saved scenario on the page that can show it. What is refused changes nothing."""

from collections.abc import Mapping

from model import analyse
from model.analysis.saving import reopened
from model.inputs.scenario.base import Scenario

from .draft import Draft, Settings
from .notices import notify

# The page for each key that marks a kind of scenario.
_PAGES = {
    "budget": "best_use_of_a_budget",
    "register": "your_service",
    "second_opinion": "second_opinion",
    "programmes": "compare_programmes",
    "arms": "compare_programmes",
}


def page_for(settings: Mapping[str, object], wanted: str) -> str:
    """Trial arms in the mental-health model suit two pages."""
    page = next((page for key, page in _PAGES.items() if key in settings), "return_on_investment")
    if "arms" in settings and settings.get("model") == "mental-health" and wanted != page:
        return "mental_health"
    return page


def usable(scenario: Scenario) -> Settings:
    """The settings to edit, once the model has accepted them."""
    settings = reopened(scenario)
    # A register's scenario cannot run until its page has been given the records again.
    if "register" not in settings:
        analyse(scenario)
    if scenario.saved and scenario.saved.is_outdated:
        notify(scenario.saved.warning, "warning")
    return settings


def open_settings(settings: Settings, wanted: str) -> str:
    page = page_for(settings, wanted)
    Draft(page, {}).replace(settings)
    return page
