"""The models' verdicts on one programme."""

from collections.abc import Callable

from ...appraisal.result import Result
from ...decision.estimates import Estimate, Quantity
from ...decision.increments import Increment
from ...inputs.arrays import Array
from ...inputs.sampling import BEST
from ...lifetime.interface import LIFE_YEAR, QALY, QuitterValue
from ...lifetime.mental_health.disorders import find_disorder
from ...reporting.charts import Axis, Bar, Bars, Intervals
from ...reporting.numbers import (
    UNDEFINED,
    Wording,
    cell,
    chance,
    money,
    money_in,
    number,
    people,
    percent,
    price_basis,
    span,
    spelt,
    symbol,
)
from ...reporting.report import Block, Figure, Rating, Report, Reversal, Section, Step, Topic, Value
from ...reporting.tables import Cell, Row, Table
from ...reporting.verdicts import effect_meaning, icer_cell, icer_words
from .problem import ALIGNMENTS, Agreement, OpinionResult, SimpleProgramme

Opinion = Result[SimpleProgramme]

ALIGNMENT_LABELS = dict(
    zip(
        ALIGNMENTS,
        ("Same discount rates", "No relapse", "Nobody else quits later", "Health-care costs only"),
        strict=True,
    )
)


_SAME_PEOPLE = (
    "All the models value the same smokers: the place's, from age 35. So a figure here can "
    "differ from the one on the page that it came from."
)
_MEASURES = {"qalys": "QALYs gained", "life_years": "Life years gained", "cost": "Cost saved"}


def _name(opinion: Opinion) -> str:
    return opinion.valuation.model.about.short_name


def _is_good(opinion: Opinion) -> bool:
    return opinion.comparison(1, 0).net_benefit >= 0


def _per_quitter(opinion: Opinion, gain: Callable[[QuitterValue], Array]) -> Estimate:
    best, drawn = (gain(opinion.valuation(values)) for values in (BEST, opinion.sampling))
    return Quantity(float(best[0]), drawn).estimate


def _gains(opinion: Opinion) -> dict[str, Estimate]:
    """By the keys of `_MEASURES`, for those that the model has."""
    smoker = opinion.valuation(BEST).smoker
    gains = {"life_years": _per_quitter(opinion, lambda value: value.life_years_gained)}
    if smoker.qalys is not None:
        gains["qalys"] = _per_quitter(opinion, lambda value: value.effect_gained)
    if smoker.cost is not None:
        gains["cost"] = _per_quitter(opinion, lambda value: value.cost_saved)
    return gains


def _answer(result: OpinionResult) -> str:
    count, models = sum(map(_is_good, result.opinions)), spelt(len(result.opinions))
    if count in (0, len(result.opinions)):
        return f"All {models} models agree: the programme is {'' if count else 'not '}good value."
    finding = f"{spelt(count)} of the {models} {'finds' if count == 1 else 'find'}"
    return f"The models disagree: {finding} the programme good value."


def _verdict(result: OpinionResult) -> str:
    qalys = [each["qalys"].value or 0.0 for each in map(_gains, result.opinions) if "qalys" in each]
    return (
        f"One quitter gains {number(min(qalys), 2)} to {number(max(qalys), 2)} QALYs, depending on "
        f"the model. Good value means {money(result.threshold, result.prices, exact=True)} or less "
        "per QALY, or per life year in the Danish model."
    )


def _rating(result: OpinionResult) -> Rating:
    verdicts = set(map(_is_good, result.opinions))
    agreed = Value.GOOD if True in verdicts else Value.POOR
    return Rating(agreed if len(verdicts) == 1 else Value.DOUBTFUL, "Across the models")


def _most_spend(result: OpinionResult) -> dict[str, float]:
    """By each model, for all the people where their number is known. The highest is first."""
    asked = result.scenario.second_opinion
    most = {
        _name(each): (each.comparison(1, 0).net_benefit + asked.cost) * (asked.people or 1)
        for each in result.opinions
    }
    return dict(sorted(most.items(), key=lambda pair: -pair[1]))


def _reversal(result: OpinionResult) -> Reversal:
    limits = list(_most_spend(result).items())
    which, (name, most) = ("least", limits[-1])
    if not any(map(_is_good, result.opinions)):
        which, (name, most) = ("most", limits[0])
    each = "" if result.scenario.second_opinion.people else " a person"
    return Reversal(
        f"The {which} hopeful model ({name}) finds it good value only up to "
        f"{money(most, result.prices)} more{each}."
    )


def _limits_chart(result: OpinionResult) -> Bars:
    asked, most = result.scenario.second_opinion, _most_spend(result)
    spend = money(asked.cost * (asked.people or 1), result.prices)
    return Bars(
        "The most that it may cost, by each model",
        f"It costs {spend}, so a model with a higher limit finds it good value.",
        Axis("Extra spend" if asked.people else "Extra spend a person", symbol(result.prices)),
        list(most),
        (Bar("Most that it may cost", list(most.values())),),
    )


def _spread_of(result: OpinionResult, key: str, words: str, wording: Wording) -> list[Block]:
    chart = _quitter_charts(result)[list(_MEASURES).index(key)]
    amounts = f"{wording(min(chart.values))} to {wording(max(chart.values))}"
    return [f"One quitter {words.format(amounts)}, depending on the model.", chart]


def _why_they_differ(result: OpinionResult) -> list[Block]:
    before, after = (result.agreement(aligned).qalys for aligned in ((), ALIGNMENTS))
    finding = "The models count different things."
    if before and after:
        finding = (
            f"Their QALYs differ {before:.1f} times over, and {after:.1f} times once they make the "
            "same four assumptions."
        )
    return [finding, _gap_table(result), _differences_table(result)]


def _story(result: OpinionResult) -> tuple[Step, ...]:
    as_money = money_in(result.prices)
    return (
        Step(
            "Health", lambda: _spread_of(result, "qalys", "gains {} QALYs", lambda v: number(v, 2))
        ),
        Step("Savings", lambda: _spread_of(result, "cost", "saves {}", as_money)),
        Step("Why they differ", lambda: _why_they_differ(result), Topic.RISKS),
    )


def _figure(opinion: Opinion) -> Figure:
    unit = opinion.valuation.effect_unit
    text, meaning = icer_words(opinion.increment(1, 0), opinion.prices, unit)
    label = f"{_name(opinion)}: {'' if _is_good(opinion) else 'not '}good value"
    return Figure(label, text, meaning, effect_meaning(unit))


def _verdicts_table(result: OpinionResult) -> Table:
    as_money, asked = money_in(result.prices), result.scenario.second_opinion
    columns: list[dict[str, Cell]] = []
    for opinion in result.opinions:
        gains, compared = _gains(opinion), opinion.comparison(1, 0)
        years = asked.extra_quit_rate * (gains["life_years"].value or 0.0)
        is_uncertain = any(parameter.uncertain for parameter in opinion.inputs.values())
        per_qaly = icer_cell(opinion.increment(1, 0), result.prices, QALY)
        columns.append(
            {
                "Life years gained by one quitter": cell(gains["life_years"]),
                "QALYs gained by one quitter": cell(gains.get("qalys")),
                "Cost saved by one quitter": cell(gains.get("cost"), as_money),
                "Cost per life year": icer_cell(
                    Increment(compared.delta_cost, years), result.prices, LIFE_YEAR
                ),
                "Cost per QALY": per_qaly if "qalys" in gains else cell(None),
                "Most that it may cost, a person": cell(
                    compared.net_benefit + asked.cost, as_money
                ),
                "Verdict": Cell("Good value" if _is_good(opinion) else "Not good value"),
                "Chance of being good value": cell(
                    compared.probability_cost_effective if is_uncertain else None, chance
                ),
            }
        )
    return Table(
        "Each model's verdict",
        ("With 95% intervals", *map(_name, result.opinions)),
        [(label, *(column[label] for column in columns)) for label in columns[0]],
        "The Danish model counts no QALYs and no savings, and its inputs have no stated "
        "uncertainty. The programme's cost and quit rate are taken as certain, so the intervals "
        "and chances come from each model's own inputs.",
    )


def _quitter_charts(result: OpinionResult) -> list[Intervals]:
    gains = {_name(opinion): _gains(opinion) for opinion in result.opinions}
    charts = []
    over = f"over {span(result.valuation.horizon)}"
    for key, label in _MEASURES.items():
        have = {name: each[key] for name, each in gains.items() if key in each}
        lows, highs = zip(*(each.interval or (0, 0) for each in have.values()), strict=True)
        charts.append(
            Intervals(
                f"{label} by one quitter",
                f"Best estimates and 95% intervals, {over}, discounted.",
                Axis(label, symbol(result.prices) if key == "cost" else ""),
                list(have),
                [each.value or 0.0 for each in have.values()],
                lows,
                highs,
                reference=0,
            )
        )
    return charts


def _rates(opinion: Opinion, keys: tuple[str, ...], never: str) -> str:
    rates = [opinion.inputs[key] for key in keys if opinion.inputs[key].value]
    return "; ".join(f"{rate.label}: {percent(rate.value)}" for rate in rates) or never


def _differences_table(result: OpinionResult) -> Table:
    columns = []
    for opinion in result.opinions:
        model, has_costs = opinion.valuation.model, "cost" in _gains(opinion)
        perspective = model.perspective.label
        costed = ", ".join(model.about.diseases.values()) or f"{perspective} caused by smoking"
        rates = map(opinion.discount, ("costs", "health"))
        columns.append(
            {
                "Diseases costed": costed if has_costs else "Not counted",
                "Perspective": perspective,
                "Relapse": _rates(opinion, model.about.relapse_inputs, "Not counted"),
                "Quitting later anyway": _rates(
                    opinion, model.about.background_inputs, "Not counted"
                ),
                "Discounting of costs and health": " and ".join(map(percent, rates)),
            }
        )
    rows = [(label, *(column[label] for column in columns)) for label in columns[0]]
    return Table("How the models differ", ("", *map(_name, result.opinions)), rows)


def _closed(before: float | None, after: float | None) -> Cell:
    if before is None or after is None:
        return Cell(UNDEFINED)
    share = (before - after) / (before - 1) if before > 1 else 0.0
    change = f"gap {abs(share):.0%} {'smaller' if share > 0 else 'larger'}"
    return Cell(f"{after:.1f} times", after, detail=change if abs(share) >= 0.005 else "")


def _gap_table(result: OpinionResult) -> Table:
    start = result.agreement(())

    def row(label: str, agreement: Agreement) -> Row:
        return [label, *map(_closed, vars(start).values(), vars(agreement).values())]

    return Table(
        "What closes the gap",
        ("Highest model against lowest", "Life years", "QALYs", "Savings"),
        [
            row("Each on its own terms", start),
            *(row(label, result.agreement((key,))) for key, label in ALIGNMENT_LABELS.items()),
            row("All four of these", result.agreement(ALIGNMENTS)),
            row("As you have set it", result.agreement()),
        ],
        "1.0 times would be full agreement on the value of a quitter. What is left comes from the "
        "diseases counted, the risks of death and the quality of life that each model gives.",
    )


def _programme(result: OpinionResult) -> str:
    asked, as_money = result.scenario.second_opinion, money_in(result.prices)
    rate = number(asked.extra_quit_rate * 100)
    words = f"{rate} more quitters in 100, at {as_money(asked.cost)} a person"
    if asked.people:
        quitters, spend = people(asked.extra_quit_rate * asked.people), asked.cost * asked.people
        side = "more" if spend >= 0 else "less"
        words = f"{quitters} more quitters a year for {as_money(abs(spend))} {side}"
    return f"{asked.name}: {words}" if asked.name else words


def opinions_report(result: OpinionResult) -> Report:
    asked = result.scenario.second_opinion
    who = {"female": "women who smoke", "male": "men who smoke", None: "smokers"}[asked.sex]
    has_idle_rates = not asked.same_discounting and any(
        key.startswith("discount.")
        for key in result.scenario.changes.keys() - result.scenario.kept_defaults
    )
    models = spelt(len(result.opinions))
    idle_rates = (
        f"Your discount rates apply only with the same discount rates in all {models} models."
    )
    figures = [_figure(opinion) for opinion in result.opinions]
    caveats = [
        f"The mental-health model is set to '{find_disorder(asked.disorder).name}'. The other "
        f"{spelt(len(result.opinions) - 1)} describe smokers in general.",
        "Every model gets the same ages and sexes, and the country's life table. Each keeps its "
        "own risks of disease, and its money is carried over at purchasing-power parity.",
        *(f"{_name(each)}: {each.valuation.model.about.limits[0]}" for each in result.opinions),
    ]
    return Report(
        title="Second opinion",
        context=f"{_programme(result)} · {result.country.place_name}, "
        f"{who} aged {asked.youngest} to {asked.oldest} · over "
        f"{span(result.valuation.horizon)} · {price_basis(result.prices)}",
        answer=_answer(result),
        verdict=_verdict(result),
        figures=tuple(figures),
        sections=(
            Section("Verdicts", lambda: [_verdicts_table(result)]),
            Section("One quitter", lambda: _quitter_charts(result)),
            Section("Why they differ", lambda: [_gap_table(result), _differences_table(result)]),
        ),
        warnings=(idle_rates,) if has_idle_rates else (),
        notes=(_SAME_PEOPLE,) if asked.name else (),
        caveats=tuple(caveats),
        inputs=result.inputs,
        rating=_rating(result),
        reversal=_reversal(result),
        story=_story(result),
        picture=lambda: [_limits_chart(result)],
        options=lambda: [_verdicts_table(result)],
        stamp=(
            ("Model", f"All {models}; the draws are EQUIPTMOD's"),
            ("Perspective", "Each model's own"),
        ),
    )
