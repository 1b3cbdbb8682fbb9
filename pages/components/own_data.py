"""Download a country's inputs, load them back, see what changed and undo it."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

import streamlit as st

from model.analysis.own_data import (
    changes_in,
    country_in,
    load_own_data,
    place_of,
    with_own_data,
    without_changes,
)
from model.inputs.errors import InputError
from model.inputs.tables.limits import MAX_BYTES
from model.lifetime.choosing import BASIS
from model.present.exports import EXPORTS
from model.present.own_data import changes_table

from .blocks import show_table
from .draft import Draft, Settings
from .place import PLACE_KEYS
from .text import write


def _moved(draft: Draft, basis: Mapping[str, Any], local_keys: tuple[str, ...]) -> Settings:
    """The draft in another place. What belongs to the old one is there again on coming back."""
    if place_of(basis) == place_of(draft.settings):
        return draft.settings
    if (basis["country"], basis.get("as_published")) != (
        country_in({k: v for k, v in draft.settings.items() if k in BASIS}).key,
        draft.get("as_published") or None,
    ):
        draft.switch({key: basis.get(key) for key in ("country", "as_published")}, local_keys)
        return _moved(draft, basis, local_keys)
    # `Draft.switch` cannot tell a country of the user's own from its stand-in.
    aside = st.session_state.setdefault("set_aside", {}).setdefault(draft.page, {})
    local = {key: value for key, value in draft.settings.items() if key in local_keys}
    aside[str(place_of(draft.settings))] = local
    shared = {k: v for k, v in draft.settings.items() if k not in (*local, *BASIS)}
    return shared | dict(aside.pop(str(place_of(basis)), {})) | dict(basis)


def _load(draft: Draft, key: str, local_keys: tuple[str, ...]) -> None:
    if (file := st.session_state[key]) is None:
        return
    # A new uploader, so that the same file can be loaded again once it is corrected.
    st.session_state[draft.key("own_data_loads")] = (
        st.session_state.get(draft.key("own_data_loads"), 0) + 1
    )
    try:
        data = load_own_data(file.getvalue(), draft.get("model", default="equipt"))
    except InputError as error:
        messages = [(f"{error} Nothing was loaded.", "error")]
    else:
        messages = [(f"Loaded {file.name}.", "small"), *((note, "warning") for note in data.notes)]
        if place_of(data.basis) != place_of(draft.settings):
            aside = (
                "What you had entered for the last country is set aside until you go back to it."
            )
            messages.insert(1, (aside, "small"))
        draft.replace(with_own_data(_moved(draft, data.basis, local_keys), data))
    st.session_state[draft.key("own_data_messages")] = deepcopy(draft.settings), messages


def _remove(draft: Draft, local_keys: tuple[str, ...]) -> None:
    if not draft.get("own_country"):
        draft.replace(without_changes(draft.settings))
        return
    basis = {key: value for key, value in draft.settings.items() if key in BASIS}
    del basis["own_country"]
    draft.replace(_moved(draft, basis | {"country": place_of(basis)[0]}, local_keys))


def _download(draft: Draft) -> None:
    country, as_published = country_in(draft.settings), bool(draft.get("as_published"))

    def workbook() -> bytes:
        from model.present.country_workbook import country_workbook

        return country_workbook(country, as_published=as_published)

    st.download_button(
        "Download this country's inputs",
        workbook,
        f"{'my-country' if country.stand_in else country.key}-inputs.xlsx",
        EXPORTS["xlsx"].mime,
        on_click="ignore",
        icon=":material/download:",
        width="stretch",
    )


def own_data(draft: Draft, local_keys: tuple[str, ...] = PLACE_KEYS) -> None:
    """`local_keys` are those that the page gives to `settings.country`."""
    write("Edit the workbook to use local figures, or to add a country that we lack.", "small")
    try:
        _download(draft)
        changes, borrowing = changes_in(draft.settings), country_in(draft.settings).borrowing
    except InputError as error:
        write(str(error), "error")
        changes, borrowing = None, ()
    key = draft.key("own_data", st.session_state.get(draft.key("own_data_loads"), 0))
    st.file_uploader(
        "Load an edited workbook",
        type="xlsx",
        max_upload_size=MAX_BYTES // 10**6,
        key=key,
        on_change=_load,
        args=(draft, key, local_keys),
    )
    about, messages = st.session_state.get(draft.key("own_data_messages"), (None, ()))
    for text, style in messages if about == draft.settings else ():
        write(text, style)
    for text in borrowing:
        write(text, "small")
    if changes:
        show_table(changes_table(changes))
    elif changes is not None:
        write("No input differs from its default.", "small")
    if changes != [] or borrowing:
        st.button(
            "Remove my country" if draft.get("own_country") else "Remove my changes",
            on_click=_remove,
            args=(draft, local_keys),
            icon=":material/undo:",
            width="stretch",
        )
