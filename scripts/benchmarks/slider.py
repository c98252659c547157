"""Slider to painted page in Chromium, beside plotly.express."""

import statistics
import time
from collections.abc import Iterator

from playwright.sync_api import Page, sync_playwright

from ..chromium import launch
from ..serving import serving
from . import express_page
from .home_page import home_page
from .measuring import Line, against

_MOVES = 21
_DRAG_SECONDS, _FEWEST_PAINTS = 2, 10

# The clock runs from the key press to the frame after the last chart has been redrawn.
_WATCH = """() => {
  const plots = [...document.querySelectorAll(".js-plotly-plot")];
  const afterPaint = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const redrawn = (plot) => new Promise((done) => {
    const observer = new MutationObserver(() => done(observer.disconnect()));
    observer.observe(plot.querySelector(".cartesianlayer"), { subtree: true, attributeFilter: ["d"] });
  });
  addEventListener("keydown", () => {
    const start = performance.now();
    window.painted = Promise.all(plots.map(redrawn)).then(afterPaint).then(() => performance.now() - start);
  }, true);
  (async () => {
    for (window.paints = 0; ; window.paints += 1) await redrawn(plots[0]).then(afterPaint);
  })();
}"""


def _open(page: Page, url: str, plots: int) -> None:
    page.goto(url)
    page.locator(".js-plotly-plot .scatterlayer:has(.trace)").nth(plots - 1).wait_for(state="attached")
    page.wait_for_timeout(3000)
    page.evaluate(_WATCH)


def _median_move_ms(page: Page) -> float:
    times = []
    for _ in range(_MOVES):
        page.locator("#price-slider [role=slider]").press("ArrowRight")
        times.append(float(page.evaluate("window.painted")))
        # Long enough for the bands, so that each move starts from a page at rest.
        page.wait_for_timeout(1500)
    return statistics.median(times)


def _paints_a_second(page: Page) -> float:
    box = page.locator("#price-slider [role=slider]").bounding_box()
    assert box is not None
    middle = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + 10, middle)
    page.mouse.down()
    page.evaluate("window.paints = 0")
    start = time.perf_counter()
    while (done := (time.perf_counter() - start) / _DRAG_SECONDS) < 1:
        page.mouse.move(box["x"] + 10 + done * (box["width"] - 20), middle)
    paints = int(page.evaluate("window.paints"))
    page.mouse.up()
    return paints / _DRAG_SECONDS


def measure() -> Iterator[Line]:
    with sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        with serving(express_page.create_app().server) as url:
            _open(page, url, plots=9)
            express = _median_move_ms(page)
        with home_page() as url:
            _open(page, url + "?price.change=20", plots=1)
            ours, paints = _median_move_ms(page), _paints_a_second(page)
    yield against("Slider to painted home page", ours / 1000, "plotly.express callbacks", express / 1000, 8)
    yield Line(
        "Paints a second in a drag", f"{paints:.0f}", "", str(_FEWEST_PAINTS), paints >= _FEWEST_PAINTS
    )
