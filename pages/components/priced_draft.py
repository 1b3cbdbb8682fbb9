"""A draft whose programmes stay through every switch, with their costs converted."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

import streamlit as st

from model.analysis.repricing import PROGRAMME_AMOUNTS, prices_of, repriced
from model.inputs.money import Prices
from model.inputs.scenario.base import MODEL_SETTINGS
from model.lifetime.choosing import BASIS
from model.present.numbers import price_basis

from .draft import Draft, Settings
from .notices import notify
from .settings import defaults

_MODEL_KEYS = (*MODEL_SETTINGS, "paper_value")
_SHARED_INPUTS = ("follow_up.", "value_per_quitter.")


class PricedDraft(Draft):
    def switch(self, changes: Mapping[str, object], belonging: tuple[str, ...]) -> None:
        before = prices_of(self.settings)
        super().switch(changes, belonging)
        self._reprice(before, PROGRAMME_AMOUNTS)

    def switch_currency(self, currency: str) -> None:
        before = prices_of(self.settings)
        self.set(("currency",), currency)
        self._reprice(before, None)

    def switch_model(self, model: str) -> None:
        before, place = prices_of(self.settings), defaults(self)
        own_inputs = [
            key
            for key in self.get("inputs", default={})
            if key not in place.inputs and not key.startswith(_SHARED_INPUTS)
        ]
        self.put_aside(self._model_shelf, _MODEL_KEYS, own_inputs)
        self.settings.update(model=model, country=place.key)
        self._reprice(before, None)
        self.bring_back(self._model_shelf)

    @property
    def _model_shelf(self) -> str:
        """By form too, since the paper's value of a quitter is a different paper's in each."""
        form = "arms" if "arms" in self.settings else "programmes"
        return "/".join((self.get("model", default="equipt"), defaults(self).key, form))

    @property
    def _shelf(self) -> dict[str, Settings]:
        """Beside what `switch` sets aside, so that a refresh keeps it and a reset clears it."""
        pages: dict[str, dict[str, Settings]] = st.session_state.setdefault("set_aside", {})
        return pages.setdefault(self.page, {})

    def put_aside(self, name: str, keys: Iterable[str], inputs: Iterable[str] = ()) -> None:
        kept: dict[str, Any] = {key: self.settings.pop(key) for key in keys if key in self.settings}
        for key in inputs:
            kept.setdefault("inputs", {})[key] = self.get("inputs", key)
            self.set(("inputs", key), None)
        self._shelf[name] = {"settings": kept, "prices": asdict(prices_of(self.settings))}

    def aside(self, name: str) -> Settings:
        return dict(self._shelf.get(name, {}).get("settings", {}))

    def bring_back(self, name: str) -> None:
        if name not in self._shelf:
            return
        kept, prices = self.aside(name), Prices(**self._shelf.pop(name)["prices"])
        basis = {key: value for key, value in self.settings.items() if key in BASIS}
        for key, value in repriced(basis | kept, prices, prices_of(basis)).items():
            self.set((key,), self.get("inputs", default={}) | value if key == "inputs" else value)

    def _reprice(self, before: Prices, only: tuple[str, ...] | None) -> None:
        after = prices_of(self.settings)
        if after == before:
            return
        self.replace(repriced(self.settings, before, after, only))
        how = "at that year's exchange rate"
        if (before.country, before.year) != (after.country, after.year):
            how = "by what money buys in each place and year. Enter local costs if you have them"
        notify(
            f"Your costs were converted from {price_basis(before)} to {price_basis(after)}, {how}.",
            "warning",
        )
