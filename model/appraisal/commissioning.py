"""What packages, budgets and contracts share: a place, and the years that are funded."""

from typing import Annotated

from pydantic import Field

from ..inputs.cohort import Cohort
from ..inputs.countries import Country
from ..inputs.parameters import Parameter
from ..inputs.scenario.fields import Share, Whole
from ..lifetime.funding import Funding
from ..lifetime.interface import LifetimeModel
from ..lifetime.valuation import Valuation
from .scenario import Scenario

MOST_YEARS_FUNDED = 10


class CommissionedScenario(Scenario):
    unaided_success: Share | None = None
    years_funded: Annotated[Whole, Field(ge=1, le=MOST_YEARS_FUNDED)] = 1

    @property
    def budget_years(self) -> int:
        """`programme_years` lengthens the budget impact alone, unless `years_funded` is set."""
        is_asked = "programme_years" in self.questions.model_fields_set
        if is_asked and "years_funded" not in self.model_fields_set:
            return self.questions.programme_years
        return self.years_funded

    def shorthands(self) -> dict[str, float | None]:
        own = {"quitting.unaided_success": self.unaided_success, "smokers": self.smokers}
        return super().shorthands() | own

    def smokers_in(self, country: Country) -> Parameter:
        """The user's own number, or else the place's."""
        usual = country.smokers()
        return usual.changed(self.changes.get(usual.key, usual.value))

    def valuation(self, model: LifetimeModel, cohort: Cohort, country: Country) -> Valuation:
        rates = country.inputs.select("discount.") | model.inputs.select("discount.")
        funding = Funding.of(self.years_funded, rates)
        return Valuation(model, cohort, self.years, self.value_per_quitter, funding=funding)
