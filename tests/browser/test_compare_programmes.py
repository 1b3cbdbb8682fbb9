from .driving import answer, ask, charts, choose, open_tab, press, settle, visit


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


def test_it_opens_on_the_trial_and_shows_each_analysis(page, server):
    open_page(page, server)
    figures = page.locator(".q-figures").bounding_box()
    assert figures["y"] + figures["height"] < 768
    assert "€3,790 for each QALY" in answer(page)
    assert len(charts(page)) == 2
    for tab, text in (
        ("Follow-up and sex", "low cost and low risk"),
        ("Who saves", "Savings by kind of cost and by disease"),
        ("For analysts", "Recent Swedish data only (J)"),
    ):
        open_tab(page, tab)
        assert text in main_text(page)
    ask(page, "Person by person")
    assert "How much people differ" in main_text(page)
    open_tab(page, "Value for money")
    choose(page, "Follow-up", "1 year")
    assert "€919 for each QALY" in answer(page)
    choose(page, "Whose costs", "Health care")
    assert "so the model's own are used" in main_text(page)
    assert "back to health care" in answer(page)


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
