"""Programmes whose quitters are known by age group and sex."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ....inputs.cohort import Cohort, Sex
from ....inputs.parameters import Parameter
from .scenario import FollowUp, ProgrammeEntry, ProgrammesScenario

RATE_KEYS: dict[FollowUp, str] = {"first": "quit_rate", "long_term": "long_term_quit_rate"}
PEOPLE_OF_SEX: Mapping[Sex, str] = {"female": "Women", "male": "Men"}
_BAND_YEARS = 10


class Group(NamedTuple):
    sex: Sex
    age_from: int
    age_to: int

    @property
    def label(self) -> str:
        older = f" to {self.age_to}" if self.age_to > self.age_from else ""
        return f"{PEOPLE_OF_SEX[self.sex]} aged {self.age_from}{older}"

    def is_within(self, ages: range) -> bool:
        return self.age_from in ages and self.age_to in ages


Mix = Mapping[Group, float]
"""Each group's share of the quitters."""


@dataclass(frozen=True)
class Programme:
    name: str
    quit_rate: Parameter
    cost: Parameter
    """For one person."""
    mix: Mix


def mix_of(entries: Iterable[ProgrammeEntry], follow_up: FollowUp) -> dict[Group, float]:
    """Empty when nobody quit."""
    counts: dict[Group, float] = defaultdict(float)
    for entry in entries:
        for row in entry.quitters:
            counts[Group(row.sex, row.age_from, row.age_to)] += row.at(follow_up)
    total = sum(counts.values())
    return {group: count / total for group, count in sorted(counts.items()) if count}


def mean_age(mix: Mix) -> float:
    return sum(share * (group.age_from + group.age_to) / 2 for group, share in mix.items())


def share_male(mix: Mix) -> float:
    return sum(share for group, share in mix.items() if group.sex == "male")


def smokers_mix(smokers: Cohort, ages: range) -> dict[Group, float]:
    """A country's smokers in ten-year groups, for quitters whose own ages are not known."""
    smokers, mix = smokers.within(ages), defaultdict[Group, float](float)
    youngest, oldest = smokers.ages[0], smokers.ages[-1]
    for sex, age, share in smokers.shares:
        first = age - (age - youngest) % _BAND_YEARS
        mix[Group(sex, first, min(first + _BAND_YEARS - 1, oldest))] += share
    return dict(mix)


def cohort_of(mix: Mix, ages: range) -> Cohort:
    """A group is spread evenly over its ages. Those outside `ages` move to the nearest."""
    return Cohort.of(
        (sex, min(max(age, ages[0]), ages[-1]), share / (last - first + 1))
        for (sex, first, last), share in mix.items()
        for age in range(first, last + 1)
    )


def build_programmes(
    scenario: ProgrammesScenario, currency: str, everybody: Mix
) -> tuple[Programme, ...]:
    """The quit rate is beta(quitters, non-quitters), and the cost gamma.

    A programme that lists no quitters takes the mix of `everybody`.
    """
    programmes = []
    for number, entry in enumerate(scenario.programmes, start=1):
        rate, se = entry.rate(scenario.follow_up), entry.quit_rate_se
        # Streams go by name, so that the order of the programmes does not move their draws.
        key, stream = f"programme.{number}", f"programme.{entry.name}"
        quit_rate = Parameter(
            f"{key}.quit_rate",
            f"{entry.name}: quit rate",
            rate,
            "share of people",
            note=f"Its uncertainty follows from its {entry.people:,} people." if se is None else "",
            distribution="beta",
            se=math.sqrt(rate * (1 - rate) / (entry.people + 1)) if se is None else se,
            maximum=1,
            group="Quit rates",
            stream=f"{stream}.quit_rate",
        )
        cost = Parameter(
            f"{key}.cost",
            f"{entry.name}: cost",
            entry.cost / entry.people,
            f"{currency} a person",
            distribution="gamma",
            se=entry.cost_se / entry.people,
            group="Programme costs",
            stream=f"{stream}.cost",
        )
        mix = mix_of([entry], scenario.follow_up) or everybody
        programmes.append(Programme(entry.name, quit_rate, cost, mix))
    return tuple(programmes)


def counted_rate(entry: Mapping[str, Any], follow_up: FollowUp) -> float:
    """The quit rate that a programme's groups give, from settings that may not yet be valid."""
    field = "count" if follow_up == "first" else "long_term"
    return float(sum(group.get(field, 0) for group in entry.get("quitters", ())) / entry["people"])


def entered_rate(entry: Mapping[str, Any], follow_up: FollowUp) -> float:
    """The one that was typed, or else that of the counted quitters."""
    key = RATE_KEYS[follow_up]
    return float(entry[key]) if key in entry else counted_rate(entry, follow_up)
