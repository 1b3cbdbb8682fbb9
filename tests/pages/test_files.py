"""Users' files on the pages: their questions, and what must never leave the tab."""

import io
import zipfile

import pytest

from model.analyses.register.reading import read_register
from model.analyses.register.result import analyse_register
from model.analyses.running import report_of, scenario_from
from model.reporting.render.exports import EXPORTS
from model.workspace.links import decode_link, encode_link
from model.workspace.saving import scenario_file
from tests.registers import csv_of, people
from tests.support import FILES, invoke

from .driving import Tab

MARKER = "Qzx"
NOTE = f"{MARKER} Jones rang to say that she has cancer"


def upload(tab, content, nth=0):
    content = content if isinstance(content, bytes) else (FILES / content).read_bytes()
    tab.app.sidebar.file_uploader[nth].set_value(("file.csv", content, "text/csv"))
    return tab.run()


def marked_register():
    """The marker is in every column, alone and in a long text that many rows share."""
    rows = [
        row | {"Client ID": n, "Ward": "AB"[n % 2], "Notes": ""} for n, row in enumerate(people())
    ]
    for row, column in zip(rows, list(rows[0]), strict=False):
        row[column] = MARKER
    for row in rows[20:26]:
        row |= {"abstinent": NOTE, "Notes": NOTE}
    for row in rows[30:40]:
        row["abstinent"] = "9"
    return csv_of(rows)


def unpacked(content):
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return b"".join(archive.read(name) for name in archive.namelist() if ".xml" in name)


def stored(tab):
    """The address, the share link and the saved file."""
    links = (tab.app.query_params["s"], *(each.value.partition("?s=")[2] for each in tab.app.code))
    return (
        repr([decode_link(each) for each in links])
        + scenario_file(scenario_from(tab.settings)).decode()
    )


def test_cells_matched_by_hand_stay_in_the_tab_unless_they_are_shared_codes():
    tab = upload(Tab("your_service").set("Model", "Danish (life years)"), marked_register())
    tab.held["save-menu"] = True
    tab.set("Quits measured at", "12+ months")
    for label, meaning in {"sex code 1": "female", "abstinent code 1": "no"}.items():
        assert "good value" not in tab.text()
        tab.set(f"Meaning of {label}", meaning)
        assert MARKER not in stored(tab)
    tab.set("Meaning of abstinent code 2", "yes").set("Meaning of abstinent code 3", "no")
    tab.press("Pin to compare")
    assert "of all 118" in tab.answer
    assert tab.settings["register"]["values"] == {"abstinent": {"9": "no"}}
    assert len(tab.app.code) == 1
    assert MARKER not in stored(tab) + tab.answer
    assert MARKER not in tab.refreshed().text()


@pytest.mark.no_cover
def test_no_cell_reaches_an_export_or_a_commands_output(tmp_path):
    values = {"sex": {MARKER: "male"}, "abstinent": {MARKER: "no", NOTE: "no", "9": ""}}
    scenario = scenario_from({"draws": 20, "register": {"values": values}})
    register = read_register(marked_register(), "a.csv", scenario.register)
    report = report_of(analyse_register(scenario, register))
    for export in EXPORTS.values():
        assert MARKER.encode() not in unpacked(export.make(report)), export.label
    (tmp_path / "a.csv").write_bytes(marked_register())
    rest = ("--value", "sex:any-other=", "--value", "abstinent:any-other=", "--draws", 20)
    for form in ((), ("--json",)):
        printed = invoke("service", tmp_path / "a.csv", *rest, *form).stdout
        assert "were all given one" in printed
        assert MARKER not in printed


def test_an_older_link_that_holds_cells_still_opens_and_passes_none_on():
    values = {"sex": {MARKER: "male"}, "abstinent": {MARKER: "no", NOTE: "yes", "9": ""}}
    settings = {"format": 1, "draws": 20, "register": {"values": values}}
    pinned = {"register": {"values": {"abstinent": {NOTE: "yes"}}}}
    content = {"pages": {"your_service": settings}, "pinned": {"your_service": pinned}}
    tab = Tab("your_service", encode_link(content))
    assert NOTE not in stored(tab)
    assert "of all 118" in upload(tab, marked_register()).answer
    assert MARKER not in stored(tab)


def test_the_page_asks_what_the_command_asks_and_forgets_it_with_the_file():
    tab = Tab("your_service").set("Model", "Danish (life years)")
    assert "several rows" in upload(tab, "repeated-people-a.csv").answer
    assert "of all 12" in tab.set("A person's rows are", "Visits: take the last cost").answer
    upload(tab.press("Remove file"), "english-export.csv").set("Cost for each person (£)", 300)
    tab.set("Subgroups, beside age and sex", ["Ward"])
    assert "No subgroup clearly does worse" in tab.answer
    assert "Client ID" not in tab.control("Subgroups, beside age and sex").options
    assert tab.press("Remove file").settings["register"] == {"source": "synthetic"}


def test_the_page_reads_separate_files_of_results():
    tab = Tab("evidence")
    tab.app.sidebar.radio[0].set_value("Your own results")
    upload(tab.run(), "wide-c-costs.csv")
    assert "add a file of their effects" in tab.text("q-error")
    upload(upload(tab, "wide-c-effects.csv"), b"p_quit\n0.1\n0.2\n0.3\n0.4")
    assert "Adviser has the highest" in tab.set("Worth of one unit of effect", 30_000).answer
    assert "p_quit Too few draws" in tab.text()
    assert "Usual has the highest" in tab.set("Of the effect", "Fewer are better").answer


def test_the_effect_is_matched_among_the_headings_of_its_own_file():
    tab = Tab("evidence")
    tab.app.sidebar.radio[0].set_value("Your own results")
    upload(tab.run(), b"Option,Cost\nUsual,1000\nQuitline,1500")
    upload(tab, b"Option,Burden in DALYs\nUsual,12\nQuitline,9")
    assert "per DALY averted, Quitline has" in tab.set("Effect", "Burden in DALYs").answer
