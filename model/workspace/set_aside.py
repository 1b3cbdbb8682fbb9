"""Inputs that are out of use for now, kept so that they are there on switching back.

Pounds must not turn into forints when the country changes, and must not be lost either. A page has
one store for all such inputs. It is plain data, so that the browser's address can hold it.
"""

import ast
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import asdict, dataclass
from typing import Any

from ..inputs.errors import InputError
from ..inputs.money import Prices
from ..inputs.scenario.fields import Schema, Settings

Label = tuple[str | int | float | bool | None, ...]
"""What the inputs belong to: a topic, and then whatever tells one case of it from another."""


def for_basis(model: str | None, country: str | None, *, as_published: bool) -> Label:
    return "basis", model or "", country or "", as_published


def for_place(place: Label) -> Label:
    """Finer than a basis: it tells a country of the user's own from its stand-in."""
    return "place", *place


def for_model(model: str, country: str, kind: str) -> Label:
    return "model", model, country, kind


def for_kind(kind: str) -> Label:
    return "kind", kind


@dataclass(frozen=True)
class Kept:
    settings: Settings
    prices: Prices | None = None
    """Those of its amounts."""


class _Entry(Schema):
    label: Label
    settings: Settings
    prices: Prices | None = None


@dataclass(frozen=True)
class SetAside:
    entries: list[dict[str, Any]]
    """The oldest first."""

    def put(self, label: Label, settings: Settings, prices: Prices | None = None) -> None:
        """In place of whatever had that label."""
        self.take(label)
        if settings:
            entry = {"label": list(label), "settings": deepcopy(settings)}
            self.entries.append(entry | {"prices": asdict(prices)} if prices else entry)

    def peek(self, label: Label) -> Kept:
        """With no settings when nothing has that label."""
        found = (_kept(entry) for entry in self.entries if tuple(entry["label"]) == label)
        return next(found, Kept({}))

    def take(self, label: Label) -> Kept:
        kept = self.peek(label)
        self.entries[:] = [entry for entry in self.entries if tuple(entry["label"]) != label]
        return kept

    def latest(self, key: str) -> Kept | None:
        """The last that was set aside with this key among its settings."""
        return next((_kept(e) for e in reversed(self.entries) if key in e["settings"]), None)

    def with_any_model(self, basis: Label) -> Label:
        """The label held for this country and basis under any model, or else the one given."""
        held = (tuple(entry["label"]) for entry in self.entries)
        return next(
            (each for each in held if (each[:1], each[2:]) == (basis[:1], basis[2:])), basis
        )

    def own_countries(self) -> dict[str, str]:
        """The names of the user's own countries, by the key of each one's stand-in."""
        names = {}
        for entry in self.entries:
            match entry["label"], entry["settings"]:
                case ["basis", _, str(country), _], {"own_country": {"name": str(name)}}:
                    names[country] = name
        return names


def _kept(entry: Mapping[str, Any]) -> Kept:
    prices = entry.get("prices")
    return Kept(deepcopy(entry["settings"]), Prices(**prices) if prices else None)


def _named(name: str, held: Any) -> dict[str, Any]:
    """An entry from the older shapes, in which one text said what the inputs belonged to."""
    if name.startswith("("):
        return {"label": for_place(ast.literal_eval(name)), "settings": held}
    if " " in name:
        model, country, published = name.split(" ")
        return {"label": for_basis(model, country, as_published=bool(published)), "settings": held}
    return {"label": for_model(*name.split("/")) if "/" in name else for_kind(name), **held}


def restored(stored: object) -> SetAside:
    """From an address, which holds either `entries` or the older table by name."""
    store = SetAside([])
    try:
        if isinstance(stored, dict):
            stored = [_named(name, held) for name, held in stored.items()]
        if not isinstance(stored, list):
            raise TypeError
        for entry in map(_Entry.model_validate, stored):
            store.put(entry.label, entry.settings, entry.prices)
    except (TypeError, ValueError, SyntaxError, RecursionError, MemoryError):
        raise InputError("The link's unused inputs are damaged. Ask for the link again.") from None
    return store
