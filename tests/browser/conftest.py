import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.chromium import launch
from scripts.serving import serving
from tests.browser.driver import Driver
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


@pytest.fixture
def visit(browser, url):
    """Opens a link. Any script error, or any request to another host, fails the test."""
    contexts, faults = [], []

    def open_(link="", locale="en-GB", chart=True):
        contexts.append(browser.new_context(viewport={"width": 1366, "height": 768}, locale=locale))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: request.url.startswith(url) or faults.append(request.url))
        page.goto(link if link.startswith(url) else url + link)
        return Driver(page).settled(chart=chart)

    yield open_
    for context in contexts:
        context.close()
    assert faults == []
