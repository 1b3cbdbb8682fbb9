"""Interventions, and the catalogue of those that the product knows."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from ...inputs.countries import Country, Payer
from ...inputs.data_files import PARAMETERS, read_toml
from ...inputs.parameters import Parameter
from .scenario import ActsOn, Kind


@dataclass(frozen=True)
class Intervention:
    key: str
    name: str
    acts_on: ActsOn
    payer: Payer
    effect: Parameter
    reach: Parameter
    """A share of attempts for an aid, and a share of smokers for the rest."""
    unit_cost: Parameter
    fixed_cost: Parameter | None = None
    kind: Kind | None = None
    """Aids of one kind exclude one another. An aid of no kind adds to both."""
    target: str | None = None
    """The key of the aid whose uptake this raises."""
    law: bool = False

    @property
    def parameters(self) -> list[Parameter]:
        return [p for p in (self.effect, self.reach, self.unit_cost, self.fixed_cost) if p]

    @property
    def reaches(self) -> str:
        return "attempts" if self.acts_on == "success" else "smokers"


@cache
def _entries() -> Mapping[str, Mapping[str, Any]]:
    entries: dict[str, dict[str, Any]] = read_toml(PARAMETERS / "interventions.toml")[
        "intervention"
    ]
    return entries


def catalogue(country: Country) -> dict[str, Intervention]:
    """Every known intervention, at the reach that it has in the country today."""
    return {
        key: Intervention(
            key=key,
            name=entry["name"],
            acts_on=entry["acts_on"],
            payer=entry["payer"],
            effect=country.inputs[f"intervention.{key}.effect"],
            reach=country.inputs[f"intervention.{key}.reach"],
            unit_cost=country.inputs[f"intervention.{key}.cost"],
            kind=entry.get("kind"),
            law=entry.get("law", False),
        )
        for key, entry in _entries().items()
    }


def example_reach(country: Country) -> dict[str, Parameter]:
    """The reach that the example package adds to today's, by intervention."""
    extras = {key: country.inputs.get(f"intervention.{key}.example") for key in _entries()}
    return {key: extra for key, extra in extras.items() if extra}
