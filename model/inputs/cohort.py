"""A group of smokers by sex and single year of age."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from .arrays import Array
from .errors import InputError

Sex = Literal["female", "male"]
SEXES: tuple[Sex, Sex] = ("female", "male")


@dataclass(frozen=True)
class Cohort:
    shares: tuple[tuple[Sex, int, float], ...]
    """Sex, age and share. The shares sum to 1."""

    @classmethod
    def of(cls, people: Iterable[tuple[Sex, int, float]]) -> "Cohort":
        """From numbers of people, in any unit."""
        counts: dict[tuple[Sex, int], float] = defaultdict(float)
        for sex, age, count in people:
            counts[sex, age] += float(count)
        total = sum(counts.values())
        if total <= 0:
            raise InputError("There are no smokers of the ages and sex that were asked for.")
        return cls(tuple((s, a, n / total) for (s, a), n in sorted(counts.items()) if n > 0))

    @property
    def ages(self) -> range:
        ages = [age for _, age, _ in self.shares]
        return range(min(ages), max(ages) + 1)

    def within(self, ages: range, sexes: Iterable[Sex] = SEXES) -> "Cohort":
        kept = set(sexes)
        return Cohort.of(row for row in self.shares if row[0] in kept and row[1] in ages)

    def weights(self, ages: range) -> Array:
        """The shares as an array by sex and age."""
        weights = np.zeros((len(SEXES), len(ages)))
        for sex, age, share in self.shares:
            weights[SEXES.index(sex), ages.index(age)] = share
        return weights
