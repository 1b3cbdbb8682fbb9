"""Addresses that are old or damaged."""

import pytest

from model import scenario_from
from model.workspace.links import encode_link
from model.workspace.saving import saved_settings

from .driving import Tab

HOME = "return_on_investment"


def test_a_link_from_before_a_default_changed_keeps_its_inputs():
    settings = saved_settings(scenario_from({}))
    settings["saved"] |= {"fingerprint": "older", "values": {"threshold": 25_000.0}}
    tab = Tab(HOME, encode_link({"pages": {HOME: settings}}))
    assert tab.control("Threshold (£)").value == 25_000
    assert "default inputs have changed" in tab.text("q-warning")


@pytest.mark.parametrize(
    ("address", "message"),
    [
        ("1.abc", "cut short or damaged"),
        (encode_link({"unfinished": {HOME: {"packages": 3}}}), "do not fit"),
    ],
    ids=["damaged", "unfit"],
)
def test_a_bad_address_gives_a_message_and_a_working_page(address, message):
    tab = Tab(HOME, address)
    assert message in tab.text("q-error")
    assert "more people quit" in tab.answer
