"""Save, open, share, export, pin and present: the same row on every analysis page."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from model import InputError, scenario_from
from model.reporting.render.exports import EXPORTS
from model.reporting.report import Report
from model.workspace.files import LARGEST_FILE, parse_scenario
from model.workspace.saving import scenario_file

from ..state.address import link_to, open_pasted_link
from ..state.draft import Draft
from ..state.notices import dismiss_notices, notify
from ..state.opening import open_settings, usable
from ..state.pages import FOLDER, PAGES
from ..widgets import controls
from ..widgets.text import write
from .pinning import pin_button


def _file_name(draft: Draft, suffix: str) -> str:
    return f"quitroi-{draft.page.replace('_', '-')}.{suffix}"


def _save(draft: Draft) -> None:
    try:
        scenario = scenario_from(draft.settings)
        content = scenario_file(scenario)
        st.download_button(
            "Download scenario file",
            content,
            _file_name(draft, "toml"),
            "application/toml",
            on_click="ignore",
            width="stretch",
        )
        link = link_to(draft.page, scenario)
    except InputError as error:
        write(str(error), "warning")
        return
    write("Or copy this link. Anybody who runs QuitROI can paste it under Open.", "small")
    with st.container(key="share-link"):
        st.code(link, language=None, width=420)


def _open(draft: Draft) -> None:
    # New keys empty the boxes, so that the same file can be opened twice.
    turn = st.session_state.setdefault("times_opened", 0)
    file_key, link_key = f"scenario-file-{turn}", f"pasted-link-{turn}"

    def attempt(what: str, opening: Callable[[], list[str]]) -> None:
        st.session_state["times_opened"] += 1
        dismiss_notices()
        try:
            pages = opening()
        except InputError as error:
            notify(f"The {what} was not opened, and your work is as it was. {error}")
            return
        st.session_state["open-menu"] = False
        if pages and draft.page not in pages and pages[0] in PAGES:
            st.switch_page(FOLDER / f"{pages[0]}.py")

    def open_file() -> list[str]:
        file = st.session_state[file_key]
        return [open_settings(usable(parse_scenario(file.getvalue())), draft.page)] if file else []

    st.file_uploader(
        "Scenario file",
        key=file_key,
        on_change=attempt,
        args=("file", open_file),
        max_upload_size=LARGEST_FILE // 1_000_000,
    )
    st.text_input(
        "Or paste a link",
        key=link_key,
        on_change=attempt,
        args=("link", lambda: open_pasted_link(st.session_state[link_key])),
    )


def _export(draft: Draft, report: Report) -> None:
    for suffix, export in EXPORTS.items():
        st.download_button(
            export.label,
            partial(export.make, report),
            _file_name(draft, suffix),
            export.mime,
            key=f"export-{suffix}",
            on_click="ignore",
            width="stretch",
        )


def presenting_switch() -> None:
    def save(on: bool) -> None:
        st.session_state["presenting"] = on

    on = st.session_state.get("presenting", False)
    st.toggle("Present", **controls.bound("presenting-switch", on, save))


def toolbar(draft: Draft, report: Report | None) -> None:
    """`report` is None while the inputs are refused."""
    with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="medium"):
        with st.popover("Save and share", icon=":material/save:", type="tertiary"):
            _save(draft)
        with st.popover(
            "Open",
            icon=":material/folder_open:",
            type="tertiary",
            key="open-menu",
            on_change="rerun",
        ):
            _open(draft)
        with st.popover("Export", icon=":material/download:", type="tertiary", disabled=not report):
            if report:
                _export(draft, report)
        pin_button(draft, report)
        presenting_switch()
