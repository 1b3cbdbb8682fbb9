"""What trial arms and programmes share: when quitting was measured, and how."""

from abc import abstractmethod
from typing import Annotated

from pydantic import Field, Strict

from ...appraisal.follow_up import FIRST_WEEK, MUST_BE_GIVEN, WEEKS_IN_A_YEAR, still_quit_at_a_year
from ...appraisal.scenario import Scenario
from ...inputs.parameters import Parameter
from ...inputs.scenario.fields import Switch

MOST_PEOPLE = 1_000_000_000
OLDEST = 120
LONGEST_FOLLOW_UP_WEEKS = 2600


class TrialScenario(Scenario):
    follow_up_weeks: Annotated[
        float, Strict(), Field(ge=FIRST_WEEK, le=LONGEST_FOLLOW_UP_WEEKS), MUST_BE_GIVEN
    ] = WEEKS_IN_A_YEAR
    validated: Switch = True
    paper_value: Switch = False
    """Values quitters as a paper's Table 3 does: Wu's for arms, and Feldman's for programmes."""

    @property
    @abstractmethod
    def converts(self) -> bool:
        """Whether quit rates are to be converted to twelve months."""

    @property
    def conversion(self) -> Parameter | None:
        """The share of measured quitters who count, or None when rates are taken as they are."""
        if not self.converts:
            return None
        share = still_quit_at_a_year(
            self.follow_up_weeks, validated=self.validated, changes=self.changes
        )
        return None if share.value == 1 and share.key not in self.changes else share
