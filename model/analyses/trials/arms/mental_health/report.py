"""Adds the disorder, the most that a programme may cost, and the paper's own value."""

from collections.abc import Iterator
from dataclasses import replace

from .....inputs.parameters import Grade
from .....lifetime.mental_health import MentalHealth
from .....lifetime.mental_health.disorders import MEN_ONLY, disorders
from .....lifetime.mental_health.inputs import CELLS, MEASURES
from .....lifetime.mental_health.settings import MentalHealthSettings
from .....reporting.numbers import money_in, number
from .....reporting.report import Block, Figure, Report, Reversal, Section, Step
from ..headroom import Headroom
from ..icer_table import heat_map, points, readings
from ..paper_value import has_paper_value
from ..problem import ArmsResult
from .costs import cost_blocks
from .disorder import disorder_blocks
from .two_values import (
    other_ceiling,
    other_verdict,
    scaled_ceiling,
    scaled_verdict,
    scaling_caveat,
    two_values_table,
)

MOST_COST = "What may it cost?"
DISORDER = "The disorder"
DISORDER_INPUTS = "Costs and quality of life"
_TWO_VALUES = Reversal(
    "The answer turns on what a quitter is worth, and the paper's inputs and its results disagree "
    "on that.",
    is_likely=True,
)
_PAPER_VALUE = "The value of a quitter in Table 3 of Wu et al."


def _warnings(result: ArmsResult, model: MentalHealth) -> Iterator[str]:
    scenario = result.scenario
    equation = scenario.settings_of(MentalHealthSettings).attributable_cost
    keys = {m: [cell.key(m, model.disorder) for cell in CELLS] for m in MEASURES}
    rebuilt = [
        words
        for measure, words in (("utility", "quality of life"), ("cost", "hospital costs"))
        if any(model.inputs[key].grade is not Grade.YOURS for key in keys[measure])
    ]
    if result.valuation.typed:
        if equation or any(key in model.inputs for key in scenario.inputs):
            yield "Your changes to the model do not count while a quitter has a fixed value."
        return
    if rebuilt:
        text = (
            f"Not printed in the paper (Wu et al. 2021), and so rebuilt: {' and '.join(rebuilt)}."
        )
        if len(rebuilt) == len(MEASURES):
            text += " By default, disorders differ only in risk of death."
        yield text
    if equation:
        overruled = any(
            scenario.inputs.get(key, model.inputs[key].value) != model.inputs[key].value
            for key in keys["cost"]
        )
        text = "Hospital costs come from your figures in Equation 1."
        if overruled:
            text += " Where your own table gives a cost too, Equation 1 replaces it."
        yield text
    if model.disorder == MEN_ONLY:
        yield "The risk of death with a personality disorder is for men only. Women get it too."


def _most_cost(result: ArmsResult) -> list[Figure]:
    """The extra spend at which the subject would only just be good value."""
    if len(result.names) < 2:
        return []
    headroom = Headroom(result)
    most = headroom.ceiling.value
    text = money_in(result.prices)(abs(most))
    if most < 0:
        return [Figure("Least it must save", text, "to be good value")]
    when = (
        "at these quit rates" if headroom.is_for_the_arms else f"if it adds {points(headroom.gain)}"
    )
    return [Figure("Most it may cost", f"{text} more", when)]


def _caveats(report: Report, result: ArmsResult, model: MentalHealth) -> list[str]:
    caveats = list(report.caveats)
    if result.scenario.paper_value:
        return [f"{_PAPER_VALUE} stands in for the lifetime model.", *caveats]
    if result.valuation.typed:
        return caveats
    if model.as_published:
        ages = " or ".join(
            dict.fromkeys(number(a) for _, a, _ in model.starting(result.valuation.cohort).shares)
        )
        basis = (
            f"As published, people start at the middle of their age band ({ages}). The disorder "
            "multiplies the paper's risk of death, which is held at 100%."
        )
    else:
        basis = (
            "Risks of death come from today's life table, with the paper's ratio of smokers to "
            "ex-smokers. The disorder multiplies the death rate."
        )
    return [basis, scaling_caveat(), *caveats]


def with_disorder(report: Report, result: ArmsResult) -> Report:
    """A report from any other model comes back as it is."""
    model = result.valuation.model
    if not isinstance(model, MentalHealth):
        return report
    disorder, first = disorders()[model.disorder], report.sections[0]
    two_values = has_paper_value(model) and result.valuation.horizon is None
    compares_values = two_values and len(result.names) > 1

    second = other_verdict(result) if compares_values else scaled_verdict(result)

    def opening() -> list[Block]:
        return [*first.build(), *([two_values_table(result)] if compares_values else [])]

    def most_cost() -> list[Block]:
        programme = f"a programme for people with {disorder.phrase}"
        headroom = Headroom(result)
        ceiling, floor = readings(headroom, programme)
        beside = other_ceiling(result) if two_values else scaled_ceiling(result)
        return [f"{ceiling} {beside}".strip(), floor, heat_map(headroom)]

    def most_cost_in_brief() -> list[Block]:
        most = Headroom(result)
        amount = money_in(result.prices)(most.ceiling.value)
        limit = f"it may cost up to {amount} more a person"
        finding = limit if most.ceiling.value > 0 else "no extra cost is good value"
        return [f"If it adds {points(most.gain)} to the quit rate, {finding}.", *most_cost()]

    return replace(
        report,
        title="Mental health",
        context=f"{disorder.name} · {report.context}",
        has_model_context=True,
        verdict=f"{report.verdict} {second.text}" if second else report.verdict,
        reversal=_TWO_VALUES if second and second.is_likely else None,
        story=(Step(MOST_COST, most_cost_in_brief),),
        figures=(*report.figures, *_most_cost(result)),
        sections=(
            Section(first.title, opening),
            Section(MOST_COST, most_cost),
            *report.sections[1:],
            Section(DISORDER, lambda: disorder_blocks(result, model), folded=True),
            Section(DISORDER_INPUTS, lambda: cost_blocks(result, model)),
        ),
        warnings=(*report.warnings, *_warnings(result, model)),
        caveats=tuple(_caveats(report, result, model)),
        stamp=(("Model", _PAPER_VALUE),) if result.scenario.paper_value else (),
    )
