"""QuitROI: the return on money spent helping people to stop smoking.

The names in `__all__` are the public interface. The modules beneath them are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .analysis.running import analyse
    from .inputs.errors import InputError
    from .inputs.scenario.files import load_scenario, scenario_from

__version__ = "1.0.0"
__all__ = ["InputError", "analyse", "load_scenario", "scenario_from"]

# Imported on first use, so that opening the dashboard does not wait for the models.
_HOMES = {
    "InputError": ".inputs.errors",
    "analyse": ".analysis.running",
    "load_scenario": ".inputs.scenario.files",
    "scenario_from": ".inputs.scenario.files",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)
