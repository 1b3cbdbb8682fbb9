"""Controls that say how programmes are compared: the model, the money and the form of entry."""

from collections.abc import Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from functools import cache
from typing import Any

import streamlit as st

from model import InputError, scenario_from
from model.analysis.saving import reopened
from model.inputs.data_files import PARAMETERS
from model.inputs.money import own_currency
from model.inputs.scenario.arms import ArmsScenario
from model.inputs.scenario.base import Scenario
from model.inputs.scenario.files import load_scenario
from model.inputs.scenario.programmes import ProgrammesScenario
from model.lifetime.swedish.presets import preset_labels
from model.lifetime.swedish.rewards import PERSPECTIVES
from model.present.numbers import price_basis
from model.programmes.forms import as_arms, as_programmes
from model.programmes.trial_values import why_no_trial_values

from . import controls, disorder, settings
from .notices import notify
from .priced_draft import PricedDraft

LOCAL_KEYS = (*settings.LOCAL_KEYS, "attributable_cost")
_MODELS = {
    "swedish": "Swedish",
    "equipt": "EQUIPTMOD",
    "mental-health": "Mental health",
    "danish": "Danish",
}
_FORMS: dict[str, type[Scenario]] = {"programmes": ProgrammesScenario, "arms": ArmsScenario}
_FORM_INPUTS = ("trial_value.", "arm.", "programme.", "follow_up.", "value_per_quitter.")


@cache
def example() -> Mapping[str, Any]:
    return reopened(load_scenario(PARAMETERS.parent / "examples" / "dental-trial.toml"))


def keep_runnable(draft: PricedDraft) -> None:
    """Falls back on the model's own values, and says so, once the paper's no longer apply."""
    if not draft.settings.keys() & _FORMS.keys():
        draft.settings["programmes"] = deepcopy(example()["programmes"])
    if not draft.get("paper_value"):
        return
    with suppress(InputError):
        scenario = scenario_from(draft.settings)
        if isinstance(scenario, ProgrammesScenario) and (why := why_no_trial_values(scenario)):
            draft.set(("paper_value",), None)
            notify(
                f"The trial paper's values of a quitter {why}, so the model's own are used.",
                "warning",
            )


def model(draft: PricedDraft) -> None:
    controls.choice(
        draft,
        "Model",
        ("model",),
        _MODELS,
        "equipt",
        save=draft.switch_model,
        help_text="The lifetime model that says what one quitter is worth.",
    )


def money(draft: PricedDraft) -> None:
    prices = settings.defaults(draft).prices
    currencies = [prices.currency]
    if not draft.get("own_country"):
        currencies = [own_currency(prices.country), "EUR"]
    words = {c: price_basis(replace(prices, currency=c)) for c in currencies}
    controls.choice(
        draft,
        "Money",
        ("currency",),
        {currency: text.split()[-1].capitalize() for currency, text in words.items()},
        prices.currency,
        save=draft.switch_currency,
        help_text="Amounts that you have typed are converted at the price year's exchange rate.",
    )


def model_setting(draft: PricedDraft) -> None:
    """The one everyday setting that the chosen model has."""
    match draft.get("model"):
        case "swedish":
            controls.choice(
                draft,
                "Whose costs",
                ("perspective",),
                PERSPECTIVES,
                "health_and_social_care" if draft.get("preset") == "I" else "societal",
                help_text="Society's include lost work and care by families.",
            )
        case "mental-health":
            disorder.disorder(draft)
        case "danish":
            smokers = {None: "All", "light": "Light", "heavy": "Heavy"}
            controls.choice(draft, "Smokers", ("intensity",), smokers, None)
        case _:
            st.selectbox("Whose costs", [PERSPECTIVES["health_care"]], disabled=True)


def value_of_a_quitter(draft: PricedDraft) -> None:
    if "arms" in draft.settings and draft.get("model") == "mental-health":
        disorder.value_of_a_quitter(draft)
        return
    options = {False: "Typed in" if draft.get("value_per_quitter") else "The model's"}
    if "programmes" in draft.settings:
        options[True] = "The trial paper's"

    def save(from_paper: bool) -> None:
        draft.set(("paper_value",), from_paper or None)

    controls.choice(
        draft,
        "Value of a quitter",
        ("paper_value",),
        options,
        False,
        save=save,
        help_text="The dental-clinic trial's paper prints its own values, by age group and sex.",
    )


def preset(draft: PricedDraft) -> None:
    if draft.get("model") == "swedish":
        presets: dict[str | None, str] = {None: "None"}
        presets.update(preset_labels().items())
        controls.choice(draft, "Sensitivity analysis", ("preset",), presets, None)


def _switch_form(draft: PricedDraft, form: str) -> None:
    """Each form keeps its own entries. The first visit to one starts from those of the other."""
    old = "arms" if form == "programmes" else "programmes"
    names = {entry["name"] for entry in draft.get(old)}
    fresh: dict[str, Any] = {}
    if not names & {entry["name"] for entry in draft.aside(form).get(form, ())}:
        try:
            scenario = scenario_from(draft.settings)
        except InputError as error:
            notify(f"Put this right before changing the form of entry. {error}")
            return
        if isinstance(scenario, ProgrammesScenario):
            fresh = {"arms": as_arms(scenario)}
            is_early = scenario.follow_up == "first"
        elif isinstance(scenario, ArmsScenario):
            fresh, is_early = {"programmes": as_programmes(scenario)}, True
        timing = ("follow_up_weeks", "validated") * is_early
        fresh |= {
            key: draft.get(key) for key in (*timing, "compare", "against") if key in draft.settings
        }
    own_keys = _FORMS[old].model_fields.keys() - Scenario.model_fields.keys()
    inputs = [key for key in draft.get("inputs", default={}) if key.startswith(_FORM_INPUTS)]
    draft.put_aside(old, [*own_keys, "compare", "against", "questions"], inputs)
    if fresh:
        draft.settings.update(fresh)
    else:
        draft.bring_back(form)


def form(draft: PricedDraft) -> None:
    forms = {"Quitters by age and sex": "programmes", "Trial arms": "arms"}
    current = next(label for label, key in forms.items() if key in draft.settings)
    st.segmented_control(
        "Enter programmes as",
        forms,
        required=True,
        width="stretch",
        label_visibility="collapsed",
        **controls.bound(
            draft.key("form"), current, lambda label: _switch_form(draft, forms[label])
        ),
    )
