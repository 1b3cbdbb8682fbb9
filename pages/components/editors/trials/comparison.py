"""Controls that say how programmes are compared: the model, the money and how they are entered."""

from contextlib import suppress
from copy import deepcopy
from dataclasses import replace

import streamlit as st

from model import InputError, scenario_from
from model.analyses.kinds import kind_in
from model.analyses.trials.arms.scenario import ArmsScenario
from model.analyses.trials.converting import as_arms, as_programmes
from model.analyses.trials.programmes.scenario import ProgrammesScenario
from model.analyses.trials.programmes.trial_values import why_no_trial_values
from model.appraisal.scenario import Scenario
from model.inputs.money import own_currency
from model.inputs.scenario.fields import Settings
from model.lifetime.choice import ModelChoice, build_model
from model.lifetime.swedish.presets import preset_labels
from model.reporting.numbers import price_basis
from model.workspace.set_aside import for_kind

from ...state.defaults import declaration, defaults
from ...state.notices import notify
from ...state.priced_draft import PricedDraft
from ...widgets import controls
from .. import common
from . import disorder
from .dental_example import example

LOCAL_KEYS = (*common.LOCAL_KEYS, "attributable_cost")
_KINDS = {"Quitters by age and sex": "programmes", "Trial arms": "arms"}
_KIND_INPUTS = ("trial_value.", "arm.", "programme.", "follow_up.", "value_per_quitter.")


def keep_runnable(draft: PricedDraft) -> None:
    """Falls back on the model's own values, and says so, once the paper's no longer apply."""
    if not draft.settings.keys() & set(_KINDS.values()):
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
    def save(key: str) -> None:
        common.leave_paper_for(draft, key, LOCAL_KEYS)
        draft.switch_model(key)

    common.model(draft, save)


def money(draft: PricedDraft) -> None:
    prices = defaults(draft).prices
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
    """The chosen model's everyday settings."""
    if draft.get("model") == "mental-health":
        # Changing the disorder also settles whether the paper has a value for a quitter.
        disorder.disorder(draft)
    elif declaration(draft).controls:
        common.model_controls(draft)
    else:
        choice = ModelChoice(model=draft.get("model", default="equipt"))
        whose = build_model(choice, defaults(draft)).perspective.label
        st.selectbox("Whose costs", [whose], disabled=True)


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


def _switch_kind(draft: PricedDraft, kind: str) -> None:
    """Each kind keeps its own entries. The first visit to one starts from those of the other."""
    old = kind_in(draft.settings)
    names = {entry["name"] for entry in draft.get(old.key)}
    kept = draft.aside.peek(for_kind(kind)).settings.get(kind, ())
    fresh: Settings = {}
    if not names & {entry["name"] for entry in kept}:
        try:
            scenario = scenario_from(draft.settings)
        except InputError as error:
            notify(f"Put this right before changing the form of entry. {error}")
            return
        carried = ["compare", "against"]
        if draft.get("follow_up", default="first") == "first":
            carried += ["follow_up_weeks", "validated"]
        fresh = {key: draft.get(key) for key in carried if key in draft.settings}
        if isinstance(scenario, ProgrammesScenario):
            fresh["arms"] = as_arms(scenario)
        elif isinstance(scenario, ArmsScenario):
            fresh["programmes"] = as_programmes(scenario)
    own_keys = old.scenario.model_fields.keys() - Scenario.model_fields.keys()
    inputs = [key for key in draft.get("inputs", default={}) if key.startswith(_KIND_INPUTS)]
    draft.put_aside(for_kind(old.key), [*own_keys, "compare", "against", "questions"], inputs)
    if fresh:
        draft.settings.update(fresh)
    else:
        draft.bring_back(for_kind(kind))


def kind(draft: PricedDraft) -> None:
    current = next(label for label, key in _KINDS.items() if key in draft.settings)
    st.segmented_control(
        "Enter programmes as",
        _KINDS,
        required=True,
        width="stretch",
        label_visibility="collapsed",
        **controls.bound(
            draft.key("kind"), current, lambda label: _switch_kind(draft, _KINDS[label])
        ),
    )
