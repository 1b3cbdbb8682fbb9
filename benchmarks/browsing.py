"""Times a change on a page, in a real browser.

It runs from the key press or click until the answer has changed, the page has finished, and the
browser has painted the last change to any chart.
"""

from collections.abc import Callable

from playwright.sync_api import Page

_WATCH = """() => {
    const text = () => document.querySelector('.st-key-answer')?.textContent;
    const before = text(), app = document.querySelector('[data-testid="stApp"]');
    window.redrawn = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("The answer was not redrawn.")), 30000);
        let start, end = 0;
        const begin = event => { start ??= event.timeStamp; };
        addEventListener('keydown', begin, true);
        addEventListener('pointerdown', begin, true);
        // A message posted in a frame arrives once that frame has been painted.
        const painted = new MessageChannel();
        painted.port1.onmessage = () => { end = performance.now(); };
        const notePaint = () => requestAnimationFrame(() => painted.port2.postMessage(0));
        const charts = new MutationObserver(changes => {
            if (changes.some(({target}) => target.closest?.('.js-plotly-plot'))) notePaint();
        });
        charts.observe(app, {subtree: true, childList: true, attributeFilter: ['d']});
        const finish = () => {
            if (!end || performance.now() - end < 400) return setTimeout(finish, 100);
            charts.disconnect();
            resolve(end - start);
        };
        const check = () => {
            if (text() === before || app.dataset.testScriptState !== 'notRunning')
                return requestAnimationFrame(check);
            end = 0;
            painted.port2.postMessage(0);
            finish();
        };
        check();
    });
}"""


def redraw(page: Page, act: Callable[[], None]) -> float:
    page.evaluate(_WATCH)
    act()
    milliseconds: float = page.evaluate("window.redrawn")
    return milliseconds / 1000


def typing(page: Page, label: str, value: float) -> float:
    box = page.get_by_role("spinbutton", name=label).first
    box.fill(f"{value:.6g}")
    return redraw(page, lambda: box.press("Enter"))


def choosing(page: Page, label: str, option: str) -> float:
    box = page.get_by_role("combobox", name=label).first
    box.click()
    box.fill(option)
    return redraw(page, page.get_by_role("option", name=option).first.click)
