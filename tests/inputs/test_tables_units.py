"""A unit in a heading is honoured or asked about, and dates settle their own order."""

import datetime as dt

import pytest

from model.analyses.register.columns import AGE, COST, FURTHER
from model.inputs.tables import Column, Kind, Matching, UnclearError, read_table

CIGARETTES = FURTHER[0]


def read(column, heading, cell, **matching):
    data = f'n;"{heading}"\n1;{cell}'.encode()
    return read_table(data, "a.csv", [column], Matching({column.name: heading}, **matching))


@pytest.mark.parametrize(
    ("column", "headings", "expected"),
    [
        (COST, "Cost (£)|Cost (2023/24 £)|cost_12m|Cost (per person)|Cost (3.5%)", 420),
        (COST, "Cost (£000)|Cost (kSEK)|Cost, Tsd. €|Cost in thousands|Cost (×1,000)|cost_k", 42e4),
        (COST, "Cost (MSEK)|Cost £m|Cost (mio. kr.)|Cost (10^6)|Cost (DKK million)", 42e7),
        (COST, "Cost (pence)|Cost (øre)", 4.2),
        (CIGARETTES, "Cigarettes (per week)|cigs/wk|weekly_cigarettes", 60),
        (AGE, "Age (months)", 35),
    ],
)
def test_known_units_are_honoured(column, headings, expected):
    for heading in headings.split("|"):
        assert read(column, heading, 420).numbers[column.name] == pytest.approx([expected]), heading


@pytest.mark.parametrize(
    ("column", "heading"),
    [
        *((COST, f"Cost ({unit})") for unit in ("per visit", "per 1,000", "mil", "%", "100k")),
        *((CIGARETTES, f"Smoked ({unit})") for unit in ("packs a day", "last 7 days")),
    ],
)
def test_other_units_are_asked_about(column, heading):
    with pytest.raises(UnclearError, match="has a unit") as question:
        read(column, heading, 4)
    assert (question.value.setting, question.value.column) == ("scales", column.name)
    assert read(column, heading, 4, scales={column.name: 5}).numbers[column.name] == [20]


def test_what_is_not_read_as_a_unit_is_listed_and_a_row_of_units_counts():
    assert read(COST, "Cost (NHS)", 4).notes == ("'(NHS)' in 'Cost (NHS)' was not read as a unit.",)
    assert read(COST, "Cost", "£000\n2;4").numbers["cost"] == [4000]


def dates(*rows, **matching):
    columns = [Column("a", Kind.DATE), Column("b", Kind.DATE, required=False, blank_allowed=True)]
    table = read_table("\n".join(["a;b", *rows]).encode(), "a.csv", columns, Matching(**matching))
    return str(dt.date(1970, 1, 1) + dt.timedelta(table.numbers["a"][0]))


@pytest.mark.parametrize(
    "rows",
    [
        ("03/02/1968", "25/10/1968"),
        ("2/3/1968", "10/25/1968"),
        ("03.02.1968;25.10.2025",),
        ("03/02/68", "25/10/68"),
        ("68-02-03",),
        ("1968-02-03 00:00:00",),
        ("3rd February 1968",),
        ("Sat, Feb 3, 1968",),
        ("03-Feb-68",),
        ("19680203",),
        ("24871",),
    ],
)
def test_dates_are_settled_by_their_form_their_column_or_their_table(rows):
    assert dates(*rows) == "1968-02-03"


@pytest.mark.parametrize("others", [(), ("25/10/1968", "10/25/1968")])
def test_dates_that_nothing_settles_are_asked_about(others):
    with pytest.raises(UnclearError, match="the date '03/02/1968'"):
        dates("03/02/1968", *others)
    assert dates("03/02/1968", *others, date_order="month") == "1968-03-02"
