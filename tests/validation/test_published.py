import re

import pytest

from model.lifetime.registry import MODELS
from model.validation.calibrate_equipt import calibrated_files
from model.validation.everything import all_findings, findings_of
from model.validation.findings import Finding, Record

from .pinning import pinned


def test_every_check_is_within_its_tolerance():
    assert [finding for finding in all_findings() if finding.fails] == []


def test_a_check_can_fail_and_a_fitted_result_is_never_one():
    assert Finding("m", "q", 100, 111, "check", 0.1).fails
    assert Finding("m", "q", 100, float("nan"), "check", 0.1).fails
    assert not Finding("m", "q", 100, 109, "check", 0.1).fails
    with pytest.raises(ValueError, match="needs a note"):
        Finding("m", "q", 100, 100, "fitted")


def test_the_stored_calibration_is_what_the_script_gives():
    for file, content in calibrated_files().items():
        assert file.read_text(encoding="utf-8") == content


def test_our_side_of_every_row_is_pinned():
    ours = {(each.model, each.quantity): each.ours for each in all_findings()}
    assert len(ours) == len(all_findings())
    assert ours == pytest.approx(pinned(), rel=1e-4)


def test_the_record_counts_misses_and_only_independent_figures():
    findings = [
        Finding("m", "near", 100, 109, "check", 0.1, independent=True),
        Finding("m", "far", 100, 124, "differs", note="Why", independent=True),
        Finding("m", "farther", 100, 10, "differs", note="Why", independent=True),
        Finding("m", "chose a reading", 100, 100, "check", 0.1),
    ]
    assert Record.of(findings) == (3, 1, 2)
    with pytest.raises(ValueError, match="cannot be independent"):
        Finding("m", "q", 100, 100, "fitted", note="Why", independent=True)


@pytest.mark.parametrize(
    ("model", "rows"),
    [
        ("danish", "Table 6.*both arms"),
        ("danish", "Table 6(?!.*both arms)"),
        ("equipt", "Table 3.*(cost|saving)"),
        ("equipt", "Table 2, (?!England).*(QALYs|life years)"),
        ("swedish", "Table 2[1245]"),
        ("mental-health", "Table 2.*ICER"),
    ],
)
def test_like_rows_share_a_role_however_near_each_is(model, rows):
    assert len({each.role for each in findings_of(model) if re.match(rows, each.quantity)}) == 1


def test_what_chose_a_reading_or_is_arithmetic_is_not_independent():
    assert not [f for f in findings_of("swedish") if f.independent and f.quantity[:5] == "Table"]
    assert not [f for f in findings_of("equipt") if f.independent and "Table 4" in f.quantity]


def test_every_model_meets_the_outside_evidence_and_equiptmods_misses_show():
    for model in MODELS:
        assert sum(each.outside and each.independent for each in findings_of(model)) >= 7
    (bill,) = (each for each in findings_of("equipt") if "NHS's cost" in each.quantity)
    assert bill.gap > 1
