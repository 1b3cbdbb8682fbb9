"""The menu."""

from contextvars import ContextVar
from functools import cache

import streamlit as st

from model.commands.uploads import keep_uploads_in_memory

from .state.address import guarding_unchecked, read_address, write_address
from .state.pages import FOLDER, PAGES

SIDEBAR_WIDTH = 370

_through_menu = ContextVar("through_menu", default=False)


@cache
def _style(name: str) -> str:
    return f"<style>{(FOLDER / 'components' / f'{name}.css').read_text(encoding='utf-8')}</style>"


def run_chosen_page() -> None:
    st.set_page_config(page_title="QuitROI", layout="wide", initial_sidebar_state=SIDEBAR_WIDTH)
    keep_uploads_in_memory()
    pages = [
        st.Page(FOLDER / f"{name}.py", title=title, default=index == 0)
        for index, (name, title) in enumerate(PAGES.items())
    ]
    page = st.navigation(pages, position="top")
    read_address()
    st.html(_style("style") + (_style("presenting") if st.session_state.get("presenting") else ""))
    token = _through_menu.set(True)
    try:
        with guarding_unchecked(page.url_path or next(iter(PAGES))):
            page.run()
    finally:
        _through_menu.reset(token)
    write_address()


def require_menu() -> None:
    """Every page starts with this.

    Until a server has run `st.navigation` once, Streamlit runs a script in `pages/` directly,
    without `app.py`. The page then has to bring up the menu itself.
    """
    if not _through_menu.get():
        run_chosen_page()
        st.stop()
