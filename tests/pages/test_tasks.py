import re

import pytest

from model import analyse, scenario_from
from model.reporting.decision_charts import Options

from .driving import Tab

pytestmark = pytest.mark.no_cover


def test_the_guides_growth_of_the_service_in_leeds():
    tab = Tab("return_on_investment").set("Area", "Leeds")
    tab.press("Clear these and start from today")
    tab.set("**Your package** changes", ["one_to_one"])
    assert "Your package changes nothing" in tab.answer
    tab.set("People a year", 1500).set("Years funded", 3)
    assert "£302,000 more a year for 3 years helps 73 more people quit" in tab.answer


def test_a_typed_cost_and_quit_rate_are_taken_as_they_are_and_show_as_shares():
    tab = Tab("return_on_investment").set("Area", "Leeds").unfold()
    tab.press("Clear these and start from today").press("Add an intervention")
    tab.set("People a year", 1000).set("Cost each (£)", 300).set("Quit rate (%)", 53)
    assert "needs the time at which it was measured" in tab.text("q-error")
    assert tab.control("People a year").value == 1000
    assert "above 30% is rare" in tab.set("Measured at", "1 year").answer
    # 53% x 16.3% last a year, less the 4% who would have quit anyway.
    assert "£300,000 more helps 46 more people quit" in tab.set("Measured at", "4 weeks").answer
    tab.set("Show shares and ratios", True)
    assert (tab.control("Reach (%)").value, tab.control("Effect (times)").value) == (3.093, 2.159)
    assert "helps 40 more people" in tab.set("Effect (times)", 2).answer


def test_todays_own_figures_apply_to_both_packages_and_wait_for_their_area():
    tab = Tab("return_on_investment").set("Area", "Leeds").press("Clear these and start from today")
    tab.unfold().set("Intervention", "one_to_one")
    tab.set("People a year", 1000).set("Cost each (£)", 500).set("Quit rate (%)", 60)
    assert "Your package changes nothing" in tab.answer
    tab.set("**Your package** changes", ["one_to_one"])
    assert "today 1,000, £500, 60%" in tab.text()
    # The first step of the rising price adds a tenth.
    assert "£275,000 more helps 29 more" in tab.set("People a year", 1500).answer
    assert "today" not in tab.set("Area", "Kent").settings
    assert "£275,000 more helps 29 more" in tab.set("Area", "Leeds").answer


def test_the_tender_as_programmes_asks_for_its_follow_up_and_keeps_its_sizes():
    tab = Tab("compare_programmes")
    tab.settings["draws"] = 20
    for nth, (size, rate, cost) in enumerate([(2400, 54.17, 900_000), (3000, 50, 1_100_000)]):
        tab.set("People", size, nth).set("Quit (%)", rate, nth).set("Total cost (€)", cost, nth)
    tab = tab.refreshed()
    assert tab.answer.startswith("When was quitting measured?")
    # 13.7% of the 200 further quits last, and 24 of the 600 further people would have quit anyway.
    assert "costs €200,000 more, helps 3.4 more people quit" in tab.press("At 4 weeks").answer
    assert (
        "For 2,400 people each, High intensity costs €20,000 less"
        in tab.set("Compare totals", False).answer
    )


def test_programmes_with_the_same_figures_keep_nothing_of_the_examples_ages():
    tab = Tab("compare_programmes")
    tab.settings["draws"] = 20
    assert "The quitters differ in age and sex" in tab.answer
    for nth in (0, 1):
        tab.set("People", 2000, nth).set("Quit (%)", 10, nth).set("Total cost (€)", 500_000, nth)
    assert "cost the same and give the same health" in tab.press("At 12+ months").answer
    assert "No ages are given" in tab.answer


def test_an_arms_own_quit_rate_is_asked_its_follow_up_once():
    tab = Tab("mental_health")
    tab.settings["draws"] = 20
    assert "costs" in tab.set("Cost each (£)", 300).answer
    assert tab.set("Quit rate (%)", 45).answer.startswith("When was quitting measured?")
    assert "above 30% is rare" in tab.press("At 12+ months").answer
    assert "above 30% is rare" not in tab.set("Quit rate (%)", 15).answer


def test_the_second_opinion_follows_the_package_or_the_contracts_until_figures_are_typed():
    tab = Tab("return_on_investment").set("Area", "Leeds").set("Threshold (£)", 25_000)
    spend, quitters = re.search(r"Spending (\S+) more helps (\d+)", tab.answer).groups()
    said = tab.go_to("second_opinion").answer
    assert f"Current provision: {quitters} more quitters a year for {spend} more" in said
    assert "£25,000 or less" in said
    assert tab.refreshed().answer == said
    tab.go_to("contracts").set("Cost a year (£)", 750_000).set("Cost a year (£)", 990_000, nth=1)
    assert "for £240,000 more" in tab.go_to("second_opinion").answer
    typed = tab.set("Extra quitters", 30).answer
    tab.go_to("contracts").set("Cost a year (£)", 800_000, nth=1)
    assert tab.go_to("second_opinion").answer == typed
    assert "for £50,000 more" in tab.press("Use my package or contract").answer


@pytest.mark.parametrize("page", ["return_on_investment", "best_use_of_a_budget", "your_service"])
def test_a_page_opens_on_the_life_course_model_with_equiptmods_result_beneath(page):
    answer = Tab(page).answer
    assert "The life-course model" in answer
    assert "EQUIPTMOD, a published model, gives" in answer


def test_a_new_country_starts_with_a_budget_that_buys_as_much():
    tab = Tab("best_use_of_a_budget").set("Area", "Leeds")
    assert tab.settings["budget"]["amount"] == 250_000
    # £3.60 for each of about two million smokers, at 160 to 480 forints to the pound.
    assert 1.1e9 < tab.set("Country", "Hungary").settings["budget"]["amount"] < 3.5e9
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


def test_an_arms_own_cost_drops_the_example_trials_standard_error_but_not_the_users():
    tab = Tab("mental_health")
    tab.settings["draws"] = 20
    tab.set("Cost each (£)", 60)
    assert ["cost_se" in arm for arm in tab.settings["arms"]] == [False, True]
    tab.unfold().set("Cost's standard error", 5).set("Cost each (£)", 70)
    assert tab.settings["arms"][0]["cost_se"] == 5
