"""Controls for today's contract and the bids against it."""

import streamlit as st

from model.analyses.contracts.clients import usual_bands
from model.analyses.contracts.example import example_contracts
from model.analyses.contracts.scenario import MOST_CLIENTS, NO_SERVICE
from model.appraisal.follow_up import VALIDATED_SHARE
from model.inputs.parameters import LARGEST_VALUE
from model.reporting.numbers import symbol
from model.workspace.paths import Path

from ..state.defaults import defaults
from ..state.draft import Draft
from ..widgets import controls
from ..widgets.option_list import OptionList
from ..widgets.text import write
from . import place

LOCAL_KEYS = (*place.PLACE_KEYS, "contracts")


def fill_in(draft: Draft) -> None:
    """Each country starts with the example for its place."""
    if "contracts" not in draft.settings:
        draft.settings["contracts"] = example_contracts(defaults(draft))


def _listed(draft: Draft) -> OptionList:
    return OptionList(
        draft, "contracts", "bid", ("co_validated",), (NO_SERVICE,), ("The best bid", "The first")
    )


def contracts(draft: Draft) -> None:
    listed, currency = _listed(draft), symbol(defaults(draft).prices).strip()
    boxes = (
        ("cost", f"Cost a year ({currency})", LARGEST_VALUE, 10_000),
        ("quit_dates", "Quit dates", MOST_CLIENTS, 100),
        ("four_week_quits", "Four-week quits", MOST_CLIENTS, 50),
    )
    for index, entry in enumerate(listed.entries):
        with st.container(key=f"contract-{index}", gap="xxsmall"):
            name, remove = st.columns([8, 1], vertical_alignment="bottom")
            with name:
                listed.name_box(index, f"Bid {index}" if index else "Today's contract")
            with remove:
                listed.remove_button(index, labelled=False)
            columns = st.columns([11, 9, 11])
            for column, (key, label, most, step) in zip(columns, boxes, strict=True):
                with column:
                    path = ("contracts", index, key)
                    controls.number(
                        draft,
                        label,
                        path,
                        entry[key],
                        limits=(0, most),
                        step=step,
                        keep_default=True,
                        quick=True,
                    )
    listed.add_button("Add a bid")
    listed.pair()


def quitting(draft: Draft) -> None:
    inputs, (left, right) = defaults(draft).inputs, st.columns(2)
    with left:
        controls.parameter(
            draft,
            inputs["quitting.unaided_success"],
            "Quit anyway (%)",
            step=0.5,
            shorthand="unaided_success",
            explanation="Clients who would have stopped for a year with no service.",
        )
    with right:
        controls.parameter(
            draft,
            inputs[VALIDATED_SHARE],
            "CO-validated (%)",
            step=5,
            explanation="Four-week quits that a carbon monoxide breath test confirmed, for a "
            "contract with no count of its own. More of these last.",
        )


def _optional(draft: Draft, label: str, path: Path) -> None:
    controls.optional_number(draft, label, path, step=10, format="%.10g", placeholder="Not known")


def details(draft: Draft) -> None:
    for index, entry in enumerate(_listed(draft).entries):
        path = ("contracts", index)
        write(entry["name"], "row")
        _optional(draft, "CO-validated quits", (*path, "co_validated"))
        if not entry.get("ages"):
            entry.pop("ages", None)
        bands = list(entry.get("ages", {}))
        usual = list(usual_bands(defaults(draft)))
        columns = st.columns(3)
        for place_in_row, band in enumerate(usual if set(bands) <= set(usual) else bands):
            with columns[place_in_row % len(columns)]:
                _optional(draft, f"Clients {band}", (*path, "ages", band))
    write(
        "With no ages, its clients are as old as England's. With any, an empty band has none.",
        "small",
    )
