"""The browser helpers, on a small app of their own: every other browser test trusts them."""

import sys

import pytest

from .driving import choose, enter, open_tab, unfold, visit
from .launching import ROOT, serve, watched_page

APP = """
import time
import streamlit as st

if "fail" in st.query_params:
    raise ValueError("broken on purpose")
place = st.selectbox("Place", [f"Area {number}" for number in range(150)], help="Where")
with st.expander("More", icon=":material/tune:"):
    cost = st.number_input("Cost (£)", value=1.0)
with st.tabs(["First", "Second"])[1]:
    name = st.text_input("Name")
if name:
    time.sleep(1)
st.container(key="answer").text(f"{place}, {cost}, {name}")
"""


@pytest.fixture(scope="module")
def small_app(browser, tmp_path_factory):
    script = tmp_path_factory.mktemp("small_app") / "app.py"
    script.write_text(APP, encoding="utf-8")
    streamlit = [sys.executable, "-m", "streamlit", "run", script, "--server.headless=true"]
    with serve([*streamlit, "--server.port"], cwd=ROOT) as url:
        yield url


def test_each_step_waits_for_the_page(page, small_app):
    visit(page, small_app)
    choose(page, "Place", "Area 140")
    unfold(page, "More")
    unfold(page, "More")
    enter(page, "Cost (£)", 2.5)
    open_tab(page, "Second")
    enter(page, "Name", "slow")
    assert page.locator(".st-key-answer").inner_text() == "Area 140, 2.5, slow"


def test_an_exception_on_the_page_fails_the_test(browser, small_app):
    with (
        pytest.raises(AssertionError, match="broken on purpose"),
        watched_page(browser) as page,
        pytest.raises(AssertionError, match="broken on purpose"),
    ):
        visit(page, f"{small_app}/?fail=1")


def test_a_request_to_another_host_fails_the_test(browser, small_app):
    # Our own server under another name stands in for another host.
    elsewhere = small_app.replace("127.0.0.1", "localhost") + "/_stcore/health"
    with pytest.raises(AssertionError, match="Requested"), watched_page(browser) as page:
        page.goto(elsewhere)
