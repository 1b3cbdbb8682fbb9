"""An intervention in a commissioner's units: people a year, cost each and quit rate."""

from typing import NamedTuple

from ...appraisal.follow_up import (
    FIRST_WEEK,
    VALIDATED_SHARE,
    WEEKS_IN_A_YEAR,
    still_quit_at_a_year,
)
from ...inputs.sampling import BEST
from .delivery import deliver
from .intervention import Intervention, Package
from .provision import Provision


class Everyday(NamedTuple):
    intervention: Intervention
    people: float
    cost_each: float
    """The mean, with any aids, delivery and rise in price."""
    quit_rate: float
    """At twelve months, among those whom it reaches."""
    quit_anyway: float
    validated_share: float

    @property
    def usual_weeks(self) -> float:
        """Services count their quits at four weeks."""
        return FIRST_WEEK if self.intervention.staffed else WEEKS_IN_A_YEAR

    def quit_rate_at(self, weeks: float) -> float:
        lasting = still_quit_at_a_year(weeks, validated=self.validated_share)
        return min(self.quit_rate / lasting.value, 1.0)


def everyday(provision: Provision, package: Package) -> dict[str, Everyday]:
    """By the key of each of the package's interventions."""
    smokers, found = provision.smokers, {}
    tested = provision.country.inputs[VALIDATED_SHARE].value
    delivery, terms = deliver(package, smokers, BEST), package.terms(BEST, smokers.unaided_success)
    for each in package.interventions:
        effect, price = (float(array[0]) for array in terms[each.key])
        people, anyway = float(delivery.people[each.key][0]), provision.quit_anyway(each)
        if people and not each.fixed_cost:
            price = float(delivery.spend_on[each.key][0]) / people
        found[each.key] = Everyday(each, people, price, anyway * effect, anyway, tested)
    return found
