"""Controls for the disorder, the worked trials and the value of a quitter."""

from dataclasses import astuple

import streamlit as st

from model.analyses.trials.arms.worked_trials import TRIALS, repriced, trial_in, trial_settings
from model.appraisal.follow_up import KEY
from model.inputs.loading import load_country
from model.inputs.parameters import LARGEST_VALUE
from model.inputs.scenario.fields import Settings
from model.lifetime.mental_health.disorders import DEPRESSION, disorders, find_disorder
from model.lifetime.mental_health.inputs import paper_value
from model.reporting.numbers import symbol

from ...state.defaults import defaults
from ...state.draft import Draft
from ...widgets import controls
from ...widgets.option_list import COMPARED
from .. import common

_EXAMPLE_NAMES = {"hall": "Counselling example", "anthenelli": "Medicines example"}
PRICED_KEYS = (
    *common.LOCAL_KEYS,
    *("arms", *COMPARED, "icer_table", "attributable_cost", "value_per_quitter"),
)
"""The keys that hold money, or name an arm. Each country and basis keeps its own."""


def example() -> Settings:
    """Hall's trial, in today's prices."""
    basis = {"model": "mental-health", "country": "england"}
    prices = load_country(basis["country"], False, None, None).prices
    return basis | {"draws": trial_settings("hall")["draws"]} | trial_in("hall", prices)


def keep_arms(draft: Draft) -> None:
    """A country or basis that has no arms yet gets those last set aside, in its own prices."""
    if "arms" not in draft.settings and (last := draft.aside.latest("arms")) and last.prices:
        draft.set(("arms",), repriced(last.settings["arms"], last.prices, defaults(draft).prices))


def disorder(draft: Draft) -> None:
    def save(key: str) -> None:
        draft.set(("disorder",), key)
        if key != DEPRESSION:
            draft.set(("paper_value",), None)

    draft.set(("disorder",), find_disorder(draft.get("disorder")).key)
    names = {key: each.name for key, each in disorders().items()}
    controls.choice(draft, "Disorder", ("disorder",), names, DEPRESSION, save=save)


def worked_trials(draft: Draft) -> None:
    def load(trial: str) -> None:
        for path in (*zip(COMPARED), ("convert_quit_rates",), ("inputs", KEY)):
            draft.set(path, None)
        draft.settings.update(trial_in(trial, defaults(draft).prices))

    for column, (trial, name) in zip(st.columns(len(TRIALS)), TRIALS.items(), strict=True):
        column.button(
            _EXAMPLE_NAMES[trial],
            on_click=load,
            args=(trial,),
            width="stretch",
            help=f"{name}, in depression. It replaces the arms below.",
        )


def value_of_a_quitter(draft: Draft) -> None:
    prices = defaults(draft).prices
    options = {"The model's": "model", "The paper's": "paper", "Your own": "own"}
    if draft.get("disorder") != DEPRESSION and not draft.get("paper_value"):
        del options["The paper's"]
    typed = draft.get("value_per_quitter")
    chosen = "Your own" if typed else "The paper's" if draft.get("paper_value") else "The model's"

    def save(label: str) -> None:
        shelf = ("typed value", *astuple(prices))
        if typed:
            draft.put_aside(shelf, ["value_per_quitter"])
        draft.set(("paper_value",), options[label] == "paper" or None)
        if options[label] == "own":
            saved, qalys = (round(p.value, 3) for p in paper_value(prices).values())
            start = {"value_per_quitter": {"cost_saved": round(saved), "qalys": qalys}}
            draft.settings.update(draft.aside.take(shelf).settings or start)

    st.selectbox(
        "Value of a quitter",
        options,
        help="The paper's results imply a smaller value than its inputs give in the model. It "
        "has one for depression only.",
        **controls.bound(draft.key("value"), chosen, save),
    )


def typed_value(draft: Draft) -> None:
    prices, typed = defaults(draft).prices, draft.get("value_per_quitter")
    if not typed:
        return
    labels = {"qalys": "QALYs gained", "cost_saved": f"Cost saved ({symbol(prices).strip()})"}
    for column, (key, label) in zip(st.columns(2), labels.items(), strict=True):
        with column:
            controls.number(
                draft,
                label,
                ("value_per_quitter", key),
                typed[key],
                limits=(-LARGEST_VALUE, LARGEST_VALUE),
                step=0.01 if key == "qalys" else 10,
                keep_default=True,
            )
