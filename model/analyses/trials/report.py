"""The skeleton of a report on trial arms or on programmes."""

from collections.abc import Callable, Iterable, Sequence

from ...appraisal.outcomes import Problem
from ...reporting.decision_charts import value_charts
from ...reporting.numbers import price_basis, span
from ...reporting.report import Figure, Report, Section, Step, Topic
from ...reporting.tables import Table
from ...reporting.verdicts import method_caveats, options_table, verdict, winner
from .breakdown import Breakdown
from .result import TrialResult
from .society import society_sections, society_steps


def _compared(result: TrialResult[Problem]) -> str:
    return " against ".join(
        dict.fromkeys(result.names[i] for i in (result.subject, result.comparator))
    )


def trial_report(
    result: TrialResult[Problem],
    *,
    details: Sequence[str] = (),
    answer: str,
    figures: tuple[Figure, ...],
    totals: Callable[[], Table],
    sections: Sequence[Section],
    warnings: Iterable[str],
    caveats: Iterable[str],
) -> Report:
    """`details` join the context, `totals` the first section, and `sections` follow that."""
    steps = society_steps(Breakdown(result)) or [
        Step("The options", lambda: [winner(result), options_table(result)], Topic.DECISION)
    ]
    if others := [index for index in range(len(result.names)) if index != result.comparator]:
        first = Section("Value for money", lambda: [*value_charts(result, others), totals()])
        sections = (first, *sections, *society_sections(Breakdown(result)))
    over = f"over {span(result.valuation.horizon)}"
    context = (
        _compared(result),
        *details,
        result.country.place_name,
        over,
        price_basis(result.prices),
    )
    return Report(
        title="Programmes compared",
        context=" · ".join(context),
        answer=answer,
        verdict=verdict(result),
        figures=figures,
        sections=tuple(sections),
        warnings=tuple(warnings),
        caveats=(*caveats, *method_caveats(result)),
        inputs=result.inputs,
        story=tuple(steps) if others else (),
    )
