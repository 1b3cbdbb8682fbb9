from pathlib import Path

import pytest
from click.testing import CliRunner

from model import InputError, analyse, scenario_from
from model.commands.inputs import command
from model.inputs.loading import country_names
from model.inputs.parameters import Grade
from model.lifetime.choice import ModelChoice, build_model, country_of
from model.workspace.country_workbook.loading import (
    changes_in,
    country_in,
    load_country_inputs,
    with_country_inputs,
)
from model.workspace.files import load_scenario, parse_scenario
from model.workspace.saving import reopened, scenario_file
from tests.support import AWKWARD_NAME, result_of
from tests.workbooks import cell_of, downloaded, edited, opened, saved, where

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1" / "country.xlsx"
COPD, WAGE = "equipt.cost.copd", "productivity.daily_wage"
POLAND = {"name": "Poland", "currency": "PLN", "rate": 5}


@pytest.fixture(scope="module")
def england():
    return downloaded(country="england")


def loaded(content, **settings):
    return with_country_inputs(settings, load_country_inputs(content))


def refusal(content):
    with pytest.raises(InputError) as caught:
        load_country_inputs(content)
    return str(caught.value)


@pytest.mark.parametrize(
    "settings",
    [
        *({"country": key} for key in country_names()),
        {"country": "hungary", "as_published": True},
        {"country": "hungary", "currency": "EUR", "price_year": 2020},
        {"country": "england", "own_country": POLAND | {"rate": 1 / 3}, "inputs": {COPD: 1 / 7}},
    ],
    ids=str,
)
def test_an_unchanged_workbook_changes_nothing_even_at_15_digits(settings):
    book = opened(downloaded(**settings))
    for sheet in book:
        for cell in sheet["B"]:
            if isinstance(cell.value, float):
                cell.value = float(f"{cell.value:.15g}")
    data = load_country_inputs(saved(book))
    assert data.notes == ()
    assert with_country_inputs(settings, data) == settings | {"model": "equipt"}


def test_changes_are_yours_move_the_result_and_travel_in_a_saved_scenario(england):
    changes = {COPD: 9000, "death_risk.male.60": 0.05, "threshold": 30000}
    settings = loaded(edited(england, changes), threshold=25000, inputs={"smokers": 1000})
    assert settings["inputs"] == changes | {"smokers": 1000}
    assert {own.key: own.value for _, own in changes_in(settings)} == changes
    again = analyse(parse_scenario(scenario_file(scenario_from(settings))))
    assert again.options == result_of(inputs=changes, smokers=1000).options
    assert again.options != result_of(smokers=1000).options
    assert again.inputs[COPD].grade is Grade.YOURS


def test_a_value_set_on_the_page_is_in_the_download():
    assert loaded(downloaded(discount=0.01))["inputs"] == {
        "discount.costs": 0.01,
        "discount.health": 0.01,
    }


def test_the_format_1_workbook_opens_whole():
    data = load_country_inputs(FORMAT_1.read_bytes())
    country, book = country_in(with_country_inputs({}, data)), opened(FORMAT_1.read_bytes())
    assert (country.name, country.prices.currency, country.prices.year) == ("Poland", "PLN", 2024)
    rows = [row for sheet in book.worksheets[1:] for row in sheet.iter_rows(4, values_only=True)]
    assert len(rows) == 460
    for _, value, unit, _, before, key, _ in rows:
        rate = 5 if unit.startswith("GBP") and value == pytest.approx(before) else 1
        assert country.inputs[key].value == pytest.approx(value * rate, rel=1e-12), key


def test_a_workbook_from_before_the_defaults_changed_keeps_its_values_and_says_so(england):
    old = edited(edited(england, {COPD: 123}), {COPD: 123}, "As downloaded")
    data = load_country_inputs(edited(old, {WAGE: "a.retired.input"}, "Key"))
    assert data.inputs == {COPD: 123}
    changed, missing, retired = data.notes
    assert "Defaults have changed" in changed
    assert "Pay for a day's work" in missing
    assert "a.retired.input" in retired


@pytest.mark.parametrize(
    ("values", "blamed", "words"),
    [
        ({COPD: "lots"}, COPD, "is the text 'lots'. It must be a number"),
        ({COPD: None}, COPD, "is empty"),
        ({COPD: True}, COPD, "It must be a number"),
        ({COPD: "#DIV/0!"}, COPD, "#DIV/0!"),
        ({COPD: -1}, COPD, "It must be from 0"),
        ({"death_risk.male.60": 5}, "death_risk.male.60", "type 5% or 0.05"),
        ({COPD: 5, "smoking.former.male.25": 0.99, WAGE: 1}, "smoking.former.male.25", "100%"),
        ({"format": 2}, "format", "a newer version"),
        ({"price_year": 2020}, "price_year", "It must stay '2024'"),
        ({"currency": "PLN"}, "currency", "Change the name in cell B4"),
        ({"name": "Poland", "currency": "PLN"}, "rate", "number of PLN that 1 GBP is worth"),
        (POLAND | {"rate": 0}, "rate", "or more"),
        (POLAND | {"currency": "zloty"}, "currency", "three capital letters"),
        ({"name": None}, "name", "cannot be empty"),
    ],
)
def test_errors_name_the_sheet_and_cell(england, values, blamed, words):
    message = refusal(edited(england, values))
    assert message.startswith(f"{where(england, blamed)}: ")
    assert words in message


def test_values_that_are_wrong_only_together_are_both_named(england):
    keys = ("intervention.varenicline.reach", "intervention.bupropion.reach")
    message = refusal(edited(england, dict.fromkeys(keys, 0.6) | {COPD: 5}))
    assert all(where(england, key) in message for key in keys)
    assert where(england, COPD) not in message


def test_damage_to_the_layout_is_refused(england):
    misspelt = edited(edited(england, {COPD: 1}), {COPD: "equipt.cost.cpod"}, "Key")
    assert f"{where(england, COPD, 'Key')}: Unknown input" in refusal(misspelt)
    assert "is also in cell" in refusal(edited(england, {COPD: WAGE}, "Key"))
    assert "belongs to no input" in refusal(edited(england, {COPD: None}, "Key"))
    book = opened(england)
    book["Smoking"]["B3"] = "Mine"
    assert "Sheet 'Smoking', row 3" in refusal(saved(book))
    del book["Smoking"], book["Country"]
    assert "not a workbook of a country's inputs" in refusal(saved(book))
    assert "damaged" in refusal(england[:5000])


def test_hidden_sheets_count_and_working_sheets_do_not(england):
    book = opened(england)
    cell_of(book, COPD).value = 7
    book["Main inputs"].sheet_state = "hidden"
    book.create_sheet("Working").append(["Key", "Value"])
    assert load_country_inputs(saved(book)).inputs == {COPD: 7}


def test_a_new_country_converts_what_is_left_and_takes_what_is_typed():
    content = downloaded(country="england", inputs={WAGE: 100})
    settings = loaded(edited(content, POLAND | {"name": AWKWARD_NAME, COPD: 4000}))
    assert settings["inputs"] == {WAGE: 500, COPD: 4000}
    country, base = country_in(settings), country_in({})
    assert (country.name, country.areas) == (AWKWARD_NAME, ())
    assert "NHS" not in country.payers
    assert country.smokers().value == base.smokers().value
    threshold = country.inputs["threshold"]
    assert threshold.value == pytest.approx(5 * base.inputs["threshold"].value)
    assert threshold.unit == "PLN per QALY"
    grades = {each.grade for each in (*country.inputs.values(), country.smokers())}
    assert grades == {Grade.YOURS, Grade.TRANSFERRED, Grade.ASSUMED}
    assert "5 PLN to 1 GBP" in country.borrowing[0]
    again = reopened(parse_scenario(scenario_file(scenario_from(settings))))
    assert country_in(again) == country

    at_a_new_rate = loaded(edited(downloaded(**settings), {"rate": 10}))
    assert at_a_new_rate["inputs"] == {WAGE: 1000, COPD: 8000}
    assert "Give the number of CZK" in refusal(edited(downloaded(**settings), {"currency": "CZK"}))


def test_a_new_country_keeps_englands_size_and_rate_until_it_is_given_its_own(england):
    def own(**values):
        return country_in(settings | {"inputs": values}).smokers().value

    settings = loaded(edited(england, {"name": "Ours"}))
    assert country_in(settings).smokers().value == 4_751_934
    assert own(**{"place.adults": 1e6}) == 104_000
    assert own(**{"population.female.40": 2_000_000}) == pytest.approx(own(), rel=0.01)
    assert own(**{"smoking.current.male.25": 0.3}) > 1.5 * own()

    assert own(**{"smoking.prevalence": 0.208, "smoking.current.male.25": 0.3}) == 2 * own() + 1


@pytest.mark.parametrize("model", ["equipt", "mental-health", "swedish"])
def test_every_model_with_costs_gives_its_money_at_the_rate(model):
    def inputs(**settings):
        choice = ModelChoice(model=model, country="england", **settings)
        return build_model(choice, country_of(choice)).inputs

    as_money, zlotys = inputs(), inputs(own_country=POLAND)
    money = [key for key, each in zlotys.items() if each.unit.startswith("PLN")]
    assert money
    assert not [each.key for each in zlotys.values() if "GBP" in each.unit]
    # The mental-health model keeps five figures of each cost.
    for key in money:
        assert zlotys[key].value == pytest.approx(5 * as_money[key].value, rel=1e-4), key
        assert zlotys[key].se == pytest.approx(5 * as_money[key].se, rel=1e-4), key


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"own_country": {"name": "Poland", "currency": "PLN"}}, "own_country.rate is missing"),
        ({"own_country": POLAND, "as_published": True}, "no paper covers"),
        ({"own_country": POLAND, "currency": "EUR"}, "a currency of its own"),
        ({"own_country": POLAND, "area": "Leeds"}, "Poland has no local areas"),
    ],
)
def test_a_scenario_cannot_mix_a_new_country_with_the_old(settings, words):
    with pytest.raises(InputError, match=words):
        result_of(**settings)


def test_the_command_line_does_the_same(tmp_path):
    book, scenario = tmp_path / "spain.xlsx", tmp_path / "mine.toml"
    CliRunner().invoke(command, ["download", "--country", "spain", "--out", str(book)])
    book.write_bytes(edited(book.read_bytes(), {"name": "Portugal", COPD: 777}))
    load = ["load", str(book), "--out", str(scenario)]
    assert "777" in CliRunner().invoke(command, load).output
    country = analyse(load_scenario(scenario)).country
    assert (country.name, country.inputs[COPD].value) == ("Portugal", 777)
    assert "exists" in str(CliRunner().invoke(command, load).exception)
