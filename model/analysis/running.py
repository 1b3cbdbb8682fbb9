"""Runs a scenario of any kind."""

from ..decision.problem import Problem
from ..inputs.scenario.arms import ArmsScenario
from ..inputs.scenario.base import Scenario
from ..inputs.scenario.packages import PackageScenario
from ..inputs.scenario.programmes import ProgrammesScenario
from ..inputs.scenario.register import RegisterScenario
from ..inputs.scenario.second_opinion import OpinionScenario
from .arms import analyse_arms
from .budget import analyse_budget
from .packages import analyse_packages
from .programmes import analyse_programmes
from .register import analyse_register
from .result import Result
from .second_opinion import analyse_opinions


def analyse(scenario: Scenario) -> Result[Problem]:
    """The scenario's result. Raises `InputError` when its inputs cannot go together."""
    match scenario:
        case PackageScenario():
            return analyse_budget(scenario) if scenario.budget else analyse_packages(scenario)
        case ArmsScenario():
            return analyse_arms(scenario)
        case ProgrammesScenario():
            return analyse_programmes(scenario)
        case RegisterScenario():
            return analyse_register(scenario)
        case OpinionScenario():
            return analyse_opinions(scenario)
    raise TypeError(f"Not a scenario that can be analysed: {type(scenario).__name__}")
