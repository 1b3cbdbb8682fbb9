"""For depression: the result at the paper's own value of a quitter, beside the model's."""

from .....inputs.sampling import BEST
from .....lifetime.interface import QALY
from .....reporting.numbers import cell, chance, decimals, money_in
from .....reporting.tables import Row, Table
from .....reporting.verdicts import icer_cell, icer_words
from ..headroom import Headroom
from ..problem import ArmsResult


def _other(result: ArmsResult) -> tuple[str, ArmsResult]:
    as_in_paper = not result.scenario.paper_value
    words = f"At the {'paper' if as_in_paper else 'model'}'s own value of a quitter"
    return words, result.valued(as_in_paper=as_in_paper)


def other_verdict(result: ArmsResult) -> str:
    words, other = _other(result)
    increment = other.increment(other.subject, other.comparator)
    short, meaning = icer_words(increment, other.prices, QALY)
    ratio = f"{short if increment.icer else short.lower()} {meaning}"
    good = increment.net_benefit(other.threshold) >= 0
    return f"{words}: {ratio} ({'good' if good else 'not good'} value)."


def other_ceiling(result: ArmsResult) -> str:
    words, other = _other(result)
    most = Headroom(other).most_cost(other.scenario.icer_table.gain).value
    return f"{words}, the most is {money_in(other.prices)(most)}."


def two_values_table(result: ArmsResult) -> Table:
    as_money = money_in(result.prices)
    results = {
        "The model's, from the paper's inputs": result.valued(as_in_paper=False),
        "The paper's, from its Table 3": result.valued(as_in_paper=True),
    }
    if result.scenario.value_per_quitter:
        results["Yours"] = result
    rows: list[Row] = []
    for name, each in results.items():
        value, pair = each.valuation(BEST), (each.subject, each.comparator)
        compared = each.comparison(*pair)
        rows.append(
            [
                name,
                cell(value.effect_gained[0], decimals),
                cell(value.cost_saved[0], as_money),
                icer_cell(each.increment(*pair), each.prices, QALY),
                "Yes" if compared.net_benefit >= 0 else "No",
                cell(compared.probability_cost_effective, chance),
            ]
        )
    return Table(
        "The model's value of a quitter, and the paper's",
        (
            "Value of a quitter",
            "QALYs a quitter",
            "Saved a quitter",
            "Cost per QALY",
            "Good value?",
            "Chance of being better",
        ),
        rows,
        "The paper's results imply far less than its printed inputs give, and the cause is not "
        "known. If the two disagree, treat the decision as open. The paper's value is for people "
        "aged about 42, discounted at 3.5%.",
    )
