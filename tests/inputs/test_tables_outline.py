import io

import xlsxwriter

from model.analyses.register.columns import COLUMNS
from model.inputs.tables import Matching
from model.inputs.tables.outline import Outline, outline


def test_it_offers_the_headings_and_only_the_codes_that_need_an_answer():
    data = b"Oud,sex,abstinent,name\n40,1,yes,Ann\n50,2,moved away,Bo\n60,2,no,Cy"
    found = outline(data, COLUMNS, Matching())
    assert found.headings == ("Oud", "sex", "abstinent", "name")
    assert found.found == {"sex": "sex", "abstinent": "abstinent"}
    assert found.codes == {"sex": ("1", "2"), "abstinent": ("moved away",)}


def test_it_shows_nothing_that_may_be_somebodys_record():
    assert outline(b"Ann,40,f,yes\nBo,50,m,no", COLUMNS, Matching()) == Outline()
    foreign = b"Wie,Oud,Hoe,Test\nAnn,40,Quit,CO verified"
    assert outline(foreign, COLUMNS, Matching()).headings == ("Wie", "Oud", "Hoe", "Test")
    names = b"name,age\n" + b"\n".join(b"Person %d,40" % number for number in range(20))
    assert outline(names, COLUMNS, Matching({"sex": "name"})).codes == {"sex": ("any-other",)}


def test_it_lists_the_sheets_and_follows_the_chosen_one():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name in ("2023", "2024"):
            book.add_worksheet(name).write_row(0, 0, ["age", "sex", f"Spend in {name}"])
    found = outline(file.getvalue(), COLUMNS, Matching(sheet="2024"))
    assert (found.sheets, found.headings[-1]) == (("2023", "2024"), "Spend in 2024")
