"""A scenario that compares contracts for a stop smoking service, on their totals."""

import re
from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, Strict, field_validator, model_validator

from ...appraisal.commissioning import CommissionedScenario
from ...inputs.countries import Country
from ...inputs.parameters import Parameter
from ...inputs.scenario.fields import MOST_OPTIONS, Amount, Name, Schema, require_distinct

NO_SERVICE = "No service"
MOST_CLIENTS = 1_000_000_000
MOST_BANDS = 20
OLDEST = 120

Count = Annotated[float, Strict(), Field(ge=0, le=MOST_CLIENTS)]


def band_ages(band: str) -> range:
    """The ages of a band such as "18-34" or "60+"."""
    if found := re.fullmatch(r"(\d{1,3})(?:-(\d{1,3})|(\+))?", band):
        first, last = int(found[1]), OLDEST if found[3] else int(found[2] or found[1])
        if first <= last <= OLDEST:
            return range(first, last + 1)
    raise ValueError(f"'{band}' is not a band of ages up to {OLDEST}, such as '18-34' or '60+'.")


class ContractEntry(Schema):
    """One year's figures."""

    name: Name
    cost: Amount
    quit_dates: Count
    four_week_quits: Count
    """Self-reported, with those that were validated among them."""
    co_validated: Count | None = None
    ages: dict[Name, Count] | None = Field(default=None, max_length=MOST_BANDS)
    """Clients by band, in any unit."""

    @field_validator("ages")
    @classmethod
    def _bands(cls, ages: dict[str, float] | None) -> dict[str, float] | None:
        for band in ages or ():
            band_ages(band)
        if ages is not None and not sum(ages.values()):
            raise ValueError("No band has any clients. Give some, or leave the ages out.")
        return ages

    @model_validator(mode="after")
    def _each_is_part_of_the_last(self) -> Self:
        for part, count, whole, most in (
            ("four-week quits", self.four_week_quits, "quit dates", self.quit_dates),
            ("CO-validated quits", self.co_validated or 0, "four-week quits", self.four_week_quits),
        ):
            if count > most:
                raise ValueError(
                    f"'{self.name}' has {count:,.10g} {part} and {most:,.10g} {whole}. It cannot "
                    f"have more {part} than {whole}."
                )
        return self


class ContractsScenario(CommissionedScenario):
    """The first contract is today's, and any others are bids."""

    contracts: tuple[ContractEntry, ...] = Field(min_length=1, max_length=MOST_OPTIONS - 1)

    amounts: ClassVar[Mapping[str, tuple[str, ...]]] = {"contracts": ("cost",)}

    def editable_defaults(self, country: Country) -> dict[str, Parameter]:
        own = country.inputs.select("quitting.unaided_success", "service.validated_share")
        return super().editable_defaults(country) | dict(own)

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        require_distinct([NO_SERVICE, *(each.name for each in self.contracts)], "options")
        return self
