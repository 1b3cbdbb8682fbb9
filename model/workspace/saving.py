"""A scenario as the settings to save, and saved settings as those to go on editing."""

import tomli_w

from .. import __version__
from ..appraisal.scenario import Scenario
from ..inputs.parameters import Parameter
from ..inputs.scenario.fields import Settings
from ..inputs.scenario.saved import Saved, defaults_fingerprint
from ..lifetime.choice import country_of

_ALWAYS_WRITTEN = ("format", "model", "country", "horizon", "draws", "seed")


def _editable_defaults(scenario: Scenario) -> dict[str, Parameter]:
    """The inputs that a page has controls for, where the scenario leaves them alone."""
    defaults = scenario.editable_defaults(country_of(scenario))
    return {key: default for key, default in defaults.items() if key not in scenario.changes}


def _plain(scenario: Scenario) -> Settings:
    return scenario.model_dump(
        mode="json", exclude_unset=True, exclude_none=True, exclude={"saved"}
    )


def reopened(scenario: Scenario) -> Settings:
    """A default that has changed since the scenario was saved becomes one of the user's inputs."""
    settings = _plain(scenario) | {"model": scenario.model, "country": scenario.country_key}
    settings.pop("format", None)
    if kept := scenario.kept_defaults:
        today = _editable_defaults(scenario.model_copy(update={"saved": None}))
        differing = {
            k: value for k, value in kept.items() if k in today and today[k].value != value
        }
        if differing:
            settings["inputs"] = differing | scenario.inputs
    return settings


def saved_settings(scenario: Scenario) -> Settings:
    """Everything that the scenario sets, and the defaults that it relies on."""
    defaults = _editable_defaults(scenario.model_copy(update={"saved": None}))
    saved = Saved(
        version=__version__,
        fingerprint=defaults_fingerprint(),
        basis=scenario.basis,
        values={key: float(default.value) for key, default in defaults.items()},
    )
    explicit = {key: getattr(scenario, key) for key in _ALWAYS_WRITTEN}
    return explicit | reopened(scenario) | {"saved": saved.model_dump()}


def scenario_file(scenario: Scenario) -> bytes:
    heading = (
        "# A QuitROI scenario. Open it in the dashboard, or with `quitroi run`.\n"
        "# [saved] only records the defaults of the day. To change a value, put it under "
        "[inputs].\n"
    )
    return (heading + tomli_w.dumps(saved_settings(scenario))).encode()
