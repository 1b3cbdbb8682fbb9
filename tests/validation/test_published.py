import pytest

from model.validation.calibrate_equipt import calibrated_files
from model.validation.everything import all_findings, findings_of
from model.validation.findings import Finding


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


@pytest.mark.parametrize(
    ("quantity", "furthest"),
    [
        ("Table 2, England: life years gained per quitter", 0.10),
        ("Table 2, Netherlands: life years gained per quitter", 0.305),
        ("Table 2, Germany: life years gained per quitter", 0.385),
        ("Table 2, Germany: QALYs gained per quitter", 0.23),
        ("Table 2, Spain: saving per quitter", 0.23),
        ("Table 2, Hungary: saving per quitter", 0.18),
        ("English stop-smoking services, 2025/26: quit dates set", 0.10),
        ("English stop-smoking services, 2025/26: spend on delivery", 0.10),
    ],
)
def test_results_that_are_not_checks_drift_no_further(quantity, furthest):
    (finding,) = (each for each in findings_of("equipt") if each.quantity == quantity)
    assert finding.role != "check"
    assert abs(finding.gap) <= furthest
