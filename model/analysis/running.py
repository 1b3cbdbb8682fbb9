"""Runs a scenario of any kind."""

from ..decision.problem import Problem
from ..inputs.scenario.base import Scenario
from ..inputs.scenario.packages import PackageScenario
from ..inputs.scenario.programmes import ProgrammesScenario
from ..inputs.scenario.second_opinion import OpinionScenario
from .packages import analyse_packages
from .result import Result
from .second_opinion import analyse_opinions


def analyse(scenario: Scenario) -> Result[Problem]:
    """The scenario's result. Raises `InputError` when its inputs cannot go together."""
    if isinstance(scenario, PackageScenario) and scenario.budget:
        from .budget import analyse_budget

        return analyse_budget(scenario)
    if isinstance(scenario, PackageScenario):
        return analyse_packages(scenario)
    if hasattr(scenario, "arms"):
        from .arms import analyse_arms

        return analyse_arms(scenario)
    if isinstance(scenario, ProgrammesScenario):
        from .programmes import analyse_programmes

        return analyse_programmes(scenario)
    if hasattr(scenario, "register"):
        from .register import analyse_register

        return analyse_register(scenario)
    if isinstance(scenario, OpinionScenario):
        return analyse_opinions(scenario)
    raise TypeError(f"Not a scenario that can be analysed: {type(scenario).__name__}")
