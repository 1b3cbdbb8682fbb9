from tests.support import AWKWARD_NAME

from .driving import answer, charts, enter, go_to, open_tab, settle, value_of, visit


def click(page, text):
    page.get_by_test_id("stSidebar").get_by_text(text, exact=True).click()
    settle(page)


def test_each_model_has_its_diagram_inputs_and_validation(page, server):
    visit(page, f"{server}/evidence")
    main = page.get_by_test_id("stMain")
    for model in ("Danish", "Swedish", "Mental health", "Life-course", "EQUIPTMOD"):
        click(page, model)
        assert "independent figures, " in answer(page)
        assert "Dead" in page.get_by_test_id("stGraphVizChart").locator("svg").text_content()
    open_tab(page, "Inputs")
    enter(page, "Search the inputs", "COPD assumed")
    assert "Quality of life lost with COPD" in main.inner_text()
    assert "Varenicline" not in main.inner_text()
    open_tab(page, "Against published results")
    (chart,) = charts(page)
    assert all(role in chart for role in ("Check", "Fitted", "Differs"))
    assert "57,834" in main.inner_text()


def test_an_analysts_own_draws_give_the_frontier_the_plane_and_the_curves(page, server, tmp_path):
    rows = [f"{n};A;0;0\n{n};{AWKWARD_NAME};100;0,0{n % 10}" for n in range(1, 101)]
    file = tmp_path / "draws.csv"
    file.write_text("\n".join(["draw;strategy;cost;effect", *rows]), encoding="utf-8")
    visit(page, f"{server}/evidence")
    click(page, "Your own results")
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_role("button", name="Remove file").wait_for()
    settle(page)
    assert f"{AWKWARD_NAME} has the highest expected net benefit. It is best in 90.0%" in answer(
        page
    )
    assert len(charts(page)) == 5
    assert AWKWARD_NAME in page.locator(".legendtext").all_text_contents()


def test_a_second_opinion_follows_its_controls_and_survives_leaving(page, server):
    visit(page, f"{server}/second_opinion")
    start = answer(page)
    assert "Your package against Current provision" in start
    click(page, "No relapse")
    assert answer(page) != start
    enter(page, "Extra spend (£)", 900_000_000)
    shown = answer(page)
    assert "is not good value" in shown
    open_tab(page, "Why they differ")
    assert "What closes the gap" in page.get_by_test_id("stMain").inner_text()
    go_to(page, "Return on investment")
    visit(page, page.url)
    go_to(page, "Second opinion")
    assert (answer(page), value_of(page, "Extra spend (£)")) == (shown, "900000000")
