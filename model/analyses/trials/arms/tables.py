"""What went into each arm, and what came out."""

from ....reporting.numbers import cell, decimals, money_in, number, percent, span
from ....reporting.tables import Row, Table
from ....reporting.verdicts import effects_label
from .problem import ArmsResult


def trial_table(result: ArmsResult) -> Table:
    as_money, scenario = money_in(result.prices, exact=True), result.scenario
    rows: list[Row] = [
        [
            arm.name,
            cell(arm.people, "{:,.0f}".format),
            cell(arm.mean_age, number),
            cell(arm.share_male, percent),
            cell(arm.quit_rate, percent),
            cell(result.total("quitters", index).estimate, percent),
            cell(result.total("spend", index).estimate, as_money),
            *([] if arm.qalys is None else [cell(arm.qalys, decimals)]),
        ]
        for index, arm in enumerate(scenario.arms)
    ]
    columns = ["Arm", "People", "Mean age", "Men", "Quit rate measured", "Quit rate used", "Cost"]
    if scenario.arms[0].qalys is not None:
        columns.append("QALYs within the trial")
    explanation = "Ranges are 95% intervals. A smaller arm has a less certain quit rate."
    return Table("The arms", columns, rows, explanation)


def totals_table(result: ArmsResult) -> Table:
    as_money = money_in(result.prices, exact=True)
    rows: list[Row] = [
        [
            name,
            cell(result.total("cost", index).estimate, as_money),
            cell(result.total("effect", index).estimate, decimals),
        ]
        for index, name in enumerate(result.names)
    ]
    explanation = (
        "With a fixed value for a quitter, these are counted from somebody who keeps smoking."
        if result.valuation.typed
        else "The cost includes the programme's own. The arms share much of their uncertainty, "
        "so their ranges can overlap even when one is clearly better."
    )
    title = f"One person in each arm, over {span(result.valuation.horizon)}"
    return Table(
        title, ("Arm", "Cost", effects_label(result.valuation.effect_unit)), rows, explanation
    )
