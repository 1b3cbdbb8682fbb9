"""The budget that a scenario asks to have spent best."""

from typing import Literal

from pydantic import Field

from ...inputs.countries import Payer
from ...inputs.scenario.checking import checked
from ...inputs.scenario.fields import Amount, Name, Schema, Share, Switch
from ..packages.scenario import PackageEntry, PackageScenario

MOST_LIMITS = 100
Objective = Literal["health", "net_benefit", "quitters"]


class Budget(Schema):
    amount: Amount
    extra: Switch = False
    """The amount is new money, on top of what current provision costs."""
    payer: Payer | None = None
    """Whose money it is. Without one, it is that of all payers together."""
    objective: Objective = "health"
    laws: Switch = False
    keep_today: Switch | None = None
    lower: dict[Name, Share] = Field(default_factory=dict, max_length=MOST_LIMITS)
    """The lowest reach, by the intervention's key or name."""

    @property
    def keeps_today(self) -> bool:
        return self.extra if self.keep_today is None else self.keep_today

    def pays(self, payer: Payer, *, law: bool) -> bool:
        """Whether an intervention's cost comes out of this budget."""
        return self.payer in (None, payer) or (law and self.laws)


class BudgetScenario(PackageScenario):
    """Its packages only add to what the budget can buy."""

    budget: Budget

    def comparing(self, *packages: PackageEntry) -> PackageScenario:
        """The same place and model, with no budget and just these packages."""
        own = {"budget", "packages", "compare", "against"}
        shared = self.model_dump(exclude_unset=True, exclude=own)
        return checked(PackageScenario, shared | {"packages": packages})
