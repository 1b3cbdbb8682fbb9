"""Controls that every analysis has."""

from collections.abc import Collection

import streamlit as st

from model.appraisal.scenario import Scenario
from model.inputs.countries import country_names
from model.inputs.scenario.fields import LARGEST_SEED, MOST_DRAWS
from model.reporting.numbers import span, symbol

from ..state.defaults import declaration, defaults
from ..state.draft import Draft
from ..widgets import controls

HORIZONS = (2, 5, 10, 20)
DISCOUNTS = ("discount", "discount_costs", "discount_health")
LOCAL_KEYS = ("own_country", "currency", "price_year", "threshold", "inputs", *DISCOUNTS)
"""The keys whose meaning depends on the country."""


def country(draft: Draft, local_keys: tuple[str, ...] = LOCAL_KEYS) -> None:
    # A country of the user's own takes the place of its stand-in until they remove it.
    names = dict(country_names())
    if own := draft.get("own_country"):
        names[defaults(draft).key] = f"{own['name']} (your data)"
    for key, name in draft.aside.own_countries().items():
        if key in names:
            names[key] = f"{name} (your data)"
    controls.choice(
        draft,
        "Country",
        ("country",),
        names,
        defaults(draft).key,
        save=lambda key: draft.switch({"country": key}, local_keys),
        help_text="Each country keeps its own figures, and your changes to them.",
    )


def model_controls(draft: Draft, without: Collection[str] = ()) -> None:
    """The chosen model's own."""
    for each in declaration(draft).controls:
        if each.key not in without:
            value = each.in_force(draft.settings)
            if each.key in draft.settings:
                # A file may use another name for it.
                draft.set((each.key,), value)
            controls.choice(
                draft, each.label, (each.key,), each.choices(), value, help_text=each.help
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


def threshold(draft: Draft) -> None:
    place, unit = defaults(draft), declaration(draft).about.effect_unit
    controls.parameter(
        draft,
        place.inputs["threshold"],
        f"Threshold ({symbol(place.prices).strip()})",
        step=1000,
        shorthand="threshold",
        explanation=f"The most that you would pay for one {unit}.",
    )


def discounting(draft: Draft) -> None:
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


def draws(draft: Draft) -> None:
    count, seed = st.columns(2)
    with count:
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


def method(draft: Draft, local_keys: tuple[str, ...] = LOCAL_KEYS) -> None:
    discounting(draft)
    draws(draft)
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
