import os
from contextlib import ExitStack

import pytest

from .launching import NO_BROWSER, find_browser, launch_browser, serve, watched_page


@pytest.fixture(scope="session")
def browser():
    if find_browser() is None:
        if os.environ.get("QUITROI_REQUIRE_BROWSER"):
            pytest.fail(NO_BROWSER, pytrace=False)
        pytest.skip(NO_BROWSER)
    with launch_browser() as launched:
        yield launched


@pytest.fixture(scope="session")
def server(browser):
    """The URL of a dashboard that tests share. Without a browser, none is started."""
    with serve() as url:
        yield url


@pytest.fixture
def start_server(browser):
    """Starts a dashboard that nobody has visited, and gives its URL. Arguments as for serve."""
    with ExitStack() as servers:
        yield lambda *args, **options: servers.enter_context(serve(*args, **options))


@pytest.fixture
def page(browser):
    """A blank page, which fails the test if it uses the network or shows an exception."""
    with watched_page(browser) as watched:
        yield watched
