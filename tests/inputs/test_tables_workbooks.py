import datetime as dt
import io
import zipfile

import pytest
import xlsxwriter

from model.inputs.errors import InputError
from model.inputs.tables import limits

from .test_tables import EXPECTED, read, values

ROWS = [
    ["age", "sex", "abstinent", "cost", "setting"],
    [41, "F", True, 1234.5, "Køge"],
    [58, "M", None, "80", None],
    [33, "M", 0, 0.25, "Køge"],
]


def workbook(edit=None, rows=ROWS, top=0, left=0):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.add_worksheet("Empty")
        book.add_worksheet("Notes").write(0, 0, "Read me")
        sheet = book.add_worksheet("Data")
        for index, row in enumerate(rows):
            sheet.write_row(top + index, left, row)
        if edit:
            edit(book, sheet)
    return file.getvalue()


def test_finds_the_table_and_keeps_the_sheets_row_numbers():
    table = read(workbook(top=3, left=2))
    assert (values(table), table.rows.tolist()) == (EXPECTED, [5, 6, 7])


def test_a_stored_number_is_never_ambiguous():
    table = read(workbook(rows=[ROWS[0], [41, "F", 1, 1.234], [41, "F", 0, "2,5"]]))
    assert values(table)["cost"] == [1.234, 2.5]


def test_errors_and_dates_are_not_taken_for_blanks_or_numbers():
    def edit(book, sheet):
        sheet.write_formula("A2", "=1/0", None, "#DIV/0!")
        sheet.write("D3", dt.date(2024, 5, 1), book.add_format({"num_format": "d-mmm"}))

    assert [row.reason for row in read(workbook(edit)).unusable] == [
        "age is '#DIV/0!', but must be a whole number from 16 to 100",
        "cost is '2024-05-01', but must be a number",
    ]


@pytest.mark.parametrize(("results", "cell"), [((1234.5, 0), "D"), ((0, 0), "F")])
def test_formulas_that_have_results_or_are_not_read_stop_nothing(results, cell):
    def edit(_, sheet):
        sheet.write("F1", "spare")
        for row, result in zip((2, 3), results, strict=True):
            sheet.write_formula(f"{cell}{row}", "=A2*30", None, result)

    assert values(read(workbook(edit)))["cost"] == [1234.5, 0 if cell == "D" else 80, 0.25]


def test_a_cell_merged_down_fills_its_rows():
    rows = [ROWS[0], *(row[:4] for row in ROWS[1:])]
    data = workbook(lambda _, sheet: sheet.merge_range("G2:G3", "Køge"), rows, left=2)
    assert values(read(data))["setting"] == ["Køge", "Køge", None]


def test_two_sheets_with_tables_need_a_choice():
    data = workbook(lambda book, _: book.add_worksheet("Old").write_row(0, 0, ROWS[0]))
    with pytest.raises(InputError, match="'Data', 'Old' each hold"):
        read(data)
    assert values(read(data, sheet="Data")) == EXPECTED
    with pytest.raises(InputError, match="Did you mean 'Data'"):
        read(data, sheet="Dta")


def test_a_far_corner_is_refused_only_when_it_has_content():
    with pytest.raises(InputError, match="15,000,000 cells"):
        read(workbook(lambda _, sheet: sheet.write("XFD2000", 1)))
    formatted = workbook(lambda b, s: s.write_blank("XFD2000", None, b.add_format({"bold": 1})))
    assert values(read(formatted)) == EXPECTED


def test_too_many_rows_are_refused():
    with pytest.raises(InputError, match="1,000,000 rows"):
        read(workbook(lambda _, sheet: sheet.write("A1040000", 1)))


def test_a_workbook_that_unpacks_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    file = io.BytesIO(workbook())
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 1_000_000)
    repeated = workbook(rows=[ROWS[0], *[[41, "F", 1, 5, "x" * 30_000]] * 40])
    for data in (file.getvalue(), repeated):
        with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
            read(data)
