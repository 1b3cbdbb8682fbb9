"""Controls that every analysis has."""

import streamlit as st

from model.inputs.countries import Country, country_names
from model.inputs.scenario.base import ModelChoice, Scenario
from model.inputs.scenario.checking import checked
from model.inputs.scenario.fields import LARGEST_SEED, MOST_DRAWS
from model.lifetime.choosing import country_of
from model.present.numbers import span, symbol

from . import controls
from .draft import Draft

HORIZONS = (2, 5, 10, 20)
DISCOUNTS = ("discount", "discount_costs", "discount_health")
LOCAL_KEYS = ("currency", "price_year", "threshold", "inputs", *DISCOUNTS)
"""The keys whose meaning depends on the country."""


def defaults(draft: Draft) -> Country:
    """The draft's country before the user's changes. It loads even when the rest is refused."""
    keys = ("model", "country", "as_published", "currency", "price_year")
    return country_of(checked(ModelChoice, {k: v for k, v in draft.settings.items() if k in keys}))


def country(draft: Draft, local_keys: tuple[str, ...] = LOCAL_KEYS) -> None:
    controls.choice(
        draft,
        "Country",
        ("country",),
        country_names(),
        defaults(draft).key,
        save=lambda key: draft.switch({"country": key}, local_keys),
        help_text="Each country keeps its own figures, and your changes to them.",
    )


def horizon(draft: Draft) -> None:
    options: dict[int | str, str] = {years: span(years) for years in HORIZONS}
    controls.choice(
        draft,
        "Horizon",
        ("horizon",),
        options | {"lifetime": "Lifetime"},
        "lifetime",
        help_text="How far ahead savings and health are counted.",
    )


def threshold(draft: Draft, unit: str = "QALY") -> None:
    place = defaults(draft)
    controls.parameter(
        draft,
        place.inputs["threshold"],
        f"Threshold ({symbol(place.prices).strip()})",
        step=1000,
        shorthand="threshold",
        explanation=f"The most that you would pay for one {unit}.",
    )


def method(draft: Draft, local_keys: tuple[str, ...] = LOCAL_KEYS) -> None:
    """Discounting, draws and the basis."""
    if (both := draft.settings.pop("discount", None)) is not None:
        for key in DISCOUNTS[1:]:
            draft.settings.setdefault(key, both)
    inputs = defaults(draft).inputs
    for column, key in zip(st.columns(2), ("costs", "health"), strict=True):
        with column:
            controls.parameter(
                draft,
                inputs[f"discount.{key}"],
                f"Discount {key} (%)",
                step=0.5,
                shorthand=f"discount_{key}",
                explanation="How much less each later year counts.",
            )
    draws, seed = st.columns(2)
    with draws:
        controls.number(
            draft,
            "Draws",
            ("draws",),
            Scenario.model_fields["draws"].default,
            limits=(1, MOST_DRAWS),
            step=1000,
            whole=True,
            help_text="How often the model is run with random values of its uncertain inputs.",
        )
    with seed:
        controls.number(
            draft,
            "Seed",
            ("seed",),
            Scenario.model_fields["seed"].default,
            limits=(0, LARGEST_SEED),
            whole=True,
            help_text="The same seed gives the same draws.",
        )
    controls.switch(
        draft,
        "As published",
        ("as_published",),
        save=lambda on: draft.switch({"as_published": on or None}, local_keys),
        help_text="Use the paper's years, prices and conventions in place of today's.",
    )


def reset_button(draft: Draft) -> None:
    st.button(
        "Reset to defaults", on_click=draft.reset, icon=":material/restart_alt:", width="stretch"
    )
