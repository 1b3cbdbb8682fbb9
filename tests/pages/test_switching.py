"""Whatever a switch takes out of use is there on switching back, even after a refresh."""

import pytest

from tests.support import ROOT

from .driving import Tab

pytestmark = pytest.mark.no_cover

# Written by commit 435a5b8, whose addresses held these inputs in three other shapes.
_STORED = (ROOT / "tests/fixtures/addresses-with-inputs-set-aside.txt").read_text(encoding="utf-8")
OTHER_COUNTRY, OTHER_MODEL_AND_KIND, OWN_COUNTRY = (line.split() for line in _STORED.splitlines())


def test_an_older_address_keeps_another_countrys_inputs():
    tab = Tab(*OTHER_COUNTRY).refreshed()
    assert "Germany" in tab.answer
    tab.set("Country", "England")
    assert (tab.settings["area"], tab.settings["threshold"]) == ("Leeds", 31_000)


def test_an_older_address_keeps_another_models_and_kinds_inputs():
    tab = Tab(*OTHER_MODEL_AND_KIND).set("Enter programmes as", "Quitters by age and sex")
    assert tab.settings["programmes"][0]["cost"] == 12_345
    assert tab.set("Model", "Swedish").settings["perspective"] == "health_care"


def test_an_older_address_keeps_a_users_own_country_and_its_stand_in():
    tab = Tab(*OWN_COUNTRY).set("Country", "Wales (your data)")
    assert "Wales" in tab.answer
    assert tab.unfold().press("Remove my country").settings["area"] == "Kent"


@pytest.fixture
def trial():
    tab = Tab("mental_health")
    tab.settings["draws"] = 20
    return tab.unfold()


def test_a_typed_value_and_a_trials_qalys_come_back_after_a_refresh(trial):
    trial.set("The trial measured QALYs", True).set("QALYs in the trial", 0.61)
    arms = [dict(arm) for arm in trial.settings["arms"]]
    trial.set("Value of a quitter", "Your own").set("QALYs gained", 0.77)
    trial.set("Value of a quitter", "The model's").set("The trial measured QALYs", False)
    assert "qalys" not in trial.settings["arms"][0]
    tab = trial.refreshed().unfold()
    tab.set("Value of a quitter", "Your own").set("The trial measured QALYs", True)
    assert tab.settings["value_per_quitter"]["qalys"] == 0.77
    assert tab.settings["arms"] == arms


def test_equation_1_comes_back(trial):
    switch = "Work out costs from hospital admissions (the paper's Equation 1)"
    trial.open_tab("Costs and quality of life").set(switch, True).set("Head count", 4321.0)
    assert "attributable_cost" not in trial.set(switch, False).settings
    assert trial.set(switch, True).settings["attributable_cost"]["groups"][0]["people"] == 4321


def test_a_reset_clears_what_was_set_aside():
    tab = Tab("contracts").set("Cost a year (£)", 123.0).set("Country", "Spain")
    tab.press("Reset to defaults").set("Country", "Spain").set("Country", "England")
    assert tab.settings["contracts"][0]["cost"] == 107_672_906


def test_programmes_take_an_early_follow_up_as_arms_do():
    tab = Tab("compare_programmes")
    tab.settings["draws"] = 20
    tab.set("Follow-up", "1 year").set("Quits measured at", "4 weeks")
    assert "only the 50% expected" in tab.set("Of those, still stopped at a year (%)", 50.0).answer


def test_a_notice_stays_until_the_inputs_change():
    tab = Tab("second_opinion", "1.damaged")
    assert "cut short or damaged" in tab.run().text("q-error")
    assert not tab.set("Extra spend (£)", 123.0).text("q-error")


def test_a_place_and_its_package_stay_when_the_model_changes_and_each_model_keeps_its_own():
    tab = Tab("return_on_investment")
    tab.settings["draws"] = 20
    tab.set("Area", "Leeds").set("Threshold (£)", 25_000).unfold()
    tab.set("Quitters come from", "The most deprived fifth")
    ours = tab.set("Smokers who quit anyway each year (%)", 2).answer
    theirs = tab.set("Model", "Swedish").answer
    assert "Leeds" in theirs
    assert "£25,000 per QALY" in theirs
    tab = tab.set("Country", "Germany").set("Model", "Life-course").refreshed()
    assert "deprived" not in tab.answer
    assert tab.set("Country", "England").answer == ours


def test_as_published_waits_while_a_model_with_no_paper_is_chosen():
    tab = Tab("return_on_investment").set("Model", "EQUIPTMOD").unfold()
    published = tab.set("As published", True).set("Threshold (£)", 31_000).answer
    assert "2024 pounds" in tab.set("Model", "Life-course").answer
    assert tab.set("Model", "EQUIPTMOD").set("As published", True).answer == published
