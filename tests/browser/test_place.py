from .driving import answer, charts, choose, go_to, open_tab, settle, visit


def test_cumberland_is_picked_once_and_survives_the_menu_and_a_refresh(page, server):
    visit(page, server)
    choose(page, "Area", "Cumberland")
    open_tab(page, "Your area")
    assert "Buckinghamshire" in charts(page)[0]
    go_to(page, "Second opinion")
    assert "Cumberland" in answer(page)
    page.reload()
    settle(page)
    go_to(page, "Contracts")
    assert "Cumberland" in answer(page)
