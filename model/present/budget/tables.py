"""The best package and its limits, in tables."""

from dataclasses import dataclass

from ...analysis.budget import BudgetResult
from ...inputs.parameters import Grade
from ...programmes.offers import Offer
from ..numbers import cell, money_in, people, percent
from ..tables import Cell, Row, Table

_SAME_REACH = 1e-9


@dataclass(frozen=True)
class Line:
    """One intervention, today and in the best package."""

    offer: Offer
    payer: str
    reach: float
    people: float
    spend: float
    extra_people: float
    extra_spend: float

    @property
    def name(self) -> str:
        return self.offer.intervention.name

    @property
    def changed(self) -> bool:
        return abs(self.reach - self.offer.today) > _SAME_REACH

    @property
    def standing(self) -> str:
        if self.offer.held:
            return "Outside this budget"
        if not self.reach:
            return "Not bought"
        if self.reach > self.offer.upper - _SAME_REACH:
            return "At its upper limit"
        at_lower = self.reach < self.offer.lower + _SAME_REACH
        return "At its lower limit" if at_lower else "Between its limits"


def lines_of(result: BudgetResult) -> list[Line]:
    """Those whose reach changes come first, in order of extra spend."""
    today, best = result.deliveries
    lines = []
    for offer, reach in zip(result.offers, result.allocation.reaches.tolist(), strict=True):
        key, payer = offer.intervention.key, result.country.payer_name(offer.intervention.payer)
        reached, spend = float(best.people[key][0]), float(best.spend_on[key][0])
        before = (float(d[key][0]) if key in d else 0.0 for d in (today.people, today.spend_on))
        extras = (after - now for after, now in zip((reached, spend), before, strict=True))
        lines.append(Line(offer, payer, reach, reached, spend, *extras))
    return sorted(lines, key=lambda line: (not line.changed, -line.extra_spend))


def purchases_table(result: BudgetResult) -> Table:
    pounds = money_in(result.prices)
    rows: list[Row] = [
        [
            line.name,
            line.payer,
            cell(line.offer.today, percent),
            Cell(percent(line.reach), line.reach, detail=line.standing.lower()),
            cell(line.extra_people, people),
            cell(line.spend, pounds),
            cell(line.extra_spend, pounds),
        ]
        for line in lines_of(result)
        if line.reach or line.offer.today
    ]
    totals = (result.allocation.spend, result.extra("spend").value)
    rows.append(["All", "", "", "", "", *(cell(total, pounds) for total in totals)])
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


def _basis(offer: Offer) -> str:
    if offer.held:
        return "Outside this budget, so it stays as it is today."
    if offer.upper > offer.ceiling.value:
        return f"Today's reach, which is above the default of {percent(offer.ceiling.value)}."
    note = offer.ceiling.note if offer.ceiling.grade is not Grade.YOURS else ""
    return f"{offer.ceiling.grade.capitalize()}. {note}".strip()


def limits_table(result: BudgetResult) -> Table:
    rows: list[Row] = [
        [
            line.name,
            *(cell(s, percent) for s in (line.offer.lower, line.reach, line.offer.upper)),
            _basis(line.offer),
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
