"""The plain answer, headline figures and sections of a result for trial arms."""

from ...analysis.arms import ArmsResult
from ...analysis.who_saves import Behind
from ..decision_charts import (
    Options,
    chance_of_beating,
    chance_of_being_best,
    frontier_chart,
    plane,
)
from ..mental_health.report import with_disorder
from ..numbers import money_in, number, price_basis, span
from ..programmes.society import society_sections
from ..report import Block, Figure, Report, Section
from ..returns.report import estimate_figure
from ..verdicts import effect_meaning, icer_figure, method_caveats, options_table, verdict
from .notes import arms_caveats, arms_warnings
from .tables import effects, totals_table, trial_table

VALUE_FOR_MONEY = "Value for money"
EACH_ARM = "Each arm"


def _answer(result: ArmsResult) -> str:
    pounds = money_in(result.prices)
    if len(result.names) == 1:
        (only,) = result.options
        return (
            f"{only.name} costs {pounds(only.spend)} a person, and "
            f"{number(100 * only.quitters)} in 100 quit."
        )
    name, other = result.names[result.subject], result.names[result.comparator]
    spend, quitters = result.extra("spend").value, 100 * result.extra("quitters").value
    costs = f"{pounds(abs(spend))} {'more' if spend > 0 else 'less'} a person than"
    quits = f"{number(abs(quitters), 2)} {'more' if quitters > 0 else 'fewer'} in 100 quit"
    return (
        f"{name} costs {costs if spend else 'the same as'} {other}, "
        f"and {quits if quitters else 'just as many quit'}."
    )


def _figures(result: ArmsResult) -> tuple[Figure, ...]:
    pounds, unit = money_in(result.prices), result.worth.effect_unit
    if len(result.names) == 1:
        quitters, cost, effect = (result.total(key, 0) for key in ("quitters", "cost", "effect"))
        labels = ("Quitters in 100", "Total cost", effects(result))
    else:
        quitters, cost, effect = (result.extra(key) for key in ("quitters", "cost", "effect"))
        labels = ("Extra quitters in 100", "Cost after savings", f"{effects(result)} gained")
    digits = 4 if len(result.names) == 1 else 2
    figures = (
        estimate_figure(
            labels[0],
            (quitters * 100.0).estimate,
            lambda value: number(value, 2),
            "Money and health are per person. Ranges are 95% intervals.",
        ),
        estimate_figure(labels[1], cost.estimate, pounds),
        estimate_figure(
            labels[2], effect.estimate, lambda v: number(v, digits), effect_meaning(unit)
        ),
    )
    return figures if len(result.names) == 1 else (*figures, icer_figure(result))


def _sections(result: ArmsResult) -> tuple[Section, ...]:
    options, comparator = Options.of(result), result.comparator
    others = [index for index in range(len(result.names)) if index != comparator]

    def value_for_money() -> list[Block]:
        return [
            plane(options, others, comparator),
            chance_of_beating(options, others, comparator),
            totals_table(result),
        ]

    def each_arm() -> list[Block]:
        return [
            trial_table(result),
            options_table(result, "All figures are for one person."),
            frontier_chart(options, result.best.cost[:, 0], result.best.effect[:, 0]),
            chance_of_being_best(options),
        ]

    if not others:
        return (Section(EACH_ARM, lambda: [trial_table(result), totals_table(result)]),)
    society = society_sections(Behind(result))
    return Section(VALUE_FOR_MONEY, value_for_money), Section(EACH_ARM, each_arm), *society


def arms_report(result: ArmsResult) -> Report:
    """What holds for any model."""
    compared = dict.fromkeys(result.names[i] for i in (result.subject, result.comparator))
    return Report(
        title="Programmes compared",
        context=f"{' against '.join(compared)} · {result.country.name} · over "
        f"{span(result.worth.horizon)} · {price_basis(result.prices)}",
        answer=_answer(result),
        verdict=verdict(result),
        figures=_figures(result),
        sections=_sections(result),
        warnings=tuple(arms_warnings(result)),
        caveats=(*arms_caveats(result), *method_caveats(result)),
        inputs=result.inputs,
    )


def build_report(result: ArmsResult) -> Report:
    return with_disorder(arms_report(result), result)
