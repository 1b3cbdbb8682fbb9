"""The plain answer, headline figures and sections of a result for trial arms."""

from ....reporting.decision_charts import standing_charts
from ....reporting.numbers import money_in, number
from ....reporting.report import Block, Figure, Report, Section
from ....reporting.verdicts import (
    effect_meaning,
    effects_label,
    estimate_figure,
    icer_figure,
    options_table,
)
from ..report import trial_report
from .mental_health.report import with_disorder
from .notes import arms_caveats, arms_warnings
from .problem import ArmsResult
from .tables import totals_table, trial_table


def _answer(result: ArmsResult) -> str:
    as_money = money_in(result.prices)
    if len(result.names) == 1:
        (only,) = result.options
        return (
            f"{only.name} costs {as_money(only.spend)} a person, and "
            f"{number(100 * only.quitters)} in 100 quit."
        )
    name, other = result.names[result.subject], result.names[result.comparator]
    spend, quitters = result.extra("spend").value, 100 * result.extra("quitters").value
    costs = f"{as_money(abs(spend))} {'more' if spend > 0 else 'less'} a person than"
    quits = f"{number(abs(quitters), 2)} {'more' if quitters > 0 else 'fewer'} in 100 quit"
    return (
        f"{name} costs {costs if spend else 'the same as'} {other}, "
        f"and {quits if quitters else 'just as many quit'}."
    )


def _figures(result: ArmsResult) -> tuple[Figure, ...]:
    as_money, unit = money_in(result.prices), result.valuation.effect_unit
    if len(result.names) == 1:
        quitters, cost, effect = (result.total(key, 0) for key in ("quitters", "cost", "effect"))
        labels = ("Quitters in 100", "Total cost", effects_label(result.valuation.effect_unit))
    else:
        quitters, cost, effect = (result.extra(key) for key in ("quitters", "cost", "effect"))
        labels = (
            "Extra quitters in 100",
            "Cost after savings",
            f"{effects_label(result.valuation.effect_unit)} gained",
        )
    digits = 4 if len(result.names) == 1 else 2
    figures = (
        estimate_figure(
            labels[0],
            (quitters * 100.0).estimate,
            lambda value: number(value, 2),
            "Money and health are per person. Ranges are 95% intervals.",
        ),
        estimate_figure(labels[1], cost.estimate, as_money),
        estimate_figure(
            labels[2], effect.estimate, lambda v: number(v, digits), effect_meaning(unit)
        ),
    )
    return figures if len(result.names) == 1 else (*figures, icer_figure(result))


def _each_arm(result: ArmsResult) -> list[Block]:
    if len(result.names) == 1:
        return [trial_table(result), totals_table(result)]
    side_by_side = options_table(result, "All figures are for one person.")
    return [trial_table(result), side_by_side, *standing_charts(result)]


def arms_report(result: ArmsResult) -> Report:
    report = trial_report(
        result,
        answer=_answer(result),
        figures=_figures(result),
        totals=lambda: totals_table(result),
        sections=[Section("Each arm", lambda: _each_arm(result))],
        warnings=arms_warnings(result),
        caveats=arms_caveats(result),
    )
    return with_disorder(report, result)
