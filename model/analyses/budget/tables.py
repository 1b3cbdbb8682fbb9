"""The best package and its limits, in tables."""

from dataclasses import dataclass

from ...inputs.parameters import Grade
from ...reporting.numbers import cell, money_in, people, percent
from ...reporting.tables import Cell, Row, Table
from .candidates import Candidate
from .problem import BudgetResult

_SAME_REACH = 1e-9


@dataclass(frozen=True)
class Line:
    """One intervention, today and in the best package."""

    candidate: Candidate
    payer: str
    reach: float
    people: float
    spend: float
    extra_people: float
    extra_spend: float

    @property
    def name(self) -> str:
        return self.candidate.intervention.name

    @property
    def changed(self) -> bool:
        return abs(self.reach - self.candidate.today) > _SAME_REACH

    @property
    def standing(self) -> str:
        if self.candidate.held:
            return "Outside this budget"
        if not self.reach:
            return "Not bought"
        if self.reach > self.candidate.upper - _SAME_REACH:
            return "At its upper limit"
        at_lower = self.reach < self.candidate.lower + _SAME_REACH
        return "At its lower limit" if at_lower else "Between its limits"


def lines_of(result: BudgetResult) -> list[Line]:
    """Those whose reach changes come first, in order of extra spend."""
    today, best = result.deliveries
    lines = []
    for candidate, reach in zip(result.candidates, result.allocation.reaches.tolist(), strict=True):
        key, payer = (
            candidate.intervention.key,
            result.country.payer_name(candidate.intervention.payer),
        )
        reached, spend = float(best.people[key][0]), float(best.spend_on[key][0])
        before = (float(d[key][0]) if key in d else 0.0 for d in (today.people, today.spend_on))
        extras = (after - now for after, now in zip((reached, spend), before, strict=True))
        lines.append(Line(candidate, payer, reach, reached, spend, *extras))
    return sorted(lines, key=lambda line: (not line.changed, -line.extra_spend))


def purchases_table(result: BudgetResult) -> Table:
    as_money = money_in(result.prices)
    rows: list[Row] = [
        [
            line.name,
            line.payer,
            cell(line.candidate.today, percent),
            Cell(percent(line.reach), line.reach, detail=line.standing.lower()),
            cell(line.extra_people, people),
            cell(line.spend, as_money),
            cell(line.extra_spend, as_money),
        ]
        for line in lines_of(result)
        if line.reach or line.candidate.today
    ]
    totals = (result.allocation.spend, result.extra("spend").value)
    rows.append(["All", "", "", "", "", *(cell(total, as_money) for total in totals)])
    return Table(
        "The best package against current provision",
        (
            "Intervention",
            "Payer",
            "Reach today",
            "Best reach",
            "Extra people",
            "Spend",
            "Extra spend",
        ),
        rows,
        "Reach is a share of quit attempts for medicines, support and other aids, and a share of "
        "smokers for the rest. When more smokers try to quit, an aid costs more at the same reach.",
    )


def _basis(candidate: Candidate) -> str:
    if candidate.held:
        return "Outside this budget, so it stays as it is today."
    if candidate.upper > candidate.ceiling.value:
        return f"Today's reach, which is above the default of {percent(candidate.ceiling.value)}."
    note = candidate.ceiling.note if candidate.ceiling.grade is not Grade.YOURS else ""
    return f"{candidate.ceiling.grade.capitalize()}. {note}".strip()


def limits_table(result: BudgetResult) -> Table:
    rows: list[Row] = [
        [
            line.name,
            *(cell(s, percent) for s in (line.candidate.lower, line.reach, line.candidate.upper)),
            _basis(line.candidate),
        ]
        for line in lines_of(result)
    ]
    return Table(
        "Limits on reach",
        ("Intervention", "Lower", "Best", "Upper", "Basis of the upper limit"),
        rows,
        "The best package fills the best buys up to their upper limits, so check that you could "
        "reach them. An attempt uses at most one medicine and one kind of support.",
    )
