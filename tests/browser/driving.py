"""Work the dashboard as a user does. Each step returns once the page has caught up."""

from playwright.sync_api import Page

from pages.components.state.pages import PAGES, SPECIALIST

# A rerun starts a moment after its cause, so being idle counts only once it has lasted.
QUIET_MILLISECONDS = 400

_HAS_BEEN_IDLE = """quiet => {
    const app = document.querySelector('[data-testid="stApp"]');
    const idle = app?.dataset.testConnectionState === "CONNECTED"
        && app.dataset.testScriptState === "notRunning"
        && !document.querySelector(
            '[data-stale="true"], [data-testid="stSkeleton"], [data-testid="stAppSkeleton"],'
            + '[data-testid="stSpinner"], .q-chart[aria-busy]');
    window.idleSince = idle ? window.idleSince ?? performance.now() : null;
    return idle && performance.now() - window.idleSince >= quiet;
}"""


def settle(page: Page) -> None:
    """Wait until the script has finished and nothing is stale; fail if it showed an exception."""
    page.evaluate("window.idleSince = null")
    page.wait_for_function(_HAS_BEEN_IDLE, arg=QUIET_MILLISECONDS, polling=20)
    shown = page.get_by_test_id("stException").all_inner_texts()
    assert not shown, "\n".join(shown)


def visit(page: Page, url: str) -> None:
    page.goto(url)
    page.get_by_test_id("stElementContainer").first.wait_for(state="attached")
    settle(page)


def _input(page, kinds, label):
    widgets = page.locator(", ".join(f'[data-testid="{kind}"]' for kind in kinds))
    labelled = widgets.filter(has=page.get_by_text(label, exact=True))
    return labelled.locator("input").filter(visible=True)


def choose(page: Page, label: str, option: str) -> None:
    """Pick an option of a select box."""
    box = _input(page, ["stSelectbox"], label)
    box.click()
    box.fill(option)  # a long list draws only the options in view
    page.get_by_role("option", name=option, exact=True).click()
    settle(page)


def enter(page: Page, label: str, value: object) -> None:
    """Type into a number or text box."""
    box = _input(page, ["stNumberInput", "stTextInput"], label)
    box.fill(str(value))
    box.press("Enter")
    settle(page)


def open_tab(page: Page, name: str) -> None:
    page.get_by_role("tab", name=name, exact=True).click()
    settle(page)


def ask(page: Page, question: str) -> None:
    """Pick one of the sections that share the open tab."""
    page.get_by_test_id("stButtonGroup").get_by_text(question, exact=True).click()
    settle(page)


def unfold(page: Page, label: str) -> None:
    """Open an expander, unless it is open already."""
    heading = page.locator("summary").filter(has=page.get_by_text(label, exact=True))
    if not heading.evaluate("summary => summary.parentElement.open"):
        heading.click()
    settle(page)


def answer(page: Page) -> str:
    """The plain answer with its headline figures."""
    return page.locator(".st-key-answer").inner_text()


def charts(page: Page) -> list[str]:
    """The data of each chart in view."""
    return page.locator(".js-plotly-plot").evaluate_all(
        "plots => plots.filter(plot => plot.offsetParent).map(plot => JSON.stringify(plot.data))"
    )


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name).click()
    settle(page)


def value_of(page: Page, label: str) -> str:
    return _input(page, ["stNumberInput", "stTextInput"], label).input_value()


def go_to(page: Page, title: str) -> None:
    """Open a page from the menu."""
    if title in (PAGES[each] for each in SPECIALIST):
        page.get_by_test_id("stHeader").get_by_text("Specialist").filter(visible=True).click()
    page.locator("a").filter(has_text=title, visible=True).click()
    settle(page)
