"""A model's evidence in brief, and the diagram of its states."""

import json
from collections import Counter
from collections.abc import Sequence

from ..inputs.parameters import Grade, Inputs
from ..lifetime.choice import ModelChoice, build_model, country_of
from ..lifetime.interface import Description
from ..reporting.charts import BLUE, GREY
from ..reporting.report import Figure, Report
from .findings import Finding
from .report import ROLES


def state_diagram(about: Description, text_colour: str) -> str:
    """In Graphviz's language."""
    font = f'fontname="sans-serif", fontcolor="{text_colour}"'
    moves = (
        f"{json.dumps(start)} -> {json.dumps(end)} [label={json.dumps(f' {label} ')}];"
        for start, end, label in about.moves
    )
    return "\n".join(
        (
            'digraph { rankdir=LR; bgcolor="transparent";',
            f'node [shape=box, style=rounded, color="{BLUE}", penwidth=2, margin=0.2, {font}];',
            f'edge [color="{GREY}", fontsize=12, {font}];',
            *moves,
            "}",
        )
    )


def evidence_summary(about: Description, inputs: Inputs, findings: Sequence[Finding]) -> Report:
    roles = Counter(finding.role for finding in findings)
    passed = roles["check"] - sum(finding.fails for finding in findings)
    single = [p for p in inputs.values() if not p.in_table]
    weak = sum(p.grade in (Grade.ASSUMED, Grade.CALIBRATED) for p in single)
    answer = f"{passed} of {roles['check']} checks against the paper are within their tolerance."
    verdict = "No published result is out of reach."
    if roles["differs"]:
        verdict = f"Another {roles['differs']} published results differ, each with its reason."
    if not findings:
        answer, verdict = "This model has not been checked against any published result.", ""
    return Report(
        title="Evidence",
        context=f"{about.name} · computed just now, on the paper's own years and prices",
        answer=answer,
        verdict=verdict,
        figures=(
            Figure(
                "Checks met", f"{passed} of {roles['check']}", "predicted, then compared", ROLES
            ),
            Figure("Fitted", str(roles["fitted"]), "used to set an input"),
            Figure("Differ", str(roles["differs"]), "shown with the reason"),
            Figure(
                "Assumed or fitted inputs", f"{weak} of {len(single)}", "beside the tables by age"
            ),
        ),
        sections=(),
    )


def evidence_for(choice: ModelChoice) -> tuple[Description, Inputs]:
    """EQUIPTMOD's inputs include the country's packages, which come from the same project."""
    country = country_of(choice)
    model = build_model(choice, country)
    if choice.model == "equipt":
        return model.about, country.inputs | Inputs([country.smokers()]) | model.inputs
    return model.about, country.inputs.select("threshold") | model.inputs
