"""Builds the packages that a scenario describes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...inputs.countries import Country
from ...inputs.errors import InputError, unknown
from ...inputs.parameters import REACH, Grade, Parameter
from .catalogue import Intervention, catalogue, example_reach
from .scenario import LARGEST_EFFECT, InterventionEntry, PackageEntry, PackageScenario, Start


@dataclass(frozen=True)
class Package:
    name: str
    interventions: tuple[Intervention, ...]


def provided_today(scenario: PackageScenario, country: Country) -> dict[str, Intervention]:
    today = catalogue(country)
    for key, payer in scenario.payers.items():
        if key not in today:
            raise unknown("intervention under [payers]:", key, today)
        today[key] = replace(today[key], payer=payer)
    return today


def example_entries(country: Country) -> list[dict[str, object]]:
    """The example package, as a scenario would list its changes to current provision."""
    today = catalogue(country)
    return [
        {"use": key, "reach": round(today[key].reach.value + extra.value, 10)}
        for key, extra in example_reach(country).items()
    ]


def build_packages(scenario: PackageScenario, country: Country) -> tuple[Package, ...]:
    today = provided_today(scenario, country)
    new: dict[tuple[str, float, float], Parameter] = {}
    return tuple(
        _Builder(entry, f"package.{number}", country, today, new).build()
        for number, entry in enumerate(scenario.packages, start=1)
    )


@dataclass(frozen=True)
class _Builder:
    entry: PackageEntry
    prefix: str
    country: Country
    today: Mapping[str, Intervention]
    new_parameters: dict[tuple[str, float, float], Parameter]
    """Shared between packages, so that a value typed alike in two of them is one input."""

    def build(self) -> Package:
        chosen = self._start(self.entry.start_from)
        for entry in self.entry.interventions:
            if entry.use:
                key = self._find(entry.use, self.today, "intervention")
                if key not in chosen and entry.reach is None:
                    raise InputError(f"'{entry.use}' in '{self.entry.name}' needs its reach.")
                chosen[key] = self._adjusted(chosen.get(key, self.today[key]), entry)
            else:
                added = self._new(entry)
                if added.name in (each.name for each in chosen.values()):
                    raise InputError(
                        f"'{self.entry.name}' already has '{added.name}' from the catalogue. "
                        "Give the new intervention another name."
                    )
                chosen[added.key] = added
        aids = {key: each for key, each in chosen.items() if each.acts_on == "success"}
        for key, each in chosen.items():
            if each.target:
                what = f"target of '{each.name}' among the package's aids:"
                chosen[key] = replace(each, target=self._find(each.target, aids, what))
        return Package(self.entry.name, tuple(chosen.values()))

    @staticmethod
    def _find(name: str, among: Mapping[str, Intervention], what: str) -> str:
        for key, intervention in among.items():
            if name in (key, intervention.name):
                return key
        raise unknown(what, name, (key.removeprefix("new.") for key in among))

    def _start(self, start: Start) -> dict[str, Intervention]:
        if start == "nothing":
            return {}
        chosen = {key: each for key, each in self.today.items() if each.law or start != "minimal"}
        if start == "example":
            for key, extra in example_reach(self.country).items():
                reach = self._own(
                    chosen[key].reach, round(chosen[key].reach.value + extra.value, 10)
                )
                reach = replace(reach, grade=extra.grade, source=extra.source, note=extra.note)
                chosen[key] = replace(chosen[key], reach=reach)
        return chosen

    def _own(self, default: Parameter, value: float | None, se: float | None = None) -> Parameter:
        """This package's own value. It keeps the default's random stream."""
        if value in (None, default.value) and se is None:
            return default
        own = default.changed(default.value if value is None else value)
        if se is not None:
            own = replace(own, se=se, grade=Grade.YOURS)
        if own.key.startswith(f"{self.prefix}."):
            return own
        label = f"{default.label.removesuffix(' today')} in {self.entry.name}"
        return replace(own, key=f"{self.prefix}.{default.key}", label=label, stream=default.key)

    def _adjusted(self, known: Intervention, entry: InterventionEntry) -> Intervention:
        return replace(
            known,
            effect=self._own(known.effect, entry.effect, entry.effect_se),
            reach=self._own(known.reach, entry.reach),
            unit_cost=self._own(known.unit_cost, entry.unit_cost),
            fixed_cost=self._fixed_cost(known.key, known.name, entry),
            payer=entry.payer or known.payer,
        )

    def _typed(self, parameter: Parameter) -> Parameter:
        own = replace(parameter, key=f"{self.prefix}.{parameter.key}", stream=parameter.key)
        return self.new_parameters.setdefault((parameter.key, parameter.value, parameter.se), own)

    def _cost(self, key: str, label: str, amount: float) -> Parameter:
        currency = self.country.prices.currency
        return self._typed(Parameter(key, label, amount, currency, group="Intervention costs"))

    def _fixed_cost(self, key: str, name: str, entry: InterventionEntry) -> Parameter | None:
        if entry.fixed_cost is None:
            return None
        return self._cost(f"{key}.fixed_cost", f"{name}: fixed cost", entry.fixed_cost)

    def _new(self, entry: InterventionEntry) -> Intervention:
        name, acts_on = entry.name or "", entry.acts_on or "attempts"
        key = f"new.{name}"
        effect = Parameter(
            f"{key}.effect",
            f"{name}: effect on {acts_on}",
            entry.effect or 0.0,
            "ratio",
            distribution="lognormal",
            se=entry.effect_se or 0.0,
            maximum=LARGEST_EFFECT,
            group="Intervention effects",
        )
        share = 1.0 if entry.reach is None else entry.reach
        reach = Parameter(f"{key}.reach", f"{name}: reach", share, "share", maximum=1, group=REACH)
        return Intervention(
            key=key,
            name=name,
            acts_on=acts_on,
            payer=entry.payer or "local",
            effect=self._typed(effect),
            reach=self._typed(reach),
            unit_cost=self._cost(f"{key}.cost", f"{name}: cost", entry.unit_cost or 0.0),
            fixed_cost=self._fixed_cost(key, name, entry),
            kind=entry.kind,
            target=entry.target,
        )
