"""Text that stays text. Streamlit's own elements read Markdown, which would act on users' names."""

from collections.abc import Iterable
from html import escape
from typing import Literal

import streamlit as st

Style = Literal["body", "small", "row", "heading", "answer", "warning", "error"]


def markup(text: str, style: Style = "body", aside: str = "") -> str:
    tag = {"answer": "h1", "heading": "h2"}.get(style, "p")
    role = ' role="alert"' if style in ("warning", "error") else ""
    note = f" <small>{escape(aside)}</small>" if aside else ""
    return f'<{tag} class="q-{style}"{role}>{escape(text)}{note}</{tag}>'


def write(text: str, style: Style = "body", aside: str = "") -> None:
    st.html(markup(text, style, aside))


def bullets(items: Iterable[str]) -> None:
    st.html(f'<ul class="q-list">{"".join(f"<li>{escape(item)}</li>" for item in items)}</ul>')
