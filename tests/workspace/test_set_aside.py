import json

import pytest

from model import InputError
from model.inputs.money import Prices
from model.workspace.set_aside import (
    Kept,
    SetAside,
    for_basis,
    for_kind,
    for_model,
    for_place,
    restored,
)

POUNDS = Prices("england", "GBP", 2024)
ENGLAND, SPAIN = (for_basis("equipt", key, as_published=False) for key in ("england", "spain"))


def test_what_is_put_aside_comes_back_once_and_only_under_its_label():
    store = SetAside([])
    store.put(ENGLAND, {"threshold": 30_000}, POUNDS)
    assert (
        store.take(SPAIN)
        == store.take(for_basis("equipt", "england", as_published=True))
        == Kept({})
    )
    assert store.peek(ENGLAND) == store.take(ENGLAND) == Kept({"threshold": 30_000}, POUNDS)
    assert store.entries == []


def test_a_label_holds_only_the_last_inputs_even_when_there_are_none():
    store = SetAside([])
    store.put(ENGLAND, {"threshold": 1})
    store.put(ENGLAND, {"smokers": 2})
    assert store.peek(ENGLAND).settings == {"smokers": 2}
    store.put(ENGLAND, {})
    assert store.entries == []


def test_later_edits_do_not_reach_into_the_store():
    store, settings = SetAside([]), {"arms": [{"cost": 1}]}
    store.put(ENGLAND, settings)
    settings["arms"][0]["cost"] = 2
    store.peek(ENGLAND).settings["arms"].clear()
    assert store.peek(ENGLAND).settings == {"arms": [{"cost": 1}]}


def test_the_latest_with_a_key_and_the_users_own_countries_are_found():
    store = SetAside([])
    store.put(ENGLAND, {"arms": ["first"], "own_country": {"name": "Wales"}})
    store.put(SPAIN, {"arms": ["second"]})
    store.put(for_kind("programmes"), {"programmes": []})
    assert store.latest("arms").settings == {"arms": ["second"]}
    assert store.latest("budget") is None
    assert store.own_countries() == {"england": "Wales"}


def test_it_survives_an_address():
    store = SetAside([])
    store.put(for_place(("england", "Côte d'Or", "EUR", 2024, False)), {"smokers": 5}, POUNDS)
    store.put(("typed value", "england", "GBP", 2024, None), {"value_per_quitter": {"qalys": 1}})
    assert restored(json.loads(json.dumps(store.entries))) == store


def test_each_older_shape_is_read():
    priced = {"settings": {"preset": "I"}, "prices": vars(POUNDS)}
    place = ("england", "Isle of Man / Ellan Vannin", "GBP", 2024, False)
    store = restored(
        {
            "equipt england ": {"threshold": 1},
            "equipt england True": {"threshold": 2},
            "  ": {"threshold": 3},
            str(place): {"threshold": 4},
            "swedish/sweden/arms": priced,
            "programmes": priced,
        }
    )
    labels = (
        ENGLAND,
        for_basis("equipt", "england", as_published=True),
        for_basis(None, None, as_published=False),
        for_place(place),
    )
    assert [store.take(label).settings["threshold"] for label in labels] == [1, 2, 3, 4]
    for label in (for_model("swedish", "sweden", "arms"), for_kind("programmes")):
        assert store.take(label) == Kept({"preset": "I"}, POUNDS)
    assert store.entries == []


@pytest.mark.parametrize(
    "stored",
    [
        3,
        [3],
        [{"label": ["a"]}],
        [{"label": [[]], "settings": {}}],
        {"(": {}},
        {"a b": {}},
        {"a/b": {}},
        {"arms": 3},
        {"equipt england ": 3},
        {"arms": {"settings": {}, "prices": {"year": "x"}}},
    ],
    ids=str,
)
def test_a_damaged_store_gets_a_message(stored):
    with pytest.raises(InputError, match="damaged"):
        restored(stored)
