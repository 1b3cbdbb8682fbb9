"""The plain answer, headline figures and sections of a package's result."""

import math

from ...analysis.packages import PackageResult
from ...analysis.returns import Returns
from ...decision.estimates import Estimate
from ...inputs.parameters import Grade
from ...lifetime.equipt import Equipt
from ..decision_charts import (
    Options,
    chance_of_beating,
    chance_of_being_best,
    frontier_chart,
    plane,
)
from ..framing import cost_factor
from ..numbers import Wording, between, money_in, number, people, price_basis, span
from ..report import Block, Figure, Report, Section
from ..verdicts import (
    NO_SAVINGS,
    effect_meaning,
    icer_figure,
    method_caveats,
    options_table,
    savings_label,
    verdict,
)
from .charts import disease_chart, payback_chart, quitter_charts
from .tables import contents_table, horizons_table, payers_table


def _answer(returns: Returns) -> str:
    result, pounds = returns.result, money_in(returns.result.prices)
    if len(result.names) == 1:
        (only,) = result.options
        return f"{only.name} costs {pounds(only.spend)}, and {people(only.quitters)} people quit."
    spend, quitters = returns.spend.value, returns.quitters.value
    if spend == quitters == 0:
        return "This package changes nothing: the same people quit for the same spend."
    spending = (
        f"Spending {pounds(abs(spend))} {'more' if spend > 0 else 'less'}"
        if spend
        else "Spending no more"
    )
    count = people(abs(quitters))
    noun = "person" if count == "1" else "people"
    if quitters < 0:
        return f"{spending} means that {count} fewer {noun} will quit."
    if quitters == 0:
        return f"{spending} leaves the number who quit unchanged."
    helps = f"{spending} helps {count} more {noun} quit"
    if (year := returns.payback.value) is None:
        return f"{helps}."
    if math.isfinite(year):
        return f"{helps} and pays for itself in year {year:.0f}."
    within = f" within {span(returns.horizon)}" if returns.horizon else ""
    return f"{helps}, but does not pay for itself{within}."


def estimate_figure(
    label: str, estimate: Estimate, wording: Wording, explanation: str = ""
) -> Figure:
    text = wording(estimate.value or 0.0)
    return Figure(label, text, between(estimate.interval, wording), explanation)


def _figures(returns: Returns) -> tuple[Figure, ...]:
    pounds, unit = money_in(returns.result.prices), returns.result.worth.effect_unit
    return (
        estimate_figure("Extra spend", returns.spend.estimate, pounds, "Ranges are 95% intervals."),
        estimate_figure("Extra quitters", returns.quitters.estimate, people),
        estimate_figure(savings_label(returns.result), returns.savings.estimate, pounds)
        if returns.counts_savings
        else NO_SAVINGS,
        estimate_figure(
            f"{unit[0].upper()}{unit[1:]}s gained",
            returns.effect.estimate,
            number,
            effect_meaning(unit),
        ),
        icer_figure(returns.result),
    )


def _warnings(result: PackageResult, returns: Returns) -> list[str]:
    warnings = []
    if capped := result.capped_draws:
        warnings.append(
            f"In {capped:,} of {result.scenario.draws:,} draws a rate or a sum of shares passed "
            "100%, and was held there."
        )
    if any(p.grade is Grade.TRANSFERRED for p in result.inputs.values() if p.group == "Reach"):
        warnings.append(
            f"Today's provision in {result.country.name} is borrowed from another country. Enter "
            "your own figures if you have them."
        )
    about = result.worth.model.about
    if not result.worth.typed and about.ages[0] > result.country.ages[0]:
        warnings.append(
            f"{about.name} starts at age {about.ages[0]}, so every quitter is valued as one of "
            "that age or more."
        )
    if result.scenario.productivity and not returns.has("working_years_smoking"):
        warnings.append("The productivity line needs EQUIPTMOD's own value of a quitter.")
    return warnings


def _sections(result: PackageResult, returns: Returns) -> list[Section]:
    options, subject, comparator = Options.of(result), [result.subject], result.comparator

    def payback() -> list[Block]:
        charts: list[Block] = [] if result.worth.typed else [payback_chart(returns)]
        if result.worth.model.about.diseases and not result.worth.typed:
            charts.append(disease_chart(returns))
        return [*charts, payers_table(result)]

    def side_by_side() -> list[Block]:
        return [
            options_table(
                result, "Net cost and health count all who quit in the year, helped or not."
            ),
            frontier_chart(options, result.best.cost[:, 0], result.best.effect[:, 0]),
            chance_of_being_best(options),
            contents_table(result),
        ]

    sections = [
        Section(
            "Value for money",
            lambda: [
                plane(options, subject, comparator),
                chance_of_beating(options, subject, comparator),
            ],
        ),
        Section("Payback", payback),
        Section("All results", lambda: [horizons_table(result)]),
        Section("Packages", side_by_side),
    ]
    if result.scenario.model == "equipt" and not result.worth.typed:
        sections.append(Section("One quitter", lambda: quitter_charts(result.worth)))
    return sections


def _factor_caveat(returns: Returns) -> list[str]:
    worth, pounds = returns.result.worth, money_in(returns.result.prices)
    if worth.typed or not isinstance(worth.model, Equipt) or not cost_factor(worth.model):
        return []
    return [
        f"The savings rest on a fitted cost factor of {cost_factor(worth.model)}, which the "
        f"intervals do not vary. Without it they would be {pounds(returns.unscaled_savings)}, in "
        f"place of {pounds(returns.savings.value)}."
    ]


def build_report(result: PackageResult) -> Report:
    returns = Returns(result, result.worth.horizon)
    figures = _figures(returns)
    aside = ""
    if result.scenario.productivity and returns.has("working_years_smoking"):
        gained = money_in(result.prices)(returns.productivity.value)
        aside = f" Apart from this, less time off work is worth {gained}."
    smokers = f"{result.problem.smokers.count.value:,.0f} smokers"
    return Report(
        title="Return on investment",
        context=f"{result.names[result.subject]} against {result.names[result.comparator]} · "
        f"{result.place}, {smokers} · over {span(returns.horizon)} · {price_basis(result.prices)}",
        answer=_answer(returns),
        verdict=verdict(result) + aside,
        figures=figures,
        sections=tuple(_sections(result, returns)),
        warnings=tuple(_warnings(result, returns)),
        caveats=(
            "A package runs for one year. A local area has its own number of smokers, and the "
            "country's ages, risks and provision.",
            *_factor_caveat(returns),
            *method_caveats(result),
        ),
        inputs=result.inputs,
    )
