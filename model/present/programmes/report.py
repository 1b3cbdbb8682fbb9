"""The plain answer, headline figures and sections of a comparison of programmes."""

from collections.abc import Iterator

from ...analysis.programmes import ProgrammesResult
from ...analysis.who_saves import Behind
from ...inputs.sampling import BEST
from ..decision_charts import (
    Options,
    chance_of_beating,
    chance_of_being_best,
    frontier_chart,
    plane,
)
from ..numbers import money_in, number, people, percent, price_basis, span
from ..report import Block, Figure, Report, Section
from ..returns.report import estimate_figure
from ..verdicts import (
    NO_SAVINGS,
    SELF_REPORTS,
    effect_meaning,
    icer_figure,
    method_caveats,
    options_table,
    verdict,
)
from .society import society_sections
from .tables import effects, follow_ups_table, groups_table, sexes_tables

_PAPER_VALUES = "Table 3 of Feldman et al. 2019"


def _answer(result: ProgrammesResult) -> str:
    amount = money_in(result.prices)
    if len(result.names) == 1:
        (only,) = result.options
        return f"{only.name} costs {amount(only.spend)}, and {people(only.quitters)} people quit."
    spend, quitters, cost = (result.extra(key).value for key in ("spend", "quitters", "cost"))
    costs = f"{amount(abs(spend))} {'more' if spend > 0 else 'less'}" if spend else "no more"
    count = people(abs(quitters))
    noun = "person" if count == "1" else "people"
    start, savings = f"{result.names[result.subject]} costs {costs}", spend - cost
    if count == "0":
        return f"{start}, and just as many people quit."
    if quitters < 0:
        return f"{start}, and {count} fewer {noun} will quit."
    if savings <= 0:
        return f"{start} and helps {count} more {noun} quit."
    whom = "" if result.worth.typed else f" to {result.worth.model.perspective.lower()}"
    return f"{start}, helps {count} more {noun} quit and brings {amount(savings)} back{whom}."


def _figures(result: ProgrammesResult) -> tuple[Figure, ...]:
    amount, unit = money_in(result.prices), result.worth.effect_unit
    if len(result.names) == 1:
        (only,) = result.options
        return (
            Figure("Spend", amount(only.spend)),
            Figure("Quitters", people(only.quitters)),
            Figure("Savings", amount(only.spend - only.cost)),
            Figure(f"{effects(result)} gained", number(only.effect), "", effect_meaning(unit)),
        )
    spend, quitters, cost, effect = map(result.extra, ("spend", "quitters", "cost", "effect"))
    savings = estimate_figure("Savings", (spend - cost).estimate, amount)
    if (
        not (result.worth.typed or result.scenario.paper_value)
        and result.worth(BEST).smoker.cost is None
    ):
        savings = NO_SAVINGS
    return (
        estimate_figure("Extra spend", spend.estimate, amount, "Ranges are 95% intervals."),
        estimate_figure("Extra quitters", quitters.estimate, people),
        savings,
        estimate_figure(
            f"{effects(result)} gained",
            effect.estimate,
            lambda v: number(v, 2),
            effect_meaning(unit),
        ),
        icer_figure(result),
    )


def _warnings(result: ProgrammesResult) -> Iterator[str]:
    scenario, about = result.scenario, result.worth.model.about
    if len({entry.people for entry in scenario.programmes}) > 1:
        yield (
            "The programmes differ in size, so each is scaled to the first one's "
            f"{result.people:,.0f} people."
        )
    outside = [
        group.label.lower() for group in result.problem.groups if not group.is_within(about.ages)
    ]
    if outside and not result.worth.typed:
        yield (
            f"{about.name} covers ages {about.ages[0]} to {about.ages[-1]}, so these are valued at "
            f"the nearest: {', '.join(outside)}."
        )
    if share := result.problem.conversion:
        yield (
            f"Quitting was measured at {scenario.follow_up_weeks:g} weeks, so only the "
            f"{percent(share.value)} expected to be still stopped at a year are counted."
        )


def _caveats(result: ProgrammesResult) -> Iterator[str]:
    yield (
        "Each programme's quitters are valued by their own age group and sex, as if they had "
        "stopped for good at the start. Intervals allow for chance in how many quit, but not in "
        "who does. Budget impact uses the model's own savings for the mean quitter."
    )
    if result.scenario.paper_value:
        yield (
            f"The value of a quitter is from {_PAPER_VALUES}, which has no intervals. Its savings "
            "appear to be too low through a slip in uprating prices."
        )
    if not (result.scenario.validated or result.problem.conversion):
        yield SELF_REPORTS
    yield from method_caveats(result)


def _sections(result: ProgrammesResult) -> list[Section]:
    options, comparator = Options.of(result), result.comparator
    others = [index for index in range(len(result.names)) if index != comparator]
    basis = f"For {result.people:,.0f} people. Net cost and health count all who quit."

    def value_for_money() -> list[Block]:
        return [
            plane(options, others, comparator),
            chance_of_beating(options, others, comparator),
            options_table(result, basis),
        ]

    def programmes() -> list[Block]:
        return [
            frontier_chart(options, result.best.cost[:, 0], result.best.effect[:, 0]),
            chance_of_being_best(options),
            groups_table(result),
        ]

    if not others:
        return [Section("Programmes", lambda: [options_table(result, basis), groups_table(result)])]
    return [
        Section("Value for money", value_for_money),
        Section("Follow-up and sex", lambda: [follow_ups_table(result), *sexes_tables(result)]),
        Section("Programmes", programmes),
        *society_sections(Behind(result)),
    ]


def build_report(result: ProgrammesResult) -> Report:
    scenario = result.scenario
    compared = dict.fromkeys(result.names[i] for i in (result.subject, result.comparator))
    follow_up = scenario.follow_ups[scenario.follow_up]
    context = (
        " against ".join(compared),
        f"{result.people:,.0f} people each",
        f"follow-up: {follow_up}",
        result.country.name,
        f"over {span(result.worth.horizon)}",
        price_basis(result.prices),
    )
    return Report(
        title="Programmes compared",
        context=" · ".join(context),
        answer=_answer(result),
        verdict=verdict(result),
        figures=_figures(result),
        sections=tuple(_sections(result)),
        warnings=tuple(_warnings(result)),
        caveats=tuple(_caveats(result)),
        inputs=result.inputs,
        stamp=(("Value of a quitter", _PAPER_VALUES),) * scenario.paper_value,
    )
