"""What the results for trial arms and for programmes both offer."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from ...appraisal.result import AnyProblem, Result
from ...inputs.cohort import Cohort
from .scenario import TrialScenario


@dataclass(frozen=True)
class TrialResult(Result[AnyProblem], ABC):
    scenario: TrialScenario

    counts_smokers: ClassVar[bool] = False
    """Whether an option's totals include those of somebody who keeps smoking."""

    @abstractmethod
    def cohort(self, option: int) -> Cohort:
        """The ages and sexes of one option's quitters."""

    @abstractmethod
    def valued(self, *, as_in_paper: bool) -> "TrialResult[AnyProblem]":
        """The same options at the paper's value of a quitter, or else at the model's own."""
