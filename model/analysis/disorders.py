"""The same people with each of the disorders in turn."""

from ..lifetime.choosing import build_model
from ..lifetime.mental_health.disorders import disorders, find_disorder
from ..lifetime.worth import Worth
from .arms import ArmsResult


def with_each_disorder(result: ArmsResult) -> dict[str, Worth]:
    """Always from the model. Equation 1 describes the chosen disorder, so the others omit it."""
    scenario, chosen = result.scenario, find_disorder(result.scenario.disorder).key
    worths = {}
    for key in disorders():
        other = scenario.model_copy(update={"disorder": key, "attributable_cost": None})
        model = result.worth.model if key == chosen else build_model(other, result.country)
        worths[key] = Worth(model, result.worth.cohort, scenario.years)
    return worths
