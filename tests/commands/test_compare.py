import io
import json
from pathlib import Path

import numpy as np
import pytest
import xlsxwriter
from click.testing import CliRunner

from model import InputError
from model.analyses.external_results.reading import File, read_external_results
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


COSTS = [(100, 300), (110, 320), (90, 280), (100, 300)]
EFFECTS = [(1.0, 1.02), (1.01, 1.01), (0.99, 1.03), (1.0, 0.98)]
BOTH = [cost + effect for cost, effect in zip(COSTS, EFFECTS, strict=True)]


def matrix(headings, rows, row_name=None, separator=","):
    named = [(row_name % n, *row) if row_name else row for n, row in enumerate(rows, 1)]
    return "\n".join([headings, *(separator.join(map(str, row)) for row in named)]).encode()


def hesim(heading, rows, categories):
    lines = [
        (category, 0.03, draw, strategy, 1, value * share)
        for category, share in categories.items()
        for draw, row in enumerate(rows, 1)
        for strategy, value in enumerate(row, 1)
    ]
    return matrix(f"category,dr,sample,strategy_id,grp_id,{heading}", lines)


@pytest.mark.parametrize(
    ("table", "effects", "second"),
    [
        (matrix("Usual cost,New cost,Usual QALYs,New QALYs", BOTH), None, "New"),
        (matrix("Cost (A),Cost (C),Effect (A),Effect (C)", BOTH), None, "C"),
        (matrix("sim,c1,c2,e1,e2", BOTH, "%d") + b"\nMean,100,300,1,1", None, "2"),
        (matrix('"c.U" "c.V" "e.U" "e.V"', BOTH, '"%d"', " "), None, "V"),
        (matrix('"",X,Y', COSTS, '"%d"'), matrix("Y,X", [row[::-1] for row in EFFECTS]), "Y"),
        (matrix("X,Intervention", COSTS), matrix("X,Intervention", EFFECTS), "Intervention"),
        (matrix("Costs.t1,Costs.t2", COSTS), matrix("QALYs.t1,QALYs.t2", EFFECTS), "t2"),
        (matrix("A,B (8 weeks)", COSTS), matrix("V1,V2", EFFECTS), "B (8 weeks)"),
        (
            hesim("costs", COSTS, {"drug": 0.25, "medical": 0.75, "total": 1}),
            hesim("qalys", EFFECTS, {"": 1}),
            "2",
        ),
    ],
    ids=range(9),
)
def test_other_programs_layouts(table, effects, second):
    results = read_external_results(table, "a.csv", effects=effects and File("e.csv", effects))
    assert results.names[1:] == (second,)
    assert pytest.approx(np.array(BOTH)) == np.vstack([results.cost, results.effect]).T
    assert not results.parameters


@pytest.mark.parametrize(
    ("effects", "message"),
    [
        (matrix("A,C", EFFECTS), "strategies 'A', 'C', but the costs have 'A', 'B'"),
        (matrix("A,B", EFFECTS[:3]), "has 3 draws, but the costs have 4"),
        (matrix("sim,A,B", EFFECTS, "1%d"), "has draw 11 where the costs have draw 1"),
        (matrix("1.0,1.1", EFFECTS), "No row of headings"),
        (matrix("A,B", [*EFFECTS[:3], (1, "NA")]), "Row 5: effect of B is 'NA'"),
        (matrix("A (DALYs),B (QALYs)", EFFECTS), "Some effects are losses"),
    ],
    ids=range(6),
)
def test_files_that_do_not_go_together(effects, message):
    with pytest.raises(InputError, match=message):
        read_external_results(matrix("sim,A,B", COSTS, "%d"), "a", effects=File("e", effects))


@pytest.mark.parametrize(
    ("row", "is_a_strategy"),
    [
        ("B - A,500,0.1", False),
        ("Incremental (B vs A),500,0.14", False),
        ("ICER,5000/QALY,", False),
        ("Incremental dosing,950,9.7", True),
        ("Leaflet,500,0.1", True),
        ("Delta,500,0.1", False),
        ("Delta,950,9.7", True),
        ("Mean,650,9.55", False),
        ("SD,950,9.7", True),
    ],
)
def test_a_difference_is_skipped_and_listed(row, is_a_strategy):
    table = f"strategy,cost,effect\nA,400,9.5\nB,900,9.6\n{row}"
    results = read_external_results(table.encode(), "a.csv")
    assert (len(results.names), len(results.notes)) == (2 + is_a_strategy, not is_a_strategy)


def test_a_sample_size_is_not_a_draw():
    table = b"strategy,cost,effect,sample\nA,400,9.5,120\nB,900,9.6,140"
    assert read_external_results(table, "a.csv").notes == ("Columns not used: 'sample'.",)


def test_the_user_may_say_that_fewer_are_better(saved):
    path = saved("strategy,cost,effect\nA,1000,12\nB,1500,9")
    found = json.loads(run(path, "--json", "--fewer-is-better", threshold=1000).stdout)
    assert (found["recommended"], found["options"][1]["effect"]) == ("B", 9)


def test_one_workbook_may_hold_the_costs_and_the_dalys():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, rows in (("DALYs", EFFECTS), ("Costs", COSTS)):
            sheet = book.add_worksheet(name)
            for number, row in enumerate([("A", "B"), *rows]):
                sheet.write_row(number, 0, row)
    both = File("psa.xlsx", file.getvalue())
    results = read_external_results(both.data, both.name, effects=both)
    assert (results.loss, results.cost[1, 0], results.effect[1, 0]) == ("DALY", 300, -1.02)
