from contextlib import ExitStack
from functools import cache

import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.chromium import launch
from scripts.serving import serving
from tests.browser.driver import Driver, watched_page
from tobacco_explorer.components.application import create_app

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def url():
    with serving(create_app().server) as address:
        yield address


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def contexts(browser):
    """By locale. They outlast a test, so that the browser compiles Plotly once and not for every page."""
    return cache(lambda locale: browser.new_context(viewport={"width": 1366, "height": 768}, locale=locale))


@pytest.fixture
def visit(contexts, url):
    """Opens a link in a new tab."""
    with ExitStack() as tabs:

        def open_(link="", locale="en-GB", chart=True):
            page = tabs.enter_context(watched_page(contexts(locale), url))
            page.goto(link if link.startswith(url) else url + link)
            return Driver(page).settled(chart=chart)

        yield open_
