"""Text files as people save them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from model.inputs.errors import InputError
from model.inputs.tables import (
    MAX_ROWS,
    SEX,
    YES_NO,
    Column,
    Kind,
    Matching,
    UnmatchedColumnsError,
    UnmatchedValuesError,
    read_table,
)

COLUMNS = (
    Column("age", Kind.WHOLE_NUMBER, minimum=16, maximum=100),
    Column("sex", Kind.CHOICE, ("gender",), choices=SEX),
    Column("abstinent", Kind.CHOICE, blank_allowed=True, choices=YES_NO),
    Column("cost", Kind.NUMBER),
    Column("setting", Kind.TEXT, required=False, blank_allowed=True),
)
HEADER = "age,sex,abstinent,cost,setting\n"
CLEAN = HEADER + "41,female,yes,1234.5,Køge\n58,male,,80,\n33,male,no,0.25,Køge\n"
EXPECTED = {
    "age": [41, 58, 33],
    "cost": [1234.5, 80, 0.25],
    "sex": ["female", "male", "male"],
    "abstinent": ["yes", None, "no"],
    "setting": ["Køge", None, "Køge"],
}


def read(content, **matching):
    data = content.encode() if isinstance(content, str) else content
    return read_table(data, "register.csv", COLUMNS, Matching(**matching))


def values(table):
    numbers = {name: column.tolist() for name, column in table.numbers.items()}
    return numbers | {name: column.to_list() for name, column in table.labels.items()}


def costs(*cells, separator=";", **matching):
    text = "\n".join(f'{n}{separator}"{cell}"' for n, cell in enumerate(("cost", *cells)))
    return read_table(text.encode(), "costs.csv", COLUMNS[3:], Matching(**matching))


SAVED = {
    **{e: CLEAN.encode(e) for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").replace("1234", "1.234"),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "title": 'Cost; by "age"\nExported,2024\n\n' + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,,\n \n"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "final separators": HEADER + CLEAN.removeprefix(HEADER).replace("\n", ",\n"),
    "totals": CLEAN + "Total,,,1314.75,\n",
    "headings again": CLEAN.replace("58,", f"{HEADER}58,"),
    "notes": CLEAN.replace("80", "80*") + "* Estimated, from the rest\n\nExported by the service",
    "units row": CLEAN.replace(HEADER, HEADER + "years,,,(£),\n"),
    "headings": CLEAN.replace(HEADER, " AGE (years),Gender,Abstinent ,Cost (£),SETTING\n"),
    "extra column": CLEAN.replace("\n", ",note\n"),
    "spaces": CLEAN.replace(",", " , ").replace("Køge", '"Køge" '),
    "money": CLEAN.replace("1234.5", '"£1,234.50"'),
    "letters": HEADER + "41,F,Y,1234.5,Køge\n58,m,NA,80,unknown\n33,M,n,.25,KØGE\n",
    "words": HEADER
    + "41.0,Woman,TRUE,1234.5,Køge\n58,Man,Lost to follow-up,80\n33,man,0,0.25,Køge",
}


@pytest.mark.parametrize("form", SAVED)
def test_reads_the_same_however_it_was_saved(form):
    table = read(SAVED[form])
    assert (values(table), table.unusable) == (EXPECTED, ())


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,234", "2.5"], [1234, 2.5]),
        (["1,234", "2,5"], [1.234, 2.5]),
        (["1.234", "0,125"], [1234, 0.125]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["1\u00a0234,5 kr.", "7 kr"], [1234.5, 7]),
        (["1'234.5"], [1234.5]),
        (["(5)", "5-", "−5", "-£5", "£-5"], [-5] * 5),
        (["12.5%", "50 %"], [0.125, 0.5]),
        (["1.5E+03", "2e-1"], [1500, 0.2]),
    ],
)
def test_numbers(cells, expected):
    assert costs(*cells).numbers["cost"].tolist() == expected


@pytest.mark.parametrize(
    "cell", ["about 5", "inf", "1e999", "1_000", "12,34,5", "1 2", "5k", "--5", "5²", "#REF!", "NA"]
)
def test_what_is_not_a_number_makes_its_row_unusable(cell):
    table = costs("7", cell)
    assert table.numbers["cost"].tolist() == [7]
    assert [str(row) for row in table.unusable] == [
        f"Row 3: cost is '{cell}', but must be a number."
    ]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["1,234", "80"], "'1,234' in row 2 could be 1234 or 1.234"),
        (["80", "1.234"], "'1.234' in row 3 could be 1234 or 1.234"),
        (["1.5", "2,5"], "mixes decimal points"),
        (["£5", "€5"], "mixes units"),
        (["12", "15%"], "mixes units"),
    ],
)
def test_ambiguous_numbers_name_the_cause(cells, cause):
    with pytest.raises(InputError, match=cause):
        costs(*cells)


def test_the_separator_or_the_user_settles_the_decimal_mark():
    assert costs("1.234", separator=",").numbers["cost"].tolist() == [1.234]
    assert costs("1,234", decimal_mark="point").numbers["cost"].tolist() == [1234]
    assert costs("1,234", decimal_mark="comma").numbers["cost"].tolist() == [1.234]
    with pytest.raises(InputError, match="ambiguous"):
        costs("1,234", separator=",")


@given(st.text("0123456789.,-e ", min_size=1, max_size=8), st.sampled_from(["point", "comma"]))
def test_a_number_reads_the_same_by_the_quick_route_and_the_slow(cell, mark):
    quick, slow = (costs("1", cell, last, decimal_mark=mark) for last in ("1", "£1"))
    assert np.array_equal(quick.numbers["cost"], slow.numbers["cost"])


def test_every_row_is_accounted_for_under_its_own_number():
    table = read(
        f"Title\n\n{HEADER}41,F,Y,5,A\n\n7,M,Y,x,B\n40.5,M,N,,A\n50,M,N,1,234,A\nTotal,,,9\n"
        "6,M,N,5,A\n61,M,N,5,C\nTotal,,,9\n"
    )
    assert table.rows.tolist() == [4, 11]
    assert table.labels["setting"].to_list() == list(table.labels["setting"].names) == ["A", "C"]
    assert [row.row for row in table.skipped] == [1, 12]
    assert [row.row for row in table.unusable] == [6, 7, 8, 9, 10]
    assert table.unusable[0].reason == (
        "age is '7', but must be a whole number from 16 to 100; cost is 'x', but must be a number"
    )


@pytest.mark.parametrize("word", ["x", "-1", "moved away", "#DIV/0!"])
def test_one_unknown_word_among_many_known_ones_stops_the_reading(word):
    text = CLEAN + "50,M,N,5,A\n" * 200 + f"60,M,{word},5,A"
    with pytest.raises(UnmatchedValuesError, match="1 of 204 rows") as refusal:
        read(text)
    assert refusal.value.values == (word,)
    for code in (word, "any-other"):
        assert values(read(text, values={"abstinent": {code: "no"}}))["abstinent"][-1] == "no"


@pytest.mark.parametrize(
    ("yes", "no", "woman", "man"),
    [
        ("Ja", "Nein", "weiblich", "männlich"),
        ("ja", "nee", "Vrouw", "Man"),
        ("Sí", "No", "Mujer", "Hombre"),
        ("igen", "nem", "Nő", "Férfi"),
        ("Ja", "Nej", "Kvinna", "Man"),
        ("J", "N", "K", "Mand"),
        ("Ydy", "Na", "Benyw", "Gwryw"),
    ],
)
def test_the_languages_of_the_products_countries(yes, no, woman, man):
    text = CLEAN.replace("female", woman).replace("male", man).replace("yes", yes)
    assert values(read(text.replace(",no,", f",{no},"))) == EXPECTED


def test_a_heading_may_explain_its_codes():
    text = CLEAN.replace("abstinent", "abstinent (0=yes; 1=no)").replace(",yes,", ",0,")
    assert values(read(text.replace(",no,", ",1,"))) == EXPECTED


@pytest.mark.parametrize(("female", "male"), [("1", "2"), ("M", "H")])
def test_another_coding_is_refused_until_it_is_matched_by_hand(female, male):
    text = CLEAN.replace("female", female).replace("male", male)
    with pytest.raises(UnmatchedValuesError) as refusal:
        read(text)
    assert (refusal.value.column, refusal.value.values) == ("sex", (female, male))
    assert values(read(text, values={"sex": {female: "female", male: "male"}})) == EXPECTED


def test_an_unquoted_thousands_comma_cannot_slip_into_an_empty_last_column():
    table = read(CLEAN + "50,M,N,1,234,\n")
    assert (values(table), [row.row for row in table.unusable]) == (EXPECTED, [5])


def test_yes_and_no_as_1_and_2_does_not_lose_every_no():
    with pytest.raises(UnmatchedValuesError, match="abstinent"):
        read(CLEAN.replace("yes", "1").replace("no", "2"))


def test_columns_are_matched_by_hand():
    text = CLEAN.replace("cost", "Pris").replace("setting", "Sted")
    with pytest.raises(UnmatchedColumnsError, match=r"register\.csv: .* no column 'cost'") as error:
        read(text)
    assert (error.value.columns, error.value.headings[3]) == (("cost",), "Pris")
    assert read(text, columns={"cost": "Pris"}).unrecognised_columns == ("Sted",)
    assert values(read(text, columns={"cost": "Pris", "setting": "Sted"})) == EXPECTED


def test_a_file_without_headings_does_not_have_its_records_shown():
    with pytest.raises(UnmatchedColumnsError) as error:
        read("Private name,41,F,Y,5\n")
    assert "Private" not in str(error.value)
    assert error.value.headings == ()


def test_code_pages():
    assert values(read(CLEAN.replace("Køge", "Győr").encode("cp1250")))["setting"][0] == "Győr"
    assert "Windows-1252" in read(SAVED["cp1252"]).notes[0]
    cyrillic = CLEAN.replace("Køge", "Київщина").encode("cp1251")
    with pytest.raises(InputError, match="encoding is unclear: line 2"):
        read(cyrillic)
    assert values(read(cyrillic, encoding="cp1251"))["setting"][0] == "Київщина"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (HEADER, "no rows of data"),
        (CLEAN.replace("setting", "COST"), "More than one column"),
        (f"Costs in £000\n{CLEAN}", "says 'Costs in £000'"),
        (b"<stata_dta><header>", "a Stata data file"),
        (b"\0" * 12 + b"\xc2\xea\x81\x60", "a SAS data file"),
        (b"\x1f\x8b\x08", "an R data file"),
        (CLEAN.replace("80,", '80,"open'), "Row 3 has a quotation mark"),
        (CLEAN.encode() + b"40,M,N,5,K\xf8ge", "mixes encodings: line 5"),
        (b"\xd0\xcf\x11\xe0", "old xls format"),
        (b"PK\x03\x04 xl/workbook.xml", "damaged"),
    ],
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_too_many_rows_are_refused_but_empty_ones_do_not_count():
    with pytest.raises(InputError, match="limit of 1,000,000 rows"):
        read(HEADER + "1\n" * (MAX_ROWS + 200))
    assert values(read(CLEAN + "\n" * (MAX_ROWS + 200))) == EXPECTED


@given(st.integers(0, len(CLEAN)), st.binary(max_size=6))
def test_damage_gives_a_table_or_a_message(position, noise):
    data = CLEAN.encode()
    try:
        table = read(data[:position] + noise + data[position:])
    except InputError as error:
        outcome = str(error).startswith("register.csv: ")
    else:
        outcome = all(len(column) == len(table.rows) for column in values(table).values())
    assert outcome
