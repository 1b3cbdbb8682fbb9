import pytest

from model import analyse, scenario_from
from model.reporting.decision_charts import Options

from .driving import Tab


def test_the_guides_doubling_in_leeds():
    tab = Tab("return_on_investment").set("Area", "Leeds")
    tab.press("Clear these and start from today")
    tab.set("**Your package** changes", ["varenicline", "group"])
    for box in tab.app.number_input:
        if box.label == "Reach (%)":
            box.set_value(2 * box.value)
    assert (
        "£283,000 more helps 88 more people quit. It is good value, but does not pay"
        in tab.run().answer
    )
    assert "88 more people quit and pays for itself in year" in tab.set("Model", "EQUIPTMOD").answer


@pytest.mark.parametrize("page", ["return_on_investment", "best_use_of_a_budget", "your_service"])
def test_a_page_opens_on_the_life_course_model_with_equiptmods_result_beneath(page):
    answer = Tab(page).answer
    assert "The life-course model" in answer
    assert "EQUIPTMOD, a published model, gives" in answer


def test_a_new_country_starts_with_a_budget_that_buys_as_much():
    tab = Tab("best_use_of_a_budget")
    assert tab.settings["budget"]["amount"] == 250_000
    assert 40e6 < tab.set("Country", "Hungary").settings["budget"]["amount"] < 120e6
    tab.open_tab("Assumptions")
    assert "quitting.attempt_rate" in tab.text()


def test_current_provision_keeps_its_colour_on_the_budget_page():
    packages, budget = (
        analyse(scenario_from(extra | {"area": "Leeds", "draws": 2}))
        for extra in ({}, {"budget": {"amount": 1000, "extra": True}})
    )
    assert [Options.of(budget).colour(i) for i in (0, 1)] == [
        Options.of(packages).colour(i) for i in (1, 2)
    ]
    assert budget.names[0] == packages.names[1]
