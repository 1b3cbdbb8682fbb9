from collections import Counter

import pytest

from model.validation.calibrate_mental_health import calibrated_files, table_3_slopes
from model.validation.everything import findings_of
from model.validation.mental_health import as_published


def test_every_figure_of_tables_2_and_3_is_held_and_no_check_fails():
    findings = [each for each in findings_of("mental-health") if not each.outside]
    tables = Counter(finding.quantity[:7] for finding in findings)
    assert tables == {"Table 2": 2 * (4 + 2 + 4), "Table 3": 2 + 30}
    checks = [(each.published, each.tolerance) for each in findings if each.role == "check"]
    assert checks == [(9.817, 0.05), (9.856, 0.05)]
    assert not any(finding.fails for finding in findings)


def test_the_stored_calibration_is_what_the_script_gives():
    for file, content in calibrated_files().items():
        assert file.read_text(encoding="utf-8") == content


def test_the_papers_value_of_a_quitter_is_the_slope_of_table_3():
    saved, qalys = table_3_slopes()
    stored = as_published("hall", paper_value=True).valuation.typed
    assert (stored.cost_saved, stored.qalys) == (round(saved), round(qalys, 3))


@pytest.mark.parametrize(("trial", "times"), [("hall", 2.6), ("anthenelli", 3.1)])
def test_the_known_gap_in_qalys_per_quitter_is_as_the_notes_say(trial, times):
    assert as_published(trial).extras["per_quitter"]["effect"] / 0.189 == pytest.approx(
        times, abs=0.05
    )
