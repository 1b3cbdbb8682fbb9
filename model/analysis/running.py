"""Runs a scenario of any kind."""

from ..decision.problem import Problem
from ..inputs.scenario.base import Scenario
from ..inputs.scenario.packages import PackageScenario
from .packages import analyse_packages
from .result import Result


def analyse(scenario: Scenario) -> Result[Problem]:
    """The scenario's result. Raises `InputError` when its inputs cannot go together."""
    if isinstance(scenario, PackageScenario):
        return analyse_packages(scenario)
    raise TypeError(f"Not a scenario that can be analysed: {type(scenario).__name__}")
