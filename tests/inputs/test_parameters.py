import shutil
from dataclasses import replace

import numpy as np
import pytest

from model import InputError
from model.analyses.packages.catalogue import catalogue
from model.inputs import data_files
from model.inputs.loading import country_names, load_country
from model.inputs.money import Prices, convert
from model.inputs.parameter_files import load_parameters
from model.inputs.parameters import Grade, Parameter
from model.inputs.sampling import Draws
from tests.support import result_of

POUNDS = Prices("england", "GBP", 2024)
CURRENCIES = {
    "denmark": "DKK",
    "england": "GBP",
    "germany": "EUR",
    "hungary": "HUF",
    "netherlands": "EUR",
    "spain": "EUR",
    "sweden": "SEK",
}


@pytest.mark.parametrize(("key", "currency"), CURRENCIES.items())
def test_every_country_loads_and_runs_on_both_bases(key, currency):
    assert key in country_names()
    assert load_country(key).prices == Prices(key, currency, 2024)
    assert len(catalogue(load_country(key))) == 19
    for as_published in (False, True):
        minimal, current, yours = result_of(country=key, as_published=as_published).options
        assert 0 < minimal.quitters < current.quitters < yours.quitters
        assert 0 == minimal.spend < current.spend < yours.spend


def test_a_figure_from_another_country_is_graded_transferred():
    key = "equipt.lung_cancer_prevalence.male.62"
    assert load_country("netherlands").inputs[key].grade is Grade.PUBLISHED
    assert load_country("spain").inputs[key].grade is Grade.TRANSFERRED
    assert load_country("sweden").inputs["equipt.cost_factor.copd"].grade is Grade.TRANSFERRED


def test_a_new_country_needs_only_data(tmp_path, monkeypatch):
    shutil.copytree(data_files.PARAMETERS, tmp_path / "parameters")
    countries = tmp_path / "parameters" / "countries"
    shutil.copytree(countries / "denmark", countries / "copyland")
    expected = result_of(country="denmark").options
    monkeypatch.setattr(data_files, "PARAMETERS", tmp_path / "parameters")
    assert result_of(country="copyland").options == expected


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ('grade = "published"', "has no source"),
        ('source = "coyle2018"', "has no grade"),
        ('source = "nobody"\ngrade = "published"', "Unknown source"),
        ('source = "coyle2018"\ngrade = "certain"', "Unknown grade"),
        ('source = "assumption"\ngrade = "assumed"', "needs a note"),
        ('source = "coyle2018"\ngrade = "published"\nmaximum = 1', "must be from 0 to 1"),
    ],
)
def test_a_value_without_its_evidence_fails_to_load(tmp_path, fields, message):
    file = tmp_path / "inputs.toml"
    file.write_text(f'[cost]\nlabel = "Cost"\nvalue = 2\n{fields}', encoding="utf-8")
    with pytest.raises(InputError, match=message):
        load_parameters([file], POUNDS, as_published=False)


def test_money_is_exchanged_uprated_and_carried_at_parity():
    euros = Prices("england", "EUR", 2016)
    assert convert(1280, euros, POUNDS) == pytest.approx(1280 * 0.81948 * 147.4108 / 112.0769)
    in_2022 = 100 * 133.6601 / 147.4108 * 0.728312 / 0.68126
    german = convert(100, POUNDS, Prices("germany", "EUR", 2024))
    assert german == pytest.approx(in_2022 * 134.8686 / 124.4897)


@pytest.mark.parametrize("distribution", ["beta", "gamma", "lognormal", "normal"])
def test_draws_have_the_stated_mean_and_standard_error(distribution):
    draws = Draws(100_000, 1)(Parameter("x", "X", 0.3, distribution=distribution, se=0.06))
    assert (draws.mean(), draws.std()) == pytest.approx((0.3, 0.06), rel=0.01)


def test_a_stream_depends_on_the_seed_and_the_name_alone():
    cost = Parameter("cost", "Cost", 5, distribution="gamma", se=1)
    first = Draws(50, 1)(cost)
    assert np.array_equal(first, Draws(500, 1)(cost)[:50])
    assert not np.array_equal(first, Draws(50, 2)(cost))
    assert not np.array_equal(first, Draws(50, 1)(replace(cost, key="other")))
