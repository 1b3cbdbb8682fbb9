"""The arms of a trial: who is in them, how many quit, and what they cost."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ....inputs.cohort import Cohort, Sex
from ....inputs.parameters import Parameter
from .scenario import ArmEntry


@dataclass(frozen=True)
class Arm:
    name: str
    quit_rate: Parameter
    """As measured."""
    cost: Parameter
    qalys: Parameter | None

    @property
    def parameters(self) -> list[Parameter]:
        return [p for p in (self.quit_rate, self.cost, self.qalys) if p is not None]


def build_arm(entry: ArmEntry, number: int, currency: str) -> Arm:
    """The quit rate is beta(quitters, non-quitters). Costs and QALYs are gamma."""

    def parameter(field: str, what: str, unit: str, se: float, group: str) -> Parameter:
        return Parameter(
            f"arm.{number}.{field}",
            f"{entry.name}: {what}",
            getattr(entry, field),
            unit,
            distribution="gamma",
            se=se,
            group=group,
            # By name, so that the order of the arms does not move their draws.
            stream=f"arm.{entry.name}.{field}",
        )

    se = math.sqrt(entry.quit_rate * (1 - entry.quit_rate) / (entry.people + 1))
    rate = replace(
        parameter("quit_rate", "quit rate", "share of people", se, "Quit rates"),
        distribution="beta",
        maximum=1,
        note=f"Its uncertainty follows from the arm's {entry.people:,} people.",
    )
    cost = parameter("cost", "cost", f"{currency} a person", entry.cost_se, "Programme costs")
    if entry.qalys is None:
        return Arm(entry.name, rate, cost, None)
    within = "QALYs within the trial"
    return Arm(entry.name, rate, cost, parameter("qalys", within, "QALYs", entry.qalys_se, within))


def mean_of(entries: Sequence[ArmEntry], field: str) -> float:
    """Weighted by people, and rounded so that arms of one age give exactly that age."""
    total = sum(entry.people * float(getattr(entry, field)) for entry in entries)
    return round(total / sum(entry.people for entry in entries), 9)


def cohort_of(entries: Sequence[ArmEntry], *, whole_years: bool = False) -> Cohort:
    """People of the arms' mean age and sex mix. An age of 46.2 is a mix of 46 and 47."""
    male = mean_of(entries, "share_male")
    age, older = divmod(mean_of(entries, "mean_age"), 1)
    ages = {int(age): 1.0} if whole_years else {int(age): 1 - older, int(age) + 1: older}
    sexes: dict[Sex, float] = {"female": 1 - male, "male": male}
    return Cohort.of((s, a, sexes[s] * ages[a]) for s in sexes for a in ages)
