"""Settings for the questions that follow an answer."""

from typing import Annotated

from pydantic import Field

from .fields import Amount, Schema, Whole

LONGEST_PROGRAMME = 5
LONGEST_DECISION = 30
InputKey = Annotated[str, Field(min_length=1, max_length=300)]


class Questions(Schema):
    programme_years: Annotated[Whole, Field(ge=1, le=LONGEST_PROGRAMME)] = 3
    people_a_year: Amount = 1000.0
    """Who would get a programme whose results are per person."""
    decision_years: Annotated[Whole, Field(ge=1, le=LONGEST_DECISION)] = 5
    across: InputKey | None = None
    down: InputKey | None = None
