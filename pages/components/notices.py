"""Messages from opening a file or a link, shown once at the top of the page."""

import streamlit as st

from .text import Style, markup


def notify(text: str, style: Style = "error") -> None:
    st.session_state.setdefault("notices", []).append(markup(text, style))


def show_notices() -> None:
    # Always one element, so that the rest of the page keeps its place when a notice goes.
    st.html("".join(dict.fromkeys(st.session_state.pop("notices", []))) or "<span></span>")
