import re
import zipfile
from dataclasses import replace
from io import BytesIO

import lxml.html
import numpy as np
import pytest
from lxml import etree
from pptx import Presentation

from model import analyse
from model.analyses.running import report_of
from model.reporting.charts import Plot
from model.reporting.render.exports import EXPORTS
from model.reporting.tables import Cell, Table
from model.workspace.files import load_scenario
from tests.awkward_report import FAILURE, NAMES, awkward_report
from tests.support import EXAMPLES, invoke, json_of, refusal
from tests.workbooks import opened

pytestmark = pytest.mark.no_cover

LEEDS = EXAMPLES / "leeds.toml"


@pytest.fixture(scope="module")
def report():
    return report_of(analyse(load_scenario(LEEDS)))


@pytest.fixture(scope="module")
def files(report):
    return {suffix: export.make(report) for suffix, export in EXPORTS.items()}


@pytest.fixture(scope="module")
def awkward():
    return {suffix: export.make(awkward_report()) for suffix, export in EXPORTS.items()}


def shapes_of(content):
    return [shape for slide in Presentation(BytesIO(content)).slides for shape in slide.shapes]


def values_of(content):
    return [value for sheet in opened(content) for row in sheet.values for value in row]


def text_of(files, suffix):
    content = files[suffix]
    if suffix == "html":
        return "\n".join(lxml.html.fromstring(content).body.itertext())
    if suffix == "xlsx":
        return "\n".join(value for value in values_of(content) if isinstance(value, str))
    return "\n".join(t.text for shape in shapes_of(content) for t in shape.element.xpath(".//a:t"))


def blocks_of(report, kind, *, further=True):
    sections = (section for section in report.sections if further or not section.further)
    return [block for section in sections for block in section.build() if isinstance(block, kind)]


@pytest.mark.parametrize("suffix", EXPORTS)
def test_each_export_has_the_screens_answer_figures_stamp_and_caveats(report, files, suffix):
    text = text_of(files, suffix)
    figures = [part for figure in report.figures for part in (figure.text, figure.detail)]
    stamp = [part for pair in report.stamp for part in pair]
    assert {"Version", "Seed", "Price year", "Perspective"} <= set(stamp)
    leads = [section.build()[0] for section in report.sections if section.has_lead]
    assert len(leads) == 4
    for expected in (report.answer, report.verdict, *leads, *figures, *stamp, *report.caveats):
        assert expected in text


def test_slides_have_titles_native_charts_and_every_table_cell(report, files):
    deck = Presentation(BytesIO(files["pptx"]))
    assert deck.slide_width * 9 == deck.slide_height * 16
    titles = [slide.shapes.title.text for slide in deck.slides]
    assert titles[0] == report.answer
    assert all(titles)
    led = [section for section in report.sections if section.has_lead]
    assert len(titles) <= 20 + len(led)
    charts = [shape.chart for shape in shapes_of(files["pptx"]) if shape.has_chart]
    drawn = [(series.name, list(series.values)) for chart in charts for series in chart.series]
    for plot in blocks_of(report, Plot, further=False):
        for series in filter(lambda series: series.in_legend, plot.series):
            assert (series.name, pytest.approx(list(series.y))) in drawn
    lines = text_of(files, "pptx").splitlines()
    unled = replace(report, sections=[s for s in report.sections if s not in led])
    for table in blocks_of(unled, Table, further=False):
        assert all(getattr(cell, "text", cell) in lines for row in table.rows for cell in row)


def test_the_workbook_stores_every_number_as_a_number(report, files):
    stored = np.array([v for v in values_of(files["xlsx"]) if isinstance(v, int | float)])
    stored.sort()
    tables = [
        b if isinstance(b, Table) else b.table()
        for b in blocks_of(report, object)
        if not isinstance(b, str)
    ]
    cells = [c for table in tables for row in table.rows for c in row if isinstance(c, Cell)]
    wanted = np.array(
        [n for c in cells if c.value is not None for n in (c.value, *(c.interval or ()))]
    )
    wanted = wanted[np.isfinite(wanted)]
    assert wanted.size > 2000
    nearest = stored[np.searchsorted(stored, wanted - 1e-13 * abs(wanted))]
    assert nearest == pytest.approx(wanted, rel=1e-12)


def test_the_workbook_has_every_input_and_draws_that_compare_reads(report, files, tmp_path):
    book = opened(files["xlsx"])
    rows = {row[6]: row for row in book["Inputs"].iter_rows(min_row=3, values_only=True)}
    assert rows.keys() == report.inputs.keys()
    for key, each in report.inputs.items():
        assert rows[key][1] == pytest.approx(each.value)
        assert (rows[key][5], rows[key][7]) == (each.grade, each.source)
    draws = tmp_path / "draws.csv"
    lines = (",".join(map(str, row[:4])) for row in book["Draws"].values)
    draws.write_text("\n".join(lines), encoding="utf-8")
    best = json_of("compare", draws, "--threshold", 20000)["options"][1]["probability_best"]
    assert best == json_of("run", LEEDS)["comparisons"][0]["probability_cost_effective"]


def test_intervals_have_columns_and_numbers_have_their_units(files, awkward):
    rows = [row[:8] for sheet in opened(awkward["xlsx"]) for row in sheet.values]
    assert (NAMES[0], 1234.5678, 1000.25, 2000.75, 9, 7, "no limit", "year 7 to never") in rows
    formats = {
        row[0].value: row[1].number_format
        for name in ("All results", "Inputs")
        for row in opened(files["xlsx"])[name].rows
    }
    summary = {row[0]: row[1:3] for row in opened(files["xlsx"])["Summary"].values}
    shown, rounded = summary["Extra spend"]
    assert shown == f"£{rounded / 1e6:g}m"
    assert formats["Extra spend"].startswith('"£"#,##0')
    assert formats["Discount rate for costs"] == "0.0%"


@pytest.mark.parametrize("suffix", EXPORTS)
def test_names_stay_as_typed_and_a_refused_section_is_stated(awkward, suffix):
    text = text_of(awkward, suffix)
    for expected in (*NAMES, FAILURE):
        assert expected in text


def test_no_workbook_holds_a_formula_a_link_or_broken_xml(awkward):
    charts = [shape.chart for shape in shapes_of(awkward["pptx"]) if shape.has_chart]
    embedded = [chart.part.chart_workbook.xlsx_part.blob for chart in charts]
    assert NAMES[0] in values_of(embedded[0])
    for content in (awkward["xlsx"], *embedded):
        with zipfile.ZipFile(BytesIO(content)) as archive:
            for name in archive.namelist():
                tags = {
                    etree.QName(node).localname for node in etree.XML(archive.read(name)).iter()
                }
                assert not tags & {"f", "hyperlink"}


def test_the_briefing_stands_alone(awkward, files):
    for content in (awkward["html"], files["html"]):
        page = lxml.html.fromstring(content)
        assert page.xpath("//svg")
        assert not page.xpath("//script | //link | //img | //b | //*[@href or @src]")
        assert not re.search(rb"url\(|@import|[\x00-\x08]|nan", content)


def test_follow_up_analyses_are_whole_only_in_the_workbook(awkward):
    found = {
        suffix: [word in text_of(awkward, suffix) for word in ("Follow-up", "Extra")]
        for suffix in EXPORTS
    }
    assert found == {"xlsx": [True, True], "pptx": [True, False], "html": [False, False]}


def test_long_and_wide_tables_continue_and_stay_on_their_slides(awkward):
    text, shapes = text_of(awkward, "pptx"), shapes_of(awkward["pptx"])
    assert "(continued)" in text
    assert "The workbook has the rest of this table." in text
    assert all(f"Option {n}" in text for n in range(20))
    assert all(f"Group {n}.0" in text for n in range(30))
    assert max(shape.top + shape.height for shape in shapes) <= 540 * 12700


def test_the_command_writes_the_format_that_the_name_asks_for(report, tmp_path):
    assert invoke("report", LEEDS, "--out", tmp_path / "a.HTML").exit_code == 0
    assert report.answer in (tmp_path / "a.HTML").read_text(encoding="utf-8")
    assert ".pptx" in refusal("report", LEEDS, "--out", tmp_path / "a.pdf")
    assert "Cannot write" in refusal("report", LEEDS, "--out", tmp_path / "none" / "a.html")
