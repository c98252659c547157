"""A first visit, with an empty cache, beside an empty Dash page with one chart."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from dash import Dash, dcc
from playwright.sync_api import Browser, sync_playwright

from ..chromium import launch
from ..serving import serving
from .home_page import home_page
from .measuring import Line, duration

_VISITS, _MOST_TIMES, _MOST_MB = 7, 1.5, 2.5

# The clock runs from the navigation to the frame after the chart and every slider asked for are there.
_WATCH = """window.ready = new Promise((done) => {
  const look = () => document.querySelector(".js-plotly-plot .scatterlayer .trace") && %s
    ? requestAnimationFrame(() => setTimeout(() => done(performance.now())))
    : requestAnimationFrame(look);
  look();
});"""
_TRANSFERRED = "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"


def _visit(browser: Browser, url: str, condition: str) -> tuple[float, float]:
    """Seconds, and MB by the time that the page has settled."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.add_init_script(_WATCH % condition)
        page.goto(url)
        seconds = float(page.evaluate("window.ready")) / 1000
        page.wait_for_timeout(1500)
        return seconds, float(page.evaluate(_TRANSFERRED)) / 1e6


def measure() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as no_assets:
        empty = Dash(__name__, assets_folder=str(Path(no_assets)))
        empty.layout = dcc.Graph(figure={"data": [{"x": [1, 2], "y": [1, 2]}]})
        with sync_playwright() as playwright, serving(empty.server) as empty_url, home_page() as url:
            browser, slider = launch(playwright), 'document.querySelector("#price-slider [role=slider]")'
            # In turn, so that both meet the same machine. The first pair warms the servers.
            _, *visits = [
                (*_visit(browser, url, slider), *_visit(browser, empty_url, "true"))
                for _ in range(_VISITS + 1)
            ]
    seconds, megabytes, empty_seconds, empty_megabytes = map(statistics.median, zip(*visits, strict=True))
    yield Line(
        "First visit, until the sliders work",
        f"{duration(seconds)}, {seconds / empty_seconds:.2f} times as long",
        f"An empty Dash page with one chart: {duration(empty_seconds)}",
        f"{_MOST_TIMES} times",
        seconds <= _MOST_TIMES * empty_seconds,
    )
    yield Line(
        "What it transfers",
        f"{megabytes:.1f} MB",
        f"{empty_megabytes:.1f} MB",
        f"{_MOST_MB} MB",
        megabytes <= _MOST_MB,
    )
