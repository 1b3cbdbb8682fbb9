"""Controls for the disorder, the worked trials and the value of a quitter."""

from copy import deepcopy

import streamlit as st

from model.analysis.worked_trials import TRIALS, repriced, trial_in, trial_settings
from model.inputs.countries import load_country
from model.inputs.parameters import LARGEST_VALUE
from model.lifetime.mental_health.disorders import DEPRESSION, disorders, find_disorder
from model.lifetime.mental_health.inputs import paper_value
from model.present.numbers import symbol
from model.programmes.follow_up import KEY

from . import controls, settings
from .arm_editor import COMPARED
from .draft import Draft, Settings

PRICED_KEYS = (
    *settings.LOCAL_KEYS,
    *("arms", *COMPARED, "icer_table", "attributable_cost", "value_per_quitter"),
)
"""The keys that hold money, or name an arm. Each country and basis keeps its own."""


def example() -> Settings:
    """Hall's trial, in today's prices."""
    basis = {"model": "mental-health", "country": "england"}
    prices = load_country(basis["country"], False, None, None).prices
    return basis | {"draws": trial_settings("hall")["draws"]} | trial_in("hall", prices)


def keep_arms(draft: Draft) -> None:
    """A country or basis that has no arms yet gets the last ones shown, in its own prices."""
    prices, last = settings.defaults(draft).prices, draft.key("last_arms")
    if "arms" not in draft.settings and last in st.session_state:
        arms, their_prices = st.session_state[last]
        draft.set(("arms",), repriced(arms, their_prices, prices))
    st.session_state[last] = deepcopy(draft.get("arms")), prices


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
        draft.settings.update(trial_in(trial, settings.defaults(draft).prices))

    for column, (trial, name) in zip(st.columns(len(TRIALS)), TRIALS.items(), strict=True):
        column.button(
            name,
            on_click=load,
            args=(trial,),
            width="stretch",
            help="A worked example in depression. It replaces the arms below.",
        )


def value_of_a_quitter(draft: Draft) -> None:
    prices, aside = settings.defaults(draft).prices, draft.key("typed_value")
    options = {"The model's": "model", "The paper's": "paper", "Your own": "own"}
    if draft.get("disorder") != DEPRESSION and not draft.get("paper_value"):
        del options["The paper's"]
    typed = draft.get("value_per_quitter")
    chosen = "Your own" if typed else "The paper's" if draft.get("paper_value") else "The model's"

    def save(label: str) -> None:
        remembered = st.session_state.setdefault(aside, {})
        if typed:
            remembered[prices] = typed
        saved, qalys = (round(p.value, 3) for p in paper_value(prices).values())
        own = remembered.get(prices, {"cost_saved": round(saved), "qalys": qalys})
        draft.set(("paper_value",), options[label] == "paper" or None)
        draft.set(("value_per_quitter",), own if options[label] == "own" else None)

    st.selectbox(
        "Value of a quitter",
        options,
        help="The paper's results imply a smaller value than its inputs give in the model. It "
        "has one for depression only.",
        **controls.bound(draft.key("value"), chosen, save),
    )


def typed_value(draft: Draft) -> None:
    prices, typed = settings.defaults(draft).prices, draft.get("value_per_quitter")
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
