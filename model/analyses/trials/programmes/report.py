"""The plain answer, headline figures and sections of a comparison of programmes."""

from collections.abc import Iterator
from dataclasses import replace

from ....inputs.sampling import BEST
from ....reporting.decision_charts import standing_charts
from ....reporting.numbers import head_count, money_in, number, people, percent, person_or_people
from ....reporting.report import Figure, Report, Section
from ....reporting.tables import Table
from ....reporting.verdicts import (
    NO_SAVINGS,
    SELF_REPORTS,
    effect_meaning,
    effects_label,
    estimate_figure,
    icer_figure,
    options_table,
)
from ..report import trial_report
from .problem import ProgrammesResult
from .quitter_groups import mean_age, mix_of, share_male
from .tables import among, follow_ups_table, groups_table, sexes_tables

_PAPER_VALUES = "Table 3 of Feldman et al. 2019"


def _is_rescaled(result: ProgrammesResult) -> bool:
    return result.problem.people != tuple(entry.people for entry in result.scenario.programmes)


def _answer(result: ProgrammesResult) -> str:
    amount = money_in(result.prices)
    if len(result.names) == 1:
        (only,) = result.options
        return f"{only.name} costs {amount(only.spend)}, and {people(only.quitters)} people quit."
    spend, quitters, savings = (result.extra(key).value for key in ("spend", "quitters", "savings"))
    costs = f"{amount(abs(spend))} {'more' if spend > 0 else 'less'}" if spend else "no more"
    count, noun = people(abs(quitters)), person_or_people(quitters)
    start = f"{result.names[result.subject]} costs {costs}"
    if _is_rescaled(result):
        start = f"For {result.people:,.0f} people each, {start}"
    if not head_count(quitters):
        return f"{start}, and just as many people quit."
    if quitters < 0:
        return f"{start}, and {count} fewer {noun} will quit."
    if savings <= 0:
        return f"{start} and helps {count} more {noun} quit."
    whom = (
        "" if result.valuation.typed else f" to {result.valuation.model.perspective.label.lower()}"
    )
    return f"{start}, helps {count} more {noun} quit and brings {amount(savings)} back{whom}."


def _figures(result: ProgrammesResult) -> tuple[Figure, ...]:
    amount, unit = money_in(result.prices), result.valuation.effect_unit
    if len(result.names) == 1:
        (only,) = result.options
        return (
            Figure("Spend", amount(only.spend)),
            Figure("Quitters", people(only.quitters)),
            Figure("Savings", amount(result.best.savings[0, 0])),
            Figure(
                f"{effects_label(result.valuation.effect_unit)} gained",
                number(only.effect),
                "",
                effect_meaning(unit),
            ),
        )
    spend, quitters, effect = map(result.extra, ("spend", "quitters", "effect"))
    savings = estimate_figure("Savings", result.extra("savings").estimate, amount)
    if (
        not (result.valuation.typed or result.scenario.paper_value)
        and result.valuation(BEST).smoker.cost is None
    ):
        savings = NO_SAVINGS
    return (
        estimate_figure("Extra spend", spend.estimate, amount, "Ranges are 95% intervals."),
        estimate_figure("Extra quitters", quitters.estimate, people),
        savings,
        estimate_figure(
            f"{effects_label(result.valuation.effect_unit)} gained",
            effect.estimate,
            lambda v: number(v, 2),
            effect_meaning(unit),
        ),
        icer_figure(result),
    )


def _warnings(result: ProgrammesResult) -> Iterator[str]:
    scenario, about = result.scenario, result.valuation.model.about
    sizes = ", ".join(f"{entry.name} {entry.people:,}" for entry in scenario.programmes)
    if _is_rescaled(result):
        yield (
            f"The programmes differ in size ({sizes} people), and each is scaled to the first "
            "one's. So these are not the sums that you would pay: for those, compare totals."
        )
    elif len(set(result.problem.people)) > 1 and (anyway := result.problem.quit_anyway):
        yield (
            f"Each programme is at its own size ({sizes} people), less the "
            f"{percent(anyway.value)} who would have quit anyway."
        )
    outside = [
        group.label.lower() for group in result.problem.groups if not group.is_within(about.ages)
    ]
    if outside and not result.valuation.typed:
        yield (
            f"{about.name} covers ages {about.ages[0]} to {about.ages[-1]}, so these are valued at "
            f"the nearest: {', '.join(outside)}."
        )
    inputs = result.valuation.inputs
    relapses = any(key in inputs and inputs[key].value for key in about.relapse_inputs)
    if relapses and scenario.follow_up == "long_term":
        yield (
            "These quitters have lasted beyond the first year, but the model still lets them "
            "relapse as twelve-month quitters do. So it understates their gains."
        )
    if share := result.problem.conversion:
        yield (
            f"Quitting was measured at {scenario.follow_up_weeks:g} weeks, so only the "
            f"{percent(share.value)} expected to be still stopped at a year are counted."
        )


def _notes(result: ProgrammesResult) -> Iterator[str]:
    if result.valuation.typed:
        return
    entries, programmes = result.scenario.programmes, result.problem.programmes
    if not any(mix_of(entries, follow_up) for follow_up in result.scenario.follow_ups):
        yield f"No ages are given, so quitters are as old as {result.country.place_name}'s smokers."
    elif any(each.mix != programmes[0].mix for each in programmes):
        mixes = (
            f"{each.name} {mean_age(each.mix):.0f} and {share_male(each.mix):.0%}"
            for each in programmes
        )
        yield (
            "The quitters differ in age and sex, which changes what each is worth. Mean age and "
            f"share of men: {'; '.join(mixes)}."
        )


def _caveats(result: ProgrammesResult) -> Iterator[str]:
    yield (
        "Each programme's quitters are valued by their own age group and sex, as if they had "
        "stopped at the start. Intervals allow for chance in how many quit, but not in "
        "who does. Budget impact uses the model's own savings for the mean quitter."
    )
    if result.scenario.paper_value:
        yield (
            f"The value of a quitter is from {_PAPER_VALUES}, which has no intervals. Its euros "
            "are at purchasing-power parity, where the model's own are at the market rate."
        )
    if not (result.scenario.validated or result.problem.conversion):
        yield SELF_REPORTS


def _totals(result: ProgrammesResult) -> Table:
    basis = f"Net cost and health count all who quit {among(result)}."
    return options_table(result, basis)


def _sections(result: ProgrammesResult) -> list[Section]:
    if len(result.names) == 1:
        return [Section("Programmes", lambda: [_totals(result), groups_table(result)])]
    return [
        Section("Follow-up and sex", lambda: [follow_ups_table(result), *sexes_tables(result)]),
        Section("Programmes", lambda: [*standing_charts(result), groups_table(result)]),
    ]


def programmes_report(result: ProgrammesResult) -> Report:
    scenario = result.scenario
    follow_up = scenario.follow_ups[scenario.follow_up]
    report = trial_report(
        result,
        details=(
            "on totals" if scenario.totals else f"{result.people:,.0f} people each",
            f"follow-up: {follow_up}",
        ),
        answer=_answer(result),
        figures=_figures(result),
        totals=lambda: _totals(result),
        sections=_sections(result),
        warnings=_warnings(result),
        caveats=_caveats(result),
    )
    report = replace(report, notes=tuple(_notes(result)))
    if scenario.paper_value:
        return replace(report, stamp=(("Value of a quitter", _PAPER_VALUES),))
    return report
