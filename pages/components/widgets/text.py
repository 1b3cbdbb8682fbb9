"""Text that stays text. Streamlit's own elements read Markdown, which would act on users' names."""

from collections.abc import Iterable
from html import escape
from typing import Literal

import streamlit as st

from ..state.notices import current_notices

Style = Literal["body", "small", "note", "row", "heading", "answer", "warning", "error"]


def markup(text: str, style: Style = "body", aside: str = "") -> str:
    tag = {"answer": "h1", "heading": "h2"}.get(style, "p")
    role = ' role="alert"' if style in ("warning", "error") else ""
    note = f" <small>{escape(aside)}</small>" if aside else ""
    return f'<{tag} class="q-{style}"{role}>{escape(text)}{note}</{tag}>'


def write(text: str, style: Style = "body", aside: str = "") -> None:
    st.html(markup(text, style, aside))


def bullets(items: Iterable[str]) -> None:
    st.html(f'<ul class="q-list">{"".join(f"<li>{escape(item)}</li>" for item in items)}</ul>')


def show_notices(page: str) -> None:
    # Always one element, so that the rest of the page keeps its place when a notice goes.
    st.html("".join(markup(*notice) for notice in current_notices(page)) or "<span></span>")
