"""Participants' records. They live only as long as the `Register` that holds them."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np

from ...inputs.arrays import Array, Mask
from ...inputs.tables import Labels, LeftOut
from ...inputs.tables.results import BLANK, Integers
from ...lifetime.danish.risks import HEAVY_CIGARETTES

Answer = TypeVar("Answer")

AGE_BANDS = {"Under 35": 0, "35 to 54": 35, "55 and over": 55}
BY_SEX, BY_AGE, BY_SMOKING = "Sex", "Age", "Smoking"
THE_PAPERS = (BY_SEX, BY_AGE, BY_SMOKING, "Setting", "Course")
"""The ways in which the paper divides its participants. A file may add others."""
HEAVINESS = ("Light", "Heavy")
NOT_RECORDED, OTHER_SEX = "Not recorded", "Other or not stated"
_MOST_REMEMBERED = 400
_MOST_REMEMBERED_DRAWS = 3_000_000


def usual_age_band(ages: Array | Integers) -> Integers:
    """The place of each in `AGE_BANDS`."""
    return np.searchsorted(list(AGE_BANDS.values()), ages, side="right") - 1


@dataclass(frozen=True, repr=False)
class Reading:
    """What the file said of itself, and what was done to read it."""

    unusable: tuple[LeftOut, ...] = ()
    notes: tuple[str, ...] = ()
    """These two quote cells, so they are for whoever holds the file and never for a report."""
    methods: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    subgroups: tuple[str, ...] = ()
    """The headings of the further columns that divide it."""
    weeks: float | None = None
    """When quitting was measured."""
    cost_from_parts: bool = False
    currency: str | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Register:
    age: Integers
    sex: Integers
    """The place in `SEXES`, or the one after them for another or an unstated gender."""
    followed_up: Mask
    abstinent: Mask
    """False for those who were not followed up."""
    cost: Array
    cigarettes: Array
    fagerstrom: Array
    """This and `cigarettes` are NaN where they are not recorded."""
    labels: Mapping[str, Labels]
    """The setting, the course and further subgroups, where the file has them."""
    synthetic: bool = False
    validated: Mask | None = None
    """Whose quit was confirmed by a test, where the file says."""
    age_groups: Labels | None = None
    """Where its ages are bands."""
    reading: Reading = Reading()
    _answers: dict[Hashable, tuple[Any, int]] = field(default_factory=dict, init=False)

    def __len__(self) -> int:
        return len(self.age)

    @cached_property
    def heaviness(self) -> Integers:
        return np.where(np.isnan(self.cigarettes), BLANK, self.cigarettes >= HEAVY_CIGARETTES)

    @cached_property
    def factors(self) -> Mapping[str, Labels]:
        """Each way of dividing the participants that the file allows."""
        factors = {
            BY_SEX: Labels(("Women", "Men", OTHER_SEX), self.sex),
            BY_AGE: self.age_groups or Labels(tuple(AGE_BANDS), usual_age_band(self.age)),
            BY_SMOKING: Labels(HEAVINESS, self.heaviness),
            **{name[0].upper() + name[1:]: labels for name, labels in self.labels.items()},
        }
        return {name: each for name, each in factors.items() if (each.codes != BLANK).any()}

    def remembered(self, key: Hashable, work: Callable[[], Answer], draws: int = 0) -> Answer:
        """A cache of its own, since the process's caches are shared with other people's tabs."""
        answers = self._answers
        if key not in answers:
            answer = work()
            held = sum(size for _, size in answers.values())
            if len(answers) >= _MOST_REMEMBERED or held + draws > _MOST_REMEMBERED_DRAWS:
                answers.clear()
            answers[key] = answer, draws
        return cast("Answer", answers[key][0])
