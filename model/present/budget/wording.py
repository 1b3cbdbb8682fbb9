"""The best use of a budget, in sentences."""

from ...analysis.budget import BudgetResult
from ...inputs.parameters import Grade
from ..numbers import money_in, number, people, percent
from ..report import Figure
from .tables import lines_of

_MOST_NAMED = 3


def objective_words(unit: str) -> dict[str, str]:
    return {"health": f"{unit}s", "net_benefit": "net benefit", "quitters": "quitters"}


def _listed(names: list[str]) -> str:
    if len(names) > _MOST_NAMED + 1:
        names = [*names[:_MOST_NAMED], f"{len(names) - _MOST_NAMED} others"]
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def answer(result: BudgetResult) -> str:
    amount = money_in(result.prices, exact=True)(result.budget.amount)
    budget = f"an extra {amount}" if result.budget.extra else f"{amount} in all"
    if not any(line.changed for line in lines_of(result)):
        return f"With {budget}, the best package is what is provided today."
    extra = result.extra("quitters").value
    count = people(abs(extra))
    noun = "person" if count == "1" else "people"
    if extra < 0:
        return f"Even with the best use of {budget}, {count} fewer {noun} will quit than today."
    return f"The best use of {budget} helps {count} more {noun} quit than today."


def advice(result: BudgetResult) -> str:
    changed = [line for line in lines_of(result) if line.changed]
    more = [line.name for line in changed if line.reach > line.offer.today]
    less = [line.name for line in reversed(changed) if line.reach < line.offer.today]
    parts = (("Expand", more), ("Cut back", less))
    return " ".join(f"{verb}: {_listed(names)}." for verb, names in parts if names)


def knock_on(result: BudgetResult) -> str:
    if abs(change := result.knock_on) < 1:
        return ""
    amount = money_in(result.prices)(abs(change))
    return f"As a knock-on, other payers spend {amount} {'more' if change > 0 else 'less'}."


def margin_figure(result: BudgetResult) -> Figure:
    pounds, margin = money_in(result.prices), result.margin
    label = f"The last {pounds(1000)} buys"
    if margin is None:
        why = "it is left unspent" if result.unspent else "beyond the lower limits"
        return Figure(label, "Nothing", why)
    gained = f"{number(1000 * margin.effect, 2)} {result.worth.effect_unit}s"
    return Figure(label, gained, f"and {number(1000 * margin.quitters, 2)} quitters")


def margin_words(result: BudgetResult) -> str:
    pounds, margin = money_in(result.prices), result.margin
    if result.unspent:
        return _unspent(result)
    if margin is None:
        return "The lower limits take the whole budget, so there is nothing left to choose with."
    name, unit = margin.offer.intervention.name, result.worth.effect_unit
    words = f"The last {pounds(1)} goes mostly on {name}"
    if margin.quitters > 0:
        words += f", at {pounds(1 / margin.quitters)} for each extra quitter"
    others = margin.spend - 1
    return (
        f"{words}. It brings {pounds(margin.savings)} of savings, and health worth "
        f"{pounds(margin.effect * result.threshold)} at {pounds(result.threshold)} per {unit}."
    ) + (f" It also costs other payers {pounds(others)}." if others >= 0.005 else "")


def _unspent(result: BudgetResult) -> str:
    pounds = money_in(result.prices)
    why = "Within the limits on reach, nothing more would help."
    if result.most_useful > result.limit:
        why = "It is too little for the next thing worth buying."
    elif result.budget.objective == "net_benefit":
        why = "Within the limits on reach, nothing more is worth what it costs."
    return f"{pounds(result.unspent)} of the budget is left unspent. {why}"


def warnings(result: BudgetResult) -> list[str]:
    found = [_unspent(result)] if result.unspent else []
    for offer in result.offers:
        each = offer.intervention
        if offer.upper < offer.today:
            found.append(
                f"Your upper limit of {percent(offer.upper)} for {each.name} is below today's "
                f"reach of {percent(offer.today)}, so it is cut."
            )
        limited = {each.key, each.name} & result.budget.lower.keys()
        if offer.held and (limited or offer.ceiling.grade is Grade.YOURS):
            found.append(
                f"{each.name} is outside this budget, so it stays as it is today, whatever "
                "reach or limits you gave it."
            )
    return found


def caveats(result: BudgetResult) -> list[str]:
    laws = "Laws and taxes may be brought in." if result.budget.laws else "Laws and taxes stay."
    return [
        "The package is chosen on best estimates. The intervals, the chance of beating today and "
        "the next questions keep that package fixed. In a draw with more quit attempts than "
        "expected, it costs more than the budget.",
        "Each extra person reached costs the same, and gains the same, up to the upper limit. In "
        "practice the last are harder to reach, and moving money between services has costs.",
        "Every quitter is worth the same, so the package with most quitters also gives most "
        "health. Net benefit counts what all payers spend.",
        f"{laws} A law or a promotion is taken whole or not at all. Nothing with an effect of 1 or "
        "less is bought beyond its lower limit.",
    ]
