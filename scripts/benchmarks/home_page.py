"""The app as `serve` runs it, in a process of its own, with an empty data folder."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..servers import free_port, running


@contextmanager
def home_page() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        port, app = free_port(), Path(__file__).parents[2] / "app.py"
        command = [sys.executable, str(app), "--port", str(port), "--data-dir", f"{folder}/data"]
        with running(command, port, Path(folder, "log")):
            yield f"http://127.0.0.1:{port}/"
