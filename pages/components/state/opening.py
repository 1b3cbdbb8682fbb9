"""Puts a saved scenario on the page that can show it. What is refused changes nothing."""

from collections.abc import Mapping

from model import analyse
from model.analyses.kinds import kind_in, kind_of
from model.appraisal.scenario import Scenario
from model.inputs.scenario.fields import Settings
from model.workspace.saving import reopened

from .draft import Draft
from .matched_values import withhold_long_matches
from .notices import notify
from .shared_place import share_place_of


def page_for(settings: Mapping[str, object], wanted: str) -> str:
    """Trial arms in the mental-health model suit two pages."""
    page = kind_in(settings).page
    if "arms" in settings and settings.get("model") == "mental-health" and wanted != page:
        return "mental_health"
    return page


def usable(scenario: Scenario) -> Settings:
    """The settings to edit, once the model has accepted them."""
    settings = reopened(scenario)
    if not kind_of(scenario).needs_records:
        analyse(scenario)
    if scenario.saved and scenario.saved.is_outdated:
        notify(scenario.saved.warning, "warning")
    return settings


def open_settings(settings: Settings, wanted: str) -> str:
    page = page_for(settings, wanted)
    withhold_long_matches(settings)
    Draft(page, {}).replace(settings)
    share_place_of(page)
    return page
