import json

import pytest

from model import InputError
from model.analyses.running import report_of
from model.inputs.money import Prices
from model.reporting.charts import Chart
from model.reporting.numbers import chance, money, number
from model.reporting.render.html_tables import table_html
from model.reporting.render.plotly_figures import figure
from model.reporting.tables import Table
from tests.support import AWKWARD_NAME, package, result_of, with_changes

POUNDS = Prices("england", "GBP", 2024)


def blocks_of(report):
    return [block for section in report.sections for block in section.build()]


@pytest.mark.parametrize(
    ("amount", "text"),
    [
        (0, "£0"),
        (1.764, "£1.76"),
        (293.57, "£294"),
        (45_678, "£45,700"),
        (999_600, "£1m"),
        (-1_234_567, "−£1.23m"),
        (-0.001, "£0"),
    ],
)
def test_money_is_rounded(amount, text):
    assert money(amount, POUNDS) == text


def test_small_numbers_and_chances_are_not_rounded_to_certainty():
    assert (number(0.001234), chance(1), chance(0.004)) == ("0.00123", "over 99%", "under 1%")


@pytest.mark.parametrize(
    ("change", "answer", "verdict"),
    [
        (
            {"use": "gp_advice", "reach": 0.3},
            "pays for itself in year",
            "saves money and improves health",
        ),
        (
            {"use": "telephone", "reach": 0.1},
            "does not pay for itself",
            "for each QALY gained, which is good value",
        ),
        (
            {"use": "telephone", "reach": 0.0},
            "fewer people will quit",
            "for each QALY lost, which is not good value",
        ),
        ({"use": "gp_advice", "reach": 0.0}, "less means that", "no more health"),
        ({"use": "varenicline", "unit_cost": 500}, "unchanged", "no more health"),
        ({"use": "varenicline", "unit_cost": 1}, "less leaves", "saves money for equal health"),
        ({"use": "tax_rise", "reach": 0.0}, "changes nothing", "cost the same"),
    ],
)
def test_each_quadrant_has_its_own_words(change, answer, verdict):
    report = report_of(with_changes(change))
    assert answer in report.answer
    assert verdict in report.verdict
    assert "−" not in report.figures[-1].text


@pytest.mark.parametrize(
    "settings",
    [
        {"smokers": 0},
        {"unaided_success": 0.0},
        {"threshold": 0},
        {"draws": 1, "horizon": 1},
        {"packages": [package("Alone")]},
        {"value_per_quitter": {"cost_saved": 0, "qalys": 0}, "productivity": True},
    ],
)
def test_an_extreme_scenario_gives_a_whole_report(settings):
    report = report_of(result_of(**settings))
    for block in blocks_of(report):
        if isinstance(block, Chart):
            json.dumps(figure(block), allow_nan=False)
        elif isinstance(block, Table):
            assert not {"nan", "inf"} & {
                word for row in block.rows for c in row for word in str(c).split()
            }
    assert report.answer.endswith(".")


def test_the_headline_names_the_best_of_more_than_two_options():
    assert report_of(result_of(horizon=2)).answer.startswith(
        "Minimal investment is the best value. With Your package, spending"
    )
    assert report_of(result_of()).answer.startswith("Your package is the best value.")
    assert "best value" not in report_of(with_changes()).answer
    twins = [package("None"), *(package(name, start_from="current") for name in "AB")]
    assert report_of(result_of(packages=twins)).answer.startswith("A and B are jointly the best")


def test_a_users_name_stays_text_in_charts_and_tables():
    report = report_of(
        result_of(packages=[package("A"), package(AWKWARD_NAME, start_from="current")])
    )
    blocks = blocks_of(report)
    drawn = "".join(json.dumps(figure(block)) for block in blocks if isinstance(block, Chart))
    tables = "".join(table_html(block) for block in blocks if isinstance(block, Table))
    for text in (drawn, tables):
        assert "&lt;b&gt;$20 to $30&lt;/b&gt;" in text
        assert "<b>" not in text


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"model": "swedish"}, "savings to society"),
        ({"model": "mental-health", "disorder": "phobias"}, "Phobias"),
        ({"model": "mental-health"}, "starts at age 35"),
        ({"model": "danish"}, "not counted by this model"),
        ({"as_published": True}, "as published"),
        ({}, "fitted cost factor of 2.3, which the intervals also vary"),
        ({"country": "spain"}, "5.7 for lung cancer and 5.7 for stroke"),
        ({"inputs": {"equipt.cost.stroke": 1}}, "still multiplied by the fitted cost factor"),
        ({"inputs": {"productivity.days_absent": 1}}, "does not use your value for: Extra days"),
    ],
)
def test_a_report_says_how_it_was_set_up(settings, words):
    report = report_of(result_of(draws=20, **settings))
    details = (figure.detail for figure in report.figures)
    assert words in " ".join((report.context, *details, *report.warnings, *report.caveats))


def test_an_option_is_not_compared_with_itself():
    with pytest.raises(InputError, match="compared with itself"):
        result_of(compare="Your package", against="Your package")
