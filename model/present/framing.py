"""What a reader must be told about how any result was set up, whatever its kind."""

from collections.abc import Iterator

from .. import __version__
from ..analysis.result import Result
from ..decision.problem import Problem
from ..inputs.parameters import Grade
from ..lifetime.equipt import DISEASES, Equipt
from ..lifetime.mental_health import MentalHealth
from ..lifetime.mental_health.disorders import disorders
from ..lifetime.swedish import Swedish
from ..lifetime.swedish.presets import preset_key, preset_labels
from .numbers import number, price_basis

MOST_LISTED = 3
_FACTOR = "equipt.cost_factor."


def _disorder(result: Result[Problem]) -> str | None:
    model = result.worth.model
    return disorders()[model.disorder].name if isinstance(model, MentalHealth) else None


def context(result: Result[Problem], own: str) -> str:
    """A report's own line of context, with whatever it must not leave unsaid."""
    model, parts = result.worth.model, []
    if not result.worth.typed:
        parts.append(_disorder(result))
        if isinstance(model, Swedish):
            parts.append(f"savings to {model.perspective.lower()}")
    if result.scenario.as_published:
        parts.append("as published")
    return " · ".join([own, *(part for part in parts if part and part not in own)])


def stamp(result: Result[Problem]) -> dict[str, str]:
    model, scenario = result.worth.model, result.scenario
    disorder = None if result.worth.typed else _disorder(result)
    return {
        "Version": f"QuitROI {__version__}",
        "Model": "Typed value per quitter" if result.worth.typed else model.about.name,
        **({"Disorder": disorder} if disorder else {}),
        "Perspective": model.perspective,
        "Basis": "As published" if scenario.as_published else "Today",
        "Price year": price_basis(result.prices),
        "Draws": f"{scenario.draws:,}",
        "Seed": str(scenario.seed),
    }


def cost_factor(model: Equipt) -> str:
    """In words, with the diseases that carry it unless all do."""
    factors = {name: model.inputs[_FACTOR + key].value for key, name in DISEASES.items()}
    if len(set(factors.values())) == 1:
        return number(next(iter(factors.values())), 2)
    scaled = (f"{number(f, 2)} for {name.lower()}" for name, f in factors.items() if f != 1)
    return " and ".join(scaled)


def _own_disease_figures(result: Result[Problem]) -> Iterator[str]:
    model = result.worth.model
    if not isinstance(model, Equipt) or result.worth.typed:
        return
    own = [key for key, parameter in model.inputs.items() if parameter.grade is Grade.YOURS]
    scaled = ("equipt.cost.", "equipt.prevalence.", "equipt.lung_cancer_prevalence.")
    if any(k.startswith(scaled) for k in own) and not any(k.startswith(_FACTOR) for k in own):
        yield (
            f"Your own disease figures are still multiplied by the fitted cost factor "
            f"({cost_factor(model)}). If they are complete, set that factor to 1."
        )


def warnings(result: Result[Problem]) -> Iterator[str]:
    scenario = result.scenario
    if scenario.preset:
        label = preset_labels()[preset_key(scenario.preset)]
        yield f"These results are for a sensitivity analysis. {label}."
    yield from result.country.borrowing
    yield from _own_disease_figures(result)
    if unused := result.unused_changes:
        more = f"; and {len(unused) - MOST_LISTED} more" if len(unused) > MOST_LISTED else ""
        listed = "; ".join(parameter.label for parameter in unused[:MOST_LISTED])
        yield f"This analysis does not use your value for: {listed}{more}."
    if scenario.saved and scenario.saved.is_outdated:
        yield scenario.saved.warning
