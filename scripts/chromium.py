"""Find a Chromium for the browser tests, or install one: `python -m scripts.chromium`."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress

from playwright.sync_api import Browser, Playwright

from .debian import apt_install

# Without the browser's own windows, the tests take a quarter less work.
_HEADLESS = "chromium-headless-shell"


def system_chromium() -> str | None:
    """The one named by CHROMIUM, or one on the PATH."""
    names = (os.environ.get("CHROMIUM", ""), _HEADLESS, "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, filter(None, names))), None)


def launch(playwright: Playwright) -> Browser:
    """Falls back on Playwright's own build."""
    return playwright.chromium.launch(executable_path=system_chromium())


def install() -> None:
    if not (os.environ.get("CHROMIUM") or shutil.which(_HEADLESS)):
        with suppress(subprocess.CalledProcessError):
            apt_install(_HEADLESS, "fonts-liberation")
    if not system_chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    install()
