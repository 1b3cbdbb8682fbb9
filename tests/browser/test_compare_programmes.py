from tests.support import AWKWARD_NAME

from .driving import answer, charts, choose, enter, open_tab, press, settle, unfold, value_of, visit


def open_page(page, server):
    visit(page, f"{server.rstrip('/')}/compare_programmes")


def main_text(page):
    return page.get_by_test_id("stMain").inner_text()


def box(page, programme, label):
    return page.locator(f".st-key-programme-{programme}").get_by_role("spinbutton", name=label)


def enter_for(page, programme, label, value):
    box(page, programme, label).fill(str(value))
    box(page, programme, label).press("Enter")
    settle(page)


def enter_as(page, form):
    page.get_by_text(form, exact=True).click()
    settle(page)


def test_it_opens_on_the_trial_and_shows_each_analysis(page, server):
    open_page(page, server)
    figures = page.locator(".q-figures").bounding_box()
    assert figures["y"] + figures["height"] < 768
    assert "€3,790 for each QALY" in answer(page)
    assert len(charts(page)) == 2
    for tab, text in (
        ("Follow-up and sex", "low cost and low risk"),
        ("Who saves", "Savings by kind of cost and by disease"),
        ("Analyses A–J", "J: recent Swedish data only"),
        ("Individuals", "How much people differ"),
    ):
        open_tab(page, tab)
        assert text in main_text(page)
    open_tab(page, "Value for money")
    choose(page, "Follow-up", "1 year")
    assert "€919 for each QALY" in answer(page)
    choose(page, "Whose costs", "Health care")
    assert "so the model's own are used" in main_text(page)
    assert "back to health care" in answer(page)


def test_money_and_the_form_of_entry_convert_and_lose_nothing(page, server):
    open_page(page, server)
    enter_for(page, 1, "Total cost", 120000.5)
    euros = answer(page)
    choose(page, "Money", "Kronor")
    assert "2018 Swedish kronor" in answer(page)
    assert value_of(page, "Threshold (SEK)") == "512913"
    enter_as(page, "Trial arms")
    assert "a person" in answer(page)
    choose(page, "Money", "Euros")
    visit(page, page.url)
    enter_as(page, "Quitters by age and sex")
    assert box(page, 1, "Total cost").input_value() == "120000.5"
    assert answer(page) == euros


def test_three_programmes_in_germany_through_each_model(page, server):
    open_page(page, server)
    choose(page, "Country", "Germany")
    press(page, "Add a programme")
    enter(page, "Programme 3", AWKWARD_NAME)
    enter_for(page, 2, "Quit (%)", 20)
    enter_for(page, 2, "Total cost", 200000)
    answers = [answer(page)]
    assert f"{AWKWARD_NAME} against Low intensity" in answers[0]
    assert "23 more people quit" in answers[0]
    assert "Germany" in answers[0]
    for model in ("EQUIPTMOD", "Mental health", "Danish", "Swedish"):
        choose(page, "Model", model)
        answers.append(answer(page))
    assert len(set(answers)) == 4
    assert answers[-1] == answers[0]
    unfold(page, "Sensitivity, discounting and draws")
    choose(page, "Sensitivity analysis", "G: low cost, low risk")
    assert "for a sensitivity analysis" in answer(page)


def test_who_quit_can_be_edited_and_an_impossible_count_is_kept(page, server):
    open_page(page, server)
    page.get_by_role("button", name="Who quit").last.click()
    settle(page)
    grid = page.get_by_role("dialog").locator(".dvn-scroller")
    # The second row's long-term count. The grid is a canvas, so it has no cells to find.
    grid.dblclick(position={"x": grid.bounding_box()["width"] - 40, "y": 88})
    cell = page.locator(".gdg-clip-region input")
    cell.fill("6")
    cell.press("Enter")
    settle(page)
    press(page, "Done")
    assert "15 more people quit" in answer(page)
    enter_for(page, 1, "People", 20)
    assert "27 quitters, and people is 20" in page.locator(".q-error").inner_text()
    assert box(page, 1, "People").input_value() == "20"
