"""The one total that the life-course model is fitted to. Its checks are in `outside.py`."""

from collections.abc import Iterator

from ..inputs.countries import NATIONAL_RATE
from ..lifetime.choice import ModelChoice, country_of
from ..lifetime.lifecourse import build
from ..lifetime.lifecourse.burden import attributable
from ..lifetime.lifecourse.tables import AGES
from .england import people, total
from .findings import Finding

MODEL = "lifecourse"


def social_care_in_england(inputs: dict[str, float]) -> float:
    """A year's cost of smoking to councils, in the prices of ASH's total."""
    choice = ModelChoice(model=MODEL, price_year=total("social_care")["price_year"], inputs=inputs)
    country = country_of(choice)
    each = attributable(build(choice, country), country.inputs[NATIONAL_RATE].value)
    return float((each["line.social_care"] * people(AGES)).sum())


def findings() -> Iterator[Finding]:
    yield Finding(
        MODEL,
        "Outside evidence, ASH: councils' social care for smoking in a year",
        total("social_care")["value"],
        social_care_in_england({}),
        "fitted",
        note="The cost of social care is fitted to this. By default it is in no cost per QALY.",
        outside=True,
    )
