"""Controls for the second opinion."""

import streamlit as st

from model.analyses.second_opinion.problem import example_programme
from model.analyses.second_opinion.report import ALIGNMENT_LABELS
from model.analyses.second_opinion.scenario import OLDEST, YOUNGEST
from model.lifetime.mental_health.disorders import NO_DISORDER, disorders
from model.reporting.numbers import symbol

from ..state.defaults import defaults
from ..state.draft import Draft
from ..widgets import controls
from ..widgets.text import write
from . import common

TABLE = "second_opinion"
LOCAL_KEYS = (*common.LOCAL_KEYS, TABLE)
_ALIGNMENT_HELP = {
    "same_discounting": "When this is off, each model discounts as its own paper does, and "
    "the life-course model at 3.5%.",
    "no_relapse": "Some of the models let quitters start smoking again.",
    "no_later_quitting": "Some of the models let the other smokers stop by themselves later.",
    "health_care_only": "The Swedish model also counts social care and lost work.",
}


def programme(draft: Draft) -> None:
    prices = defaults(draft).prices
    example = example_programme(prices)
    draft.settings.setdefault(TABLE, dict(example))
    left, right = st.columns(2)
    with left:
        controls.number(
            draft,
            "Extra quitters (%)",
            (TABLE, "extra_quit_rate"),
            example["extra_quit_rate"],
            limits=(0, 1),
            percent=True,
            keep_default=True,
            help_text="Of those offered it, the share who are stopped at twelve months and would "
            "not have been otherwise. The starting figures are only an example.",
        )
    with right:
        label = f"Cost a person ({symbol(prices).strip()})"
        controls.number(draft, label, (TABLE, "cost"), example["cost"], step=50, keep_default=True)


def alignment(draft: Draft) -> None:
    write("Make the models more alike", "heading")
    for key, label in ALIGNMENT_LABELS.items():
        on = controls.switch(draft, label, (TABLE, key), help_text=_ALIGNMENT_HELP[key])
        if key == "same_discounting":
            with st.container():
                if on:
                    common.discounting(draft)


def population(draft: Draft) -> None:
    for column, key, age in zip(
        st.columns(2), ("youngest", "oldest"), (YOUNGEST, OLDEST), strict=True
    ):
        with column:
            label = f"{key.title()} age"
            controls.number(draft, label, (TABLE, key), age, limits=(YOUNGEST, OLDEST), whole=True)
    sexes = {None: "Women and men", "female": "Women", "male": "Men"}
    controls.choice(draft, "Sex", (TABLE, "sex"), sexes, None)
    controls.choice(
        draft,
        "Disorder",
        (TABLE, "disorder"),
        {NO_DISORDER: "None"}
        | {key: each.name for key, each in disorders().items() if key != NO_DISORDER},
        NO_DISORDER,
        help_text="Only the mental-health model has disorders.",
    )
