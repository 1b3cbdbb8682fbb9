"""The dashboard in a real browser: redraws, the first answer, and many tabs at once.

A redraw runs from the key press or click until the answer has changed, the page has finished and
the browser has painted its charts.
"""

import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page

from tests.browser.driving import answer, choose, enter, settle, unfold, visit
from tests.browser.launching import DASHBOARD, launch_browser, serve, watched_page

from .measuring import Measurement

REPEATS = 11
TABS, CHANGES = 10, 200
# Each page's control, and a value for it.
CONTROLS = {
    "": ("Succeed unaided (%)", 4.0),
    "contracts": ("Cost a year (£)", 800_000),
    "best_use_of_a_budget": ("Budget a year (£)", 250_000),
    "mental_health": ("Cost each (£)", 4000),
    "compare_programmes": ("Total cost (€)", 28_000),
    "your_service": ("Further cost each (£)", 300),
    "second_opinion": ("Extra spend (£)", 900_000),
}
COUNTRIES = ("Germany", "Spain", "Hungary", "Netherlands", "Denmark")
DISORDERS = ("Phobias", "Eating disorder", "Bipolar disorder", "Panic disorder")

_WATCH = """() => {
    const text = () => document.querySelector('.st-key-answer')?.textContent;
    const before = text(), app = document.querySelector('[data-testid="stApp"]');
    const chartsBefore = document.querySelectorAll('[data-testid="stPlotlyChart"]').length;
    window.redrawn = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("The answer was not redrawn.")), 30000);
        let start;
        const begin = event => { if (event.key === 'Enter') start ??= event.timeStamp; };
        addEventListener('keydown', begin, true);
        addEventListener('pointerdown', event => { start ??= event.timeStamp; }, true);
        const isDrawn = chart => chart.querySelector('.main-svg .xtick');
        const check = () => {
            const charts = [...document.querySelectorAll('[data-testid="stPlotlyChart"]')];
            if (text() === before || app.dataset.testScriptState !== 'notRunning'
                || (chartsBefore && !charts.length) || !charts.every(isDrawn))
                return requestAnimationFrame(check);
            requestAnimationFrame(() => {
                const taken = performance.now() - start;
                setTimeout(() => resolve(taken), 300);
            });
        };
        check();
    });
}"""


def _redraw(page: Page, act: Callable[[], None]) -> float:
    page.evaluate(_WATCH)
    act()
    milliseconds: float = page.evaluate("window.redrawn")
    return milliseconds / 1000


def _typing(page: Page, label: str, value: float, repeats: int = REPEATS) -> float:
    box, times = page.get_by_role("spinbutton", name=label).first, []
    for step in range(1, repeats + 1):
        box.fill(f"{value * (1 + step / 20):.6g}")
        times.append(_redraw(page, lambda: box.press("Enter")))
    return statistics.median(times)


def _choosing(page: Page, label: str, options: tuple[str, ...]) -> float:
    box, times = page.get_by_role("combobox", name=label).first, []
    for option in options:
        box.click()
        box.fill(option)
        times.append(_redraw(page, page.get_by_role("option", name=option, exact=True).click))
    return statistics.median(times)


def _redraws(browser: Browser, url: str) -> Iterator[Measurement]:
    for name, (label, value) in CONTROLS.items():
        with watched_page(browser) as page:
            visit(page, f"{url}/{name}")
            yield Measurement(f"/{name}: {label}", _typing(page, label, value), target=0.3)
            if name == "mental_health":
                yield Measurement("  disorder", _choosing(page, "Disorder", DISORDERS), target=1)
                unfold(page, "Country, discounting and draws")
            yield Measurement("  country", _choosing(page, "Country", COUNTRIES), target=1)
            for heading in (
                page.locator("summary").filter(has_text=re.compile("[dD]iscounting")).all()
            ):
                if not heading.evaluate("summary => summary.parentElement.open"):
                    heading.click()
            if name == "second_opinion":
                page.get_by_text("Same discount rates").click()
            settle(page)
            rate = _typing(page, "Discount health (%)", 4.0, 5)
            yield Measurement("  discount rate", rate, target=1)


def _first_answer(browser: Browser) -> float:
    with watched_page(browser) as page:
        start = time.perf_counter()
        with serve() as url:
            page.goto(url, wait_until="commit")
            page.locator(".q-answer").wait_for()
            return time.perf_counter() - start


def _megabytes(pid: int) -> float:
    printed = subprocess.run(["ps", "-o", "rss=", "-p", str(pid)], capture_output=True, check=True)
    return int(printed.stdout) / 1000


def _many_tabs(browser: Browser, pid_file: Path) -> Iterator[Measurement]:
    """Fails on any error, and on any value that shows in a tab other than its own."""
    noting_its_pid = ("sh", "-c", f'echo $$ > "{pid_file}"; exec "$@"', "sh", *DASHBOARD)
    with serve(noting_its_pid) as url, watched_page(browser) as first:
        pid, tabs = int(pid_file.read_text(encoding="utf-8")), [first]
        tabs += [first.context.new_page() for _ in range(TABS - 1)]
        for tab in tabs:
            visit(tab, url)
        for label, start in (("Smokers", 101_000), ("Threshold (£)", 21_001)):
            boxes = [tab.get_by_role("spinbutton", name=label) for tab in tabs]
            for number, box in enumerate(boxes):
                box.fill(str(start + number))
            for box in boxes:
                box.press("Enter")
        for number, tab in enumerate(tabs):
            settle(tab)
            if not all(f"{n + number:,}" in answer(tab) for n in (101_000, 21_001)):
                raise AssertionError(f"Tab {number} shows another tab's values: {answer(tab)}")
        yield Measurement(f"Server memory with {TABS} tabs in use", _megabytes(pid), "MB")
        choose(first, "Horizon", "20 years")
        unfold(first, "Discounting and draws")
        for change in range(1, CHANGES + 1):
            # A new discount rate each time, which no cache can hold already.
            enter(first, "Discount health (%)", change / 40)
            if change % (CHANGES // 4) == 0:
                yield Measurement(f"  after {change} changes in one", _megabytes(pid), "MB")


def measurements() -> Iterator[Measurement]:
    with launch_browser() as browser:
        starts = [_first_answer(browser) for _ in range(5)]
        yield Measurement(
            "From starting the server to the first answer", statistics.median(starts), target=4
        )
        with serve() as url:
            yield from _redraws(browser, url)
        if sys.platform != "win32":
            with tempfile.TemporaryDirectory() as folder:
                yield from _many_tabs(browser, Path(folder, "pid"))
