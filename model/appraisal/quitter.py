"""The value of one quitter, for a whole smoking population or a part of it."""

from ..inputs.cohort import SEXES, Cohort, Sex
from ..lifetime.choice import ModelChoice, build_model, country_of
from ..lifetime.interface import check_ages
from ..lifetime.valuation import Valuation


def quitter_valuation(
    choice: ModelChoice, age: int | None = None, sex: Sex | None = None
) -> Valuation:
    """Whichever of age and sex is not given follows the country's smokers."""
    country = country_of(choice)
    model = build_model(choice, country)
    (country.inputs | model.inputs).require(choice.changes)
    sexes = (sex,) if sex else SEXES
    if age is None:
        return Valuation(model, country.cohort.within(model.about.ages, sexes), choice.years)
    check_ages(model, [age])
    surveyed = country.cohort.ages
    nearest = min(max(age, surveyed[0]), surveyed[-1])
    mix = country.cohort.within(range(nearest, nearest + 1), sexes)
    return Valuation(model, Cohort.of((s, age, share) for s, _, share in mix.shares), choice.years)
