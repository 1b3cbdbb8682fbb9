"""Whatever happens to one category of a register, the answer never changes unnoticed."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model.analyses.register.cautions import warnings
from model.analyses.register.wording import answer
from model.inputs.tables import UnclearError
from tests.registers import analysed

from .test_properties import examples

CATEGORIES = {
    "Ward": ("North", "South", "East"),
    "Age band": ("18-34", "35-44", "45-59", "60 and over"),
    "Gender": ("Female", "Male"),
    "4 week outcome": ("Quit CO", "Quit", "Not quit", "Not known", "Not quit"),
    "Cost": ("120", "180", "240.5"),
    "Cigarettes": ("5", "10", "15", "20", "30", "40", "12"),
}
ROWS = [{name: each[n % len(each)] for name, each in CATEGORIES.items()} for n in range(70)]
# Another true value, such as Male for Female, would only make a different register.
SYNONYMS = {
    "Female": ("F", "Kvinde", "WOMAN", "Not stated"),
    "Male": ("m", "Hombre", ""),
    "Quit CO": ("Quit (CO verified)", "CO validated"),
    "Quit": ("Self-reported quit", "Sí"),
    "Not quit": ("Relapsed", "nej", "0", "NA"),
    "Not known": ("", "#NULL!", "Lost to follow-up"),
    "60 and over": ("60+",),
}
NONSENSE = ("Total", "Source: x", "*", "#DIV/0!", "-99", "2e999", "a,b", "X", "5%")


@st.composite
def changes(draw):
    column = draw(st.sampled_from(list(CATEGORIES)))
    old = draw(st.sampled_from(CATEGORIES[column]))
    at = draw(st.integers(0, len(old)))
    new = st.one_of(
        st.sampled_from(SYNONYMS.get(old, ("",))),
        st.sampled_from(NONSENSE),
        st.text("qxzß§ ", min_size=1, max_size=4).map(lambda typo: f"{old[:at]}q{typo}{old[at:]}"),
    )
    return column, old, draw(new), draw(st.booleans())


def figures(result):
    everyone = result.grouping.everyone
    counts = everyone.participants, everyone.followed_up, everyone.abstinent, everyone.mean_cost
    return (*counts, result.increment(1, 0).effect, result.increment(1, 0).cost)


@pytest.mark.no_cover
@settings(examples, max_examples=2 * examples.max_examples)
@given(changes())
def test_it_gives_the_same_answer_or_a_question_or_a_warning(usual, change):
    column, old, new, comes_last = change
    # A blank says truly that an optional figure was not recorded.
    if (column, new) == ("Cigarettes", ""):
        return
    rows = sorted(ROWS, key=lambda row: comes_last and row[column] == old)
    rows = [row | {column: new} if row[column] == old else row for row in rows]
    try:
        result = analysed(rows, draws=1)
    except UnclearError as question:
        assert question.setting in ("values", "decimal_mark")  # noqa: PT017
        return
    if figures(result) != pytest.approx(figures(usual)):
        # The conversion to a year is always given, and changes with the figures.
        new_warnings = set(warnings(result)) - set(warnings(usual))
        assert [each for each in new_warnings if "still stopped at a year" not in each]
    if len(result.register) < len(ROWS):
        assert f"leaving out {len(ROWS) - len(result.register)} of" in answer(result)


@pytest.fixture(scope="module")
def usual():
    return analysed(ROWS, draws=1)
