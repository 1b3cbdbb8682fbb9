import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from model.analyses.external_results.problem import read_external_results
from model.cli import commands

EXAMPLE = Path(__file__).parents[2] / "examples" / "strategies.csv"
DRAWS = "draw,strategy,cost,effect\n1,A,0,10\n2,B,0,4\n2,A,0,0\n1,B,0,0\n"


def run(path, *options, threshold=1):
    arguments = ["compare", str(path), "--threshold", str(threshold), *options]
    return CliRunner().invoke(commands, arguments, catch_exceptions=False)


@pytest.fixture
def saved(tmp_path):
    def save(text):
        path = tmp_path / "results.csv"
        path.write_text(text, encoding="utf-8")
        return path

    return save


def test_the_example():
    result = json.loads(run(EXAMPLE, "--json", threshold=20_000).stdout)
    assert [(option["status"], option["icer"]) for option in result["options"]] == [
        ("frontier", None),
        ("frontier", 1600),
        ("dominated", None),
        ("extendedly_dominated", None),
        ("frontier", pytest.approx(16_100 / 4.75)),
        ("frontier", pytest.approx(22_500 / 0.85)),
    ]
    assert result["recommended"] == "Group support"
    assert result["evpi"] is result["options"][0]["probability_best"] is None


def test_draws_are_paired_by_number_not_by_position(saved):
    result = json.loads(run(saved(DRAWS), "--json").stdout)
    assert (result["recommended"], result["evpi"]) == ("A", 2)
    assert [(o["effect"], o["probability_best"]) for o in result["options"]] == [(5, 0.5), (2, 0.5)]


def test_readable_output_keeps_names_as_typed(saved):
    name = "NRT + 1:1 <b>$20 to $30</b> *new*"
    text = " ".join(run(saved(DRAWS.replace("A", name))).stdout.split())
    assert f"{name} has the highest expected net benefit. It is best in 50.0% of 2 draws." in text
    assert "The least of them, 2.000, is the expected value of perfect information" in text


@pytest.mark.parametrize("rows", ["A,1,1\nB,1,1", "B,1,1\nA,1,1"])
def test_identical_options_give_one_answer_in_any_order(saved, rows):
    text = run(saved("strategy,cost,effect\n" + rows)).stdout
    assert "A has the highest expected net benefit, equal with B." in text


def test_parameters_have_one_value_a_draw():
    text = "draw,strategy,cost,effect,p,q,spend\n2,A,0,0,.2,7,1\n2,B,0,0,.2,,2\n"
    results = read_external_results(f"{text}1,A,0,0,.1,,3\n1,B,0,0,.1,6,4".encode(), "results.csv")
    assert {n: v.tolist() for n, v in results.parameters.items()} == {"p": [0.1, 0.2], "q": [6, 7]}
    assert results.notes == ("Columns not used: 'spend'.",)
    assert not results.cost.flags.writeable


def test_what_was_left_out_is_reported_beside_the_json(saved):
    result = run(saved("strategy,cost,effect\nA,1,1\nTotal,1,1\n"), "--json")
    assert len(json.loads(result.stdout)["options"]) == 1
    assert result.stderr == "Note: Row 3 was skipped: it is a totals row.\n"


def test_options_settle_what_the_file_leaves_unclear(saved):
    path = saved("strategy;Spend;effect\nA;1,234;1\n")
    result = run(path, "--json", "--column", "cost=Spend", "--decimal-mark", "point")
    assert json.loads(result.stdout)["options"][0]["cost"] == 1234


@pytest.mark.parametrize(
    ("text", "threshold", "message"),
    [
        (DRAWS + "3,A,x,1", 1, "Row 6: cost is 'x', but must be a number"),
        (DRAWS + "3,A,1e300,1", 1, "Row 6: cost is 1e+300"),
        (DRAWS + "3,,1,1", 1, "Row 6: strategy is blank"),
        (DRAWS + "2,A,1,1", 1, "Row 6 repeats draw 2 of 'A' from row 4"),
        (DRAWS + "3,A,1,1", 1, "Row 6 has draw 3 of 'A', but 'B' has no such draw"),
        ("strategy,cost,effect\nA,1,1\nA,2,2", 1, "Row 3 repeats the strategy 'A' from row 2"),
        ("strategy,cost\nA,1", 1, "no column 'effect'"),
        (DRAWS, -1, "The threshold is -1"),
        (DRAWS, "nan", "The threshold is nan"),
        (DRAWS, "abc", "'--threshold': 'abc'"),
    ],
)
def test_bad_input_gives_one_message(saved, text, threshold, message):
    result = run(saved(text), "--json", threshold=threshold)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr


def test_a_missing_file(tmp_path):
    result = run(tmp_path / "absent.csv")
    assert result.exit_code == 2
    assert "absent.csv' cannot be opened" in result.stderr
