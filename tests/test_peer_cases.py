"""Agreement with BCEA, dampack, heemod and voi, whose GPL data stay outside the project."""

import json
from itertools import groupby
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

from model.analyses.external_results.problem import compare
from model.analyses.external_results.reading import File, read_external_results
from model.cli import commands
from model.decision.acceptability import probability_beats
from model.decision.increments import Increment

pytestmark = pytest.mark.no_cover

CASES = Path(__file__).parents[2] / "shared" / "peer-cases"
STATUS = {"ND": "frontier", "D": "dominated", "ED": "extendedly_dominated"}

if not CASES.is_dir():
    pytest.skip("the peer cases are not in ../shared/peer-cases", allow_module_level=True)

EXPECTED = [
    pytest.param(path.parent, expected, id=f"{path.parent.name}-{expected['quantity']}")
    for path in sorted(CASES.glob("*/expected.json"))
    for expected in json.loads(path.read_text(encoding="utf-8"))["expected"]
]


def long_table(folder):
    """The case as `compare` takes it, with every number still the text that the peer wrote."""
    if (folder / "strategies.csv").exists():
        return pd.read_csv(folder / "strategies.csv", dtype=str)
    cost, effect = (pd.read_csv(folder / f"{n}.csv", dtype=str).stack() for n in ("cost", "effect"))
    table = pd.DataFrame({"cost": cost, "effect": effect})
    return table.rename_axis(["draw", "strategy"]).reset_index()


def command_output(table, threshold, tmp_path):
    table.to_csv(tmp_path / "case.csv", index=False, encoding="utf-8")
    arguments = ["compare", str(tmp_path / "case.csv"), "--threshold", str(threshold), "--json"]
    result = CliRunner().invoke(commands, arguments, catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def check_icer_table(table, expected, tmp_path):
    ours = {option["name"]: option for option in command_output(table, 0, tmp_path)["options"]}
    assert set(ours) == {row["strategy"] for row in expected["value"]}
    for row in expected["value"]:
        option = ours[row["strategy"]]
        assert option["status"] == STATUS[row["status"]]
        for name in ("cost", "effect", "icer"):
            assert option[name] == pytest.approx(row[name], abs=expected["abs_tol"])


def check_frontier_sets(table, expected, tmp_path):
    for name, strategies in expected["value"].items():
        options = command_output(table[table["test"] == name], 0, tmp_path)["options"]
        assert {o["name"] for o in options if o["status"] == "frontier"} == set(strategies), name


def check_pairwise(table, expected, _):
    results = read_external_results(table.to_csv(index=False).encode(), "case.csv")
    reference = results.names.index(expected["reference"])
    for name, value in expected["value"].items():
        other = results.names.index(name)
        deltas = [draws[reference] - draws[other] for draws in (results.cost, results.effect)]
        if expected["quantity"] == "pairwise_icer":
            ours = Increment.of_draws(*deltas).icer
        else:
            ours = probability_beats(*deltas, expected["wtp"])
        assert ours == pytest.approx(value, abs=expected["abs_tol"])


def check_curve(table, expected, tmp_path):
    results = read_external_results(table.to_csv(index=False).encode(), "case.csv")
    curve = [compare(results, threshold) for threshold in expected["wtp"]]
    quantity, value = expected["quantity"], expected["value"]
    choices = [point.recommended.name for point in curve]
    if quantity == "ceaf":
        assert choices == value
    elif quantity == "ceaf_sequence":
        assert [name for name, _ in groupby(choices)] == value
    elif quantity == "evpi":
        assert [point.evpi for point in curve] == pytest.approx(value, abs=expected["abs_tol"])
    else:
        field = {"ceac": "probability_best", "expected_loss": "expected_loss"}[quantity]
        for index, name in enumerate(results.names):
            ours = [getattr(point.options[index], field) for point in curve]
            assert ours == pytest.approx(value[name], abs=expected["abs_tol"])

    printed, point = command_output(table, curve[1].threshold, tmp_path), curve[1]
    assert (printed["recommended"], printed["evpi"]) == (point.recommended.name, point.evpi)
    assert [option["probability_best"] for option in printed["options"]] == [
        option.probability_best for option in point.options
    ]


def as_written(folder, **files):
    """From the peer's own separate files."""
    files = {key: File(name, (folder / name).read_bytes()) for key, name in files.items()}
    return read_external_results((folder / "cost.csv").read_bytes(), "cost.csv", **files)


def check_evppi(_, expected, __):
    results = as_written(CASES / "voi_chemo", effects="effect.csv", parameters="parameters.csv")
    ours = compare(results, expected["wtp"]).evppi
    assert ours[expected["parameter"]] == pytest.approx(expected["value"], abs=expected["abs_tol"])


CHECKS = {
    "evppi": check_evppi,
    "icer_table": check_icer_table,
    "frontier_sets": check_frontier_sets,
    **dict.fromkeys(("pairwise_icer", "pairwise_ceac"), check_pairwise),
    **dict.fromkeys(("ceac", "ceaf", "ceaf_sequence", "evpi", "expected_loss"), check_curve),
}


@pytest.mark.parametrize(("folder", "expected"), EXPECTED)
def test_agrees_with_the_peer(folder, expected, tmp_path):
    CHECKS[expected["quantity"]](long_table(folder), expected, tmp_path)


@pytest.mark.parametrize("case", ["bcea_smoking", "dampack_example_psa"])
def test_separate_files_read_as_the_long_table_does(case):
    wide = as_written(CASES / case, effects="effect.csv")
    long = read_external_results(long_table(CASES / case).to_csv(index=False).encode(), "case.csv")
    assert wide.names == long.names
    assert (wide.cost.tolist(), wide.effect.tolist()) == (long.cost.tolist(), long.effect.tolist())
