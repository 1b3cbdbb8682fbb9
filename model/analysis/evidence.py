"""Everything that a model rests on."""

from ..inputs.parameters import Inputs
from ..inputs.scenario.base import ModelChoice
from ..lifetime.choosing import build_model, country_of
from ..lifetime.interface import Description


def evidence_for(choice: ModelChoice) -> tuple[Description, Inputs]:
    """EQUIPTMOD's inputs include the country's packages, which come from the same project."""
    country = country_of(choice)
    model = build_model(choice, country)
    if choice.model == "equipt":
        return model.about, country.inputs | Inputs([country.smokers()])
    return model.about, country.inputs.select("threshold") | model.inputs
