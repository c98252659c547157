"""Build the Dash app."""

from pathlib import Path

import flask
import numpy as np
from dash import Dash

from ..model import Dataset, Scenario, project
from ..storage.datasets import DatasetStore
from ..storage.folder import default_data_dir
from .data.workspace import DataPage
from .live import callbacks
from .live.cache import ResultCache
from .live.frame import TITLE
from .live.jobs import Jobs
from .live.workspace import Site, Workspace
from .scenarios.workspace import ScenariosPage
from .therapies.workspace import TherapiesPage

_PAGES: tuple[type[Workspace], ...] = (ScenariosPage, TherapiesPage, DataPage)
PAGES = {page.path: page for page in _PAGES}

_ASSETS = Path(__file__).parents[1] / "assets"
# A view or a simulation is under 200 kB, so the caches stay within about 60 MB.
_CACHED_VIEWS, _CACHED_JOBS = 256, 64


def create_site(server: flask.Flask, data_dir: Path | None = None) -> Site:
    return Site(
        DatasetStore(data_dir or default_data_dir()),
        ResultCache(server, _CACHED_VIEWS),
        Jobs(ResultCache(server, _CACHED_JOBS)),
    )


def create_app(data_dir: Path | None = None) -> Dash:
    """Users' datasets are kept in `data_dir`."""
    server = flask.Flask(__name__, static_folder=None)
    site = create_site(server, data_dir)
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]  # Dash takes a Flask app; its annotation omits that.
        assets_folder=str(_ASSETS),
        title=TITLE,
        update_title=None,
        serve_locally=True,
        enable_mcp=False,
    )
    app.layout = callbacks.shell()
    callbacks.register(app, site, PAGES)
    server.add_url_rule("/healthz", "healthz", lambda: _health(next(iter(site.datasets.values()))))
    server.before_request(_refuse_unknown_paths)
    return app


def _health(dataset: Dataset) -> tuple[flask.Response, int]:
    one_year = project(dataset, Scenario(horizon=dataset.base_year + 1))
    computes = bool(np.isfinite(one_year.share().value).all())
    return flask.jsonify(status="ok" if computes else "failing"), 200 if computes else 503


def _refuse_unknown_paths() -> None:
    """Dash answers every path with the app, which would let a mistyped health check pass."""
    rule, arguments = flask.request.url_rule, flask.request.view_args or {}
    if rule and rule.rule == "/<path:path>" and arguments["path"] not in PAGES:
        flask.abort(404)
