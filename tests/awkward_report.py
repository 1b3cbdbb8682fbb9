"""A report with every kind of block, too much of each, and the worst names that users type."""

import math

import numpy as np

from model import InputError
from model.decision.estimates import Estimate
from model.inputs.parameters import Inputs, Parameter
from model.reporting.charts import (
    ORANGE,
    RED,
    Axis,
    Bar,
    Bars,
    HeatMap,
    Intervals,
    Map,
    Plot,
    Series,
    Tile,
)
from model.reporting.numbers import cell
from model.reporting.report import Figure, Rating, Report, Reversal, Section, Step, Topic, Value
from model.reporting.tables import Cell, Table
from tests.support import AWKWARD_NAME

NAMES = ("=1+1", "{=2+2}", "https://example.org/", "<r>x</r>", AWKWARD_NAME, "<script>a</script>")
CONTROL = "bell\x07 nul\x00 tab\x0b \ud800 end"
LONG = "A very long name for an option that somebody typed " * 2 + "W" * 18
FAILURE = "The rate is 7. It must be from 0 to 1."


def _refuse():
    raise InputError(FAILURE)


def _charts():
    x, names, as_money = np.arange(5.0), (*NAMES, CONTROL, LONG), Axis("=Cost", "£")
    series = (
        Series(NAMES[0], "band", x, x, upper=x + 2),
        Series(NAMES[1], "line", x, [1, 2, math.nan, 4, 5]),
        Series(NAMES[2], "dashed", x, 5 - x, ORANGE),
        Series(NAMES[3], "guide", [2, 2], [0, 6], RED),
        Series(CONTROL, "cloud", x + 0.5, x / 2, in_legend=False),
        Series(NAMES[5], "marker", [3], [3.25], ORANGE),
    )
    values = np.arange(8.0) * 1000 - 2500
    many = np.arange(30.0)
    scores = np.array([[-1, -0.2, 0.5], [-0.5, 0.3, 1]])
    cells = [[cell(score * 4321) for score in row] for row in scores]
    return [
        Plot("Lines", CONTROL, Axis(NAMES[0]), as_money, series, ("a", "b", "c", "d")),
        Bars("Bars", "Two bars.", as_money, names, (Bar(NAMES[0], values), Bar("B", -values, RED))),
        Intervals("Forest", "Intervals.", as_money, names, values, values - 900, values + 400, 0),
        Bars(
            "Tornado",
            "",
            as_money,
            names,
            (Bar("Low", values), Bar("High", values[::-1], RED)),
            1000,
        ),
        HeatMap("Heat", "Cells.", NAMES[0], NAMES[1], NAMES[:3], NAMES[3:5], cells, scores),
        Intervals("Many", "", as_money, [f"Group {n}" for n in many], many, many - 1, many + 1, 0),
    ]


def _map():
    return Map(
        "Map",
        "Tiles.",
        NAMES[0],
        [Tile(name, i, i % 3, Cell(name, i), ORANGE, i == 1) for i, name in enumerate(NAMES)],
        {ORANGE: NAMES[1]},
        NAMES[2],
    )


def _tables():
    never = Cell("year 9", 9, (7, math.inf), "year 7 to never")
    rows = [[name, cell(Estimate(1234.5678, (1000.25, 2000.75))), never] for name in NAMES]
    return [
        Table(CONTROL, ("Name", "Amount", "Pays back"), rows),
        Table("Long: a/b [c]", ("Row", "N"), [[f"Row {n}", cell(n)] for n in range(200)]),
        Table("Wide", ("", *(f"Option {n}" for n in range(20))), [[LONG, *map(cell, range(20))]]),
        Table("Empty", ("Nothing", "Here"), []),
    ]


def awkward_report():
    follow_up = Bars("Follow-up", "", Axis("N"), ["a"], (Bar("n", [1]),))
    return Report(
        title=NAMES[0],
        context=f"{LONG} against {LONG} · {CONTROL}",
        answer=f"{LONG} is better than {LONG}, and {AWKWARD_NAME}.",
        verdict=f"{NAMES[5]} {LONG} {LONG}",
        figures=(
            Figure(NAMES[1], LONG, CONTROL),
            *[Figure("Cost", "HUF\xa0123,000", "1 to 2")] * 4,
        ),
        sections=(
            Section("Charts", lambda: [NAMES[0], *_charts()]),
            Section("Place", lambda: [NAMES[1], _map()], has_lead=True),
            Section("Charts", lambda: [*_tables(), LONG * 8]),
            Section("Refused", _refuse),
            Section("Later", lambda: [follow_up, Table("Extra", ("Only",), [["here"]])], True),
        ),
        warnings=(LONG * 2,) * 4,
        caveats=(*NAMES, *(LONG * 3,) * 20),
        inputs=Inputs([Parameter("key", NAMES[0], 0.25, "share", source=NAMES[2], note=CONTROL)]),
        rating=Rating(Value.DOUBTFUL, LONG),
        reversal=Reversal(f"{NAMES[5]} {LONG}"),
        story=(
            Step("Answer", lambda: ["", *_charts()[1:]], Topic.DECISION),
            Step(NAMES[0], lambda: [NAMES[3], *NAMES, *_charts()]),
            Step("Table", lambda: [CONTROL, *_tables()], Topic.RISKS),
            Step("Refused", _refuse),
        ),
        options=_tables,
        stamp=(("Version", "1"), ("Seed", "77")),
    )
