import re

import pytest

from model import analyse
from model.inputs.scenario.files import load_scenario
from model.present.exports import EXPORTS
from model.present.reports import report_of
from tests.awkward_report import awkward_report
from tests.support import EXAMPLES


@pytest.mark.parametrize("example", [None, *sorted(path.name for path in EXAMPLES.glob("*.toml"))])
def test_the_briefing_prints_on_two_a4_pages_with_nothing_cut_off(page, example):
    report = report_of(analyse(load_scenario(EXAMPLES / example))) if example else awkward_report()
    page.set_content(EXPORTS["html"].make(report).decode())
    spills = page.locator(".page").evaluate_all(
        """pages => pages.map(page => page.querySelector("footer").getBoundingClientRect().bottom
            - page.getBoundingClientRect().bottom
            + parseFloat(getComputedStyle(page).paddingBottom))"""
    )
    assert spills == pytest.approx([0, 0], abs=1)
    sheets = re.findall(rb"/MediaBox \[0 0 (\d+)\.?\d* (\d+)", page.pdf(prefer_css_page_size=True))
    assert [(int(w), int(h)) for w, h in sheets] == [pytest.approx((595, 842), abs=1)] * 2
