"""The server's memory, with many tabs and many changes. Not on Windows."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser

from tests.browser.driving import answer, choose, enter, settle, unfold, visit
from tests.browser.launching import DASHBOARD, launch_browser, serve, watched_page

from .measuring import Measurement

TABS, CHANGES = 10, 200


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
    if sys.platform != "win32":
        with launch_browser() as browser, tempfile.TemporaryDirectory() as folder:
            yield from _many_tabs(browser, Path(folder, "pid"))
