"""What a package achieves in a year: quitters = smokers x attempt rate x success per attempt."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...inputs.arrays import Array
from ...inputs.countries import Country
from ...inputs.errors import InputError
from ...inputs.parameters import Parameter
from ...inputs.sampling import BEST, Values
from .building import Package
from .catalogue import Intervention, catalogue
from .scenario import PackageScenario

# Shares typed to sum to exactly 1 may pass it by a rounding error.
_WHOLE = 1 + 1e-9
_KIND_NAMES = {"medicine": "medicines", "support": "kinds of support"}


@dataclass(frozen=True)
class Smokers:
    """The smokers of a place, and how they quit."""

    count: Parameter
    attempt_rate: Parameter
    already_counted: tuple[Intervention, ...]
    """The interventions whose effect `attempt_rate` already includes."""
    unaided_success: Parameter
    achieved: Parameter

    @classmethod
    def of(cls, scenario: PackageScenario, country: Country) -> "Smokers":
        count = country.smokers(scenario.area)
        rate = country.inputs["quitting.attempt_rate"]
        today = tuple(each for each in catalogue(country).values() if each.acts_on == "attempts")
        if scenario.attempt_rate is not None:
            if rate.key in scenario.inputs:
                raise InputError(f"Give attempt_rate or {rate.key} under [inputs], not both.")
            label = "Smokers who try to quit in a year, with no intervention"
            rate, today = replace(rate.changed(scenario.attempt_rate), label=label, note=""), ()
        for each in today:
            if each.reach.value == 1 and each.effect.value == 0:
                raise InputError(f"{each.effect.label} is 0, so nobody could be trying to quit.")
        return cls(
            count.changed(scenario.changes.get(count.key, count.value)),
            rate,
            today,
            country.inputs["quitting.unaided_success"],
            country.inputs["quitting.achieved"],
        )

    @property
    def parameters(self) -> list[Parameter]:
        today = [p for each in self.already_counted for p in (each.effect, each.reach)]
        return [self.count, self.attempt_rate, self.unaided_success, self.achieved, *today]

    def unprompted_attempt_rate(self, values: Values) -> Array:
        rate = values(self.attempt_rate)
        for intervention in self.already_counted:
            rate = rate / np.maximum(_multiplier(intervention, values), 1e-9)
        return rate


@dataclass(frozen=True)
class Delivery:
    attempts: Array
    quitters: Array
    people: Mapping[str, Array]
    """Smokers reached or attempts aided, by the key of the intervention."""
    spend_on: Mapping[str, Array]
    spend: Array
    capped: Array
    """1 where a rate or a sum of shares passed 100% and was held there."""


def _multiplier(intervention: Intervention, values: Values) -> Array:
    return 1 + values(intervention.reach) * (values(intervention.effect) - 1)


@dataclass(frozen=True)
class _Rates:
    """Before any cap."""

    attempt: Array
    uptake: Mapping[str, Array]
    exclusive: Mapping[str, list[Intervention]]

    def used(self, group: str) -> Array:
        first, *rest = (self.uptake[aid.key] for aid in self.exclusive[group])
        return sum(rest, first)


def _rates(package: Package, smokers: Smokers, values: Values) -> _Rates:
    attempt = smokers.unprompted_attempt_rate(values)
    aids = [each for each in package.interventions if each.acts_on == "success"]
    uptake = {aid.key: values(aid.reach) for aid in aids}
    for each in package.interventions:
        if each.acts_on == "attempts":
            attempt = attempt * _multiplier(each, values)
        elif each.target:
            uptake[each.target] = uptake[each.target] * _multiplier(each, values)
    exclusive = defaultdict(list)
    for aid in aids:
        exclusive[aid.kind or aid.key].append(aid)
    return _Rates(attempt, uptake, exclusive)


def _success(rates: _Rates, smokers: Smokers, values: Values) -> tuple[Array, dict[str, Array]]:
    """Success per attempt before its cap, and the share of attempts that use each aid."""
    success = values(smokers.unaided_success)
    shares: dict[str, Array] = {}
    for group, aids in rates.exclusive.items():
        excess = np.maximum(rates.used(group), 1)
        shares |= {aid.key: rates.uptake[aid.key] / excess for aid in aids}
        success = success * (1 + sum(shares[a.key] * (values(a.effect) - 1) for a in aids))
    return success, shares


def deliver(package: Package, smokers: Smokers, values: Values) -> Delivery:
    count, rates = values(smokers.count), _rates(package, smokers, values)
    success, shares = _success(rates, smokers, values)
    attempts = count * np.minimum(rates.attempt, 1)
    unprompted = np.minimum(smokers.unprompted_attempt_rate(values), 1)
    anyway = count * unprompted * values(smokers.unaided_success)
    extra = attempts * np.minimum(success, 1) - anyway
    people, spend_on = {}, {}
    for each in package.interventions:
        reach = values(each.reach)
        people[each.key] = attempts * shares[each.key] if each.key in shares else count * reach
        spend_on[each.key] = people[each.key] * values(each.unit_cost)
        if each.fixed_cost:
            spend_on[each.key] += values(each.fixed_cost) * (reach > 0)
    limited = [rates.attempt, success, *map(rates.used, rates.exclusive)]
    return Delivery(
        attempts=attempts,
        quitters=np.clip(anyway + extra * values(smokers.achieved), 0, count),
        people=people,
        spend_on=spend_on,
        spend=sum(spend_on.values(), np.zeros(values.count)),
        capped=(np.max(limited, axis=0) > _WHOLE).astype(float),
    )


def check_possible(package: Package, smokers: Smokers) -> None:
    """Refuses a package whose best estimates put a rate, or a sum of shares, above 100%."""
    rates = _rates(package, smokers, BEST)
    if (attempt := rates.attempt[0]) > _WHOLE:
        causes = ", ".join(
            f"{each.name} x{factor:.2f}"
            for each in package.interventions
            if each.acts_on == "attempts" and (factor := _multiplier(each, BEST)[0]) > 1
        )
        raise InputError(
            f"In '{package.name}', {attempt:.1%} of smokers would try to quit: "
            f"{smokers.unprompted_attempt_rate(BEST)[0]:.1%} with no intervention, raised by "
            f"{causes}. That cannot pass 100%: lower a reach, an effect or the attempt rate."
        )
    for group, aids in rates.exclusive.items():
        if (used := rates.used(group)[0]) > _WHOLE:
            shares = ((aid.name, rates.uptake[aid.key][0]) for aid in aids)
            listed = ", ".join(f"{name} {share:.1%}" for name, share in shares if share)
            raise InputError(
                f"In '{package.name}', {_KIND_NAMES.get(group, 'one aid')} would be used in "
                f"{used:.1%} of quit attempts ({listed}). An attempt uses at most one, so "
                "together they cannot pass 100%."
            )
    if (success := _success(rates, smokers, BEST)[0][0]) > _WHOLE:
        raise InputError(
            f"In '{package.name}', {success:.1%} of quit attempts would succeed. That cannot pass "
            f"100%: lower unaided success ({smokers.unaided_success.value:.1%}) or an aid's effect."
        )
