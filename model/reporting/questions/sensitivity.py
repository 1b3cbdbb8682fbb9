"""The tornado chart, break-even values and the two-way grid."""

import numpy as np

from ...appraisal.outcomes import Problem
from ...appraisal.questions import Sensitivity
from ...appraisal.result import Result
from ...decision.sensitivity import Swing, break_even, grid_steps, two_way
from ...inputs.money import Prices
from ...inputs.parameters import Parameter
from ..charts import ORANGE, SKY, Axis, Bar, Bars, HeatMap
from ..inputs_table import GRADES
from ..numbers import cell, money, money_in, number, percent, symbol
from ..report import Block
from ..tables import Cell, Row, Table

MOST_BARS = 10
NET_BENEFIT = "Net benefit is the health gained, valued at the threshold, plus savings, less spend."


def _worded(parameter: Parameter, value: float, prices: Prices) -> Cell:
    if parameter.is_money(prices.currency):
        return Cell(money(value, prices), value)
    return Cell(percent(value) if parameter.is_share else number(value), value)


def _break_even_words(study: Sensitivity) -> str:
    as_money, needed = money_in(study.result.prices), study.share_of_gains_needed
    each = " a person" if study.result.people is None else ""
    if needed is None:
        if study.gains < 0 and study.extra_spend < 0:
            return (
                f"It gives up health and savings worth {as_money(-study.gains)}{each}, so it is "
                "good value only if it cuts spend by more than that. It cuts "
                f"{as_money(-study.extra_spend)}."
            )
        if study.best >= 0:
            return (
                f"It would stay good value with extra spend of up to {as_money(study.gains)}{each}."
            )
        return "It gains nothing, so no extra spend on it is good value."
    limit = f"{as_money(study.affordable_spend)}{each}, in place of {as_money(study.extra_spend)}"
    if study.best >= 0:
        return (
            f"It stays good value until the extra spend rises to {limit}, or until its effect "
            f"falls to {percent(round(needed, 3))} of what is expected."
        )
    return (
        f"It would be good value if the extra spend fell to {limit}, or if its effect were "
        f"{number(needed)} times what is expected."
    )


def _tornado_words(study: Sensitivity) -> str:
    def named(swing: Swing) -> str:
        return f"{swing.parameter.label} ({swing.parameter.grade})"

    swings = sorted([*study.swings, *study.judgements], key=lambda swing: -swing.size)
    reversing = [s for s in swings if {s.at_low >= 0, s.at_high >= 0} != {study.best >= 0}]
    if not reversing:
        return (
            "No one input reverses the answer within its likely range. This one matters most: "
            f"{named(swings[0])}."
        )
    more = f"; and {len(reversing) - 3} more" if len(reversing) > 3 else ""
    listed = "; ".join(map(named, reversing[:3]))
    return f"The answer could be reversed by any one of these alone: {listed}{more}."


def tornado_blocks(result: Result[Problem]) -> list[Block]:
    study, prices = Sensitivity(result), result.prices
    facts = study.swings[: MOST_BARS - len(study.judgements)]
    if not (swings := sorted([*facts, *study.judgements], key=lambda swing: -swing.size)):
        return ["No input changes the difference between these two options."]
    parameters = [swing.parameter for swing in swings]
    sought = [swing.parameter for swing in facts]
    roots = {
        p.key: Cell("none found") if root is None else _worded(p, root, prices)
        for p, root in zip(sought, break_even(study.benefit, sought), strict=True)
    }
    rows: list[Row] = [
        [
            p.label,
            p.grade.value,
            *(_worded(p, value, prices) for value in (p.value, swing.low, swing.high)),
            roots.get(p.key, Cell("not sought")),
        ]
        for swing, p in zip(swings, parameters, strict=True)
    ]
    return [
        f"{_tornado_words(study)} {_break_even_words(study)}",
        Bars(
            "The inputs that matter most",
            f"{NET_BENEFIT} Above zero, {result.names[result.subject]} is the better choice. Each "
            "input moves alone: across its 95% interval, or by 20% if it has none.",
            Axis("Net benefit", symbol(prices)),
            [f"{p.label} ({p.grade})" for p in parameters],
            (
                Bar("Input low", [swing.at_low for swing in swings], ORANGE),
                Bar("Input high", [swing.at_high for swing in swings], SKY),
            ),
            base=study.best,
        ),
        Table(
            "Break-even values",
            ("Input", "Grade", "Best estimate", "Low", "High", "Break-even"),
            rows,
            "The answer reverses at the break-even value, which is sought up to ten times the best "
            f"estimate. {GRADES}",
        ),
    ]


def grid_blocks(result: Result[Problem]) -> list[Block]:
    study, as_money = Sensitivity(result), money_in(result.prices)
    if (inputs := study.grid_inputs()) is None:
        return ["Fewer than two inputs change the difference between these two options."]
    down, across = inputs
    benefit = two_way(study.benefit, down, across)
    rows, columns = (
        [_worded(p, step, result.prices).text for step in grid_steps(p)] for p in inputs
    )
    return [
        HeatMap(
            "Net benefit as two inputs change",
            f"{NET_BENEFIT} In blue cells {result.names[result.subject]} is the better choice, "
            f"and in orange cells {result.names[result.comparator]} is.",
            across.label,
            down.label,
            columns,
            rows,
            [[cell(value, as_money) for value in row] for row in benefit],
            benefit / (np.abs(benefit).max() or 1.0),
        )
    ]
