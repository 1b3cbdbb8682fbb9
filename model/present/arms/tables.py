"""What went into each arm, and what came out."""

from ...analysis.arms import ArmsResult
from ..numbers import cell, decimals, money_in, number, percent, span
from ..tables import Row, Table


def effects(result: ArmsResult) -> str:
    unit = result.worth.effect_unit
    return f"{unit[0].upper()}{unit[1:]}s"


def trial_table(result: ArmsResult) -> Table:
    pounds, scenario = money_in(result.prices, exact=True), result.scenario
    rows: list[Row] = [
        [
            arm.name,
            cell(arm.people, "{:,.0f}".format),
            cell(arm.mean_age, number),
            cell(arm.share_male, percent),
            cell(arm.quit_rate, percent),
            cell(result.total("quitters", index).estimate, percent),
            cell(result.total("spend", index).estimate, pounds),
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
    pounds = money_in(result.prices, exact=True)
    rows: list[Row] = [
        [
            name,
            cell(result.total("cost", index).estimate, pounds),
            cell(result.total("effect", index).estimate, decimals),
        ]
        for index, name in enumerate(result.names)
    ]
    explanation = (
        "With a fixed value for a quitter, these are counted from somebody who keeps smoking."
        if result.worth.typed
        else "The cost includes the programme's own. The arms share much of their uncertainty, "
        "so their ranges can overlap even when one is clearly better."
    )
    title = f"One person in each arm, over {span(result.worth.horizon)}"
    return Table(title, ("Arm", "Cost", effects(result)), rows, explanation)
