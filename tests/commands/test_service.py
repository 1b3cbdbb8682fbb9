import pytest

from tests.registers import alike, csv_of, people, windows_file
from tests.support import EXAMPLES, invoke, json_of, refusal


@pytest.fixture
def saved(tmp_path):
    def save(content, name="register.csv"):
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return save


def test_the_figures_and_a_windows_file_that_gives_the_same(saved):
    rows = alike(8, 2, cost=100) + alike(2, 0, abstinent="", cost=600)
    found = json_of("service", saved(csv_of(rows)))
    keys = ("participants", "followed_up", "reported_abstinence", "itt_abstinence", "mean_cost")
    assert [found[key] for key in keys] == [10, 8, 0.25, 0.2, 200]
    assert 0 < found["icer"] < found["itt_icer"]
    clean = json_of("service", saved(csv_of(people())))
    assert json_of("service", saved(windows_file(people()))) == clean
    stops = csv_of(people()).replace(b"male,", b"male.,")
    assert json_of("service", saved(stops)) == clean


def test_codes_are_matched_on_the_command_line_or_by_a_scenario(saved):
    clean = json_of("service", saved(csv_of(people())))
    coded = saved(csv_of(people()).replace(b"female", b"2").replace(b"male", b"1"))
    assert "--value sex:CODE=MEANING" in refusal("service", coded)
    assert json_of("service", coded, "--value", "sex:1=male", "--value", "sex:2=Female") == clean
    scenario = saved(b'format = 1\n[register.values]\nsex = { 1 = "male" }', "s.toml")
    assert json_of("service", coded, "--scenario", scenario, "--value", "sex:2=female") == clean
    assert "Give the file again" in refusal("run", scenario)


def test_a_scenario_gives_the_settings_and_options_outrank_it(saved):
    table, example = saved(csv_of(people())), EXAMPLES / "service.toml"
    found = json_of("service", table, "--scenario", example)
    assert (found["currency"], found["participants"], found["synthetic"]) == ("GBP", 120, False)
    lower = json_of("service", table, "--scenario", example, "--quit-anyway", 0.02)
    assert lower["icer"] < found["icer"]
    assert json_of("service", table, "--model", "equipt")["effect_unit"] == "QALY"


def test_unusable_rows_are_listed_and_another_currency_is_noticed(saved):
    rows = alike(8, 2, cost="£90") + alike(1, 0, age=400, cost="£90")
    outcome = invoke("service", saved(csv_of(rows)))
    assert "Row 10: age is '400', but must be a number from 10 to 110" in outcome.stderr
    assert "1 row of the file could not be used" in outcome.stdout
    assert "marked GBP" in outcome.stdout
    assert "marked" not in invoke("service", saved(csv_of(rows)), "--country", "england").stdout


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (alike(4, 1), "", "needs at least 5"),
        (alike(6, 1), "--follow-up-weeks 2", "follow_up_weeks is 2.0. It must be 4 or more"),
        (alike(6, 1), "--quit-anyway 7", "must be from 0 to 1"),
        (alike(6, 1), "--value sex", "give NAME:CODE=MEANING"),
        (alike(6, 1), "--column price=cost", "Unknown column 'price'"),
        (alike(6, 1, cost='"1,234"'), "", "ambiguous"),
        ([{"age": 40, "sex": "f", "abstinent": "y"}] * 6, "", "no column 'cost'"),
    ],
)
def test_refusals_name_the_cause(saved, rows, options, message):
    assert message in refusal("service", saved(csv_of(rows)), *options.split())
