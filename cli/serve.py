"""Serve the dashboard."""

import argparse
import logging
import socket
import sys
from pathlib import Path
from typing import Any

from ..model.problems import refusal
from ..storage.folder import VARIABLE, default_data_dir

_THREADS = 8


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="the address (default: this computer only)"
    )
    parser.add_argument(
        "--port", type=int, default=8050, metavar="P", help="default: 8050; 0 takes any free port"
    )
    parser.add_argument(
        "--data-dir",
        type=Path,
        metavar="D",
        default=default_data_dir(),
        help=f"where users' datasets are kept (default: ${VARIABLE}, or else %(default)s)",
    )


def run(options: argparse.Namespace) -> None:
    # Imported here so that the other commands start without Dash.
    from waitress.server import create_server

    from ..components.application import create_app
    from ..components.live.uploads import LARGEST_REQUEST

    if options.data_dir.is_file():
        raise refusal("--data-dir", "This is a file. Give a folder.")
    app = create_app(options.data_dir)
    listener = _listen(options.host, options.port)
    host, port = listener.getsockname()[:2]
    # Past its `overflow` sizes waitress spools to disk, where no respondent's record may go.
    limits: dict[str, Any] = dict.fromkeys(
        ("max_request_body_size", "inbuf_overflow", "outbuf_overflow"), LARGEST_REQUEST + 1
    )
    server = create_server(app.server, sockets=[listener], threads=_THREADS, **limits)
    # A page load briefly queues more requests than there are threads, which is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    address = f"[{host}]" if ":" in host else host
    print(
        f"Tobacco Policy Explorer is at http://{address}:{port}/ (Ctrl+C stops it)",
        file=sys.stderr,
        flush=True,
    )
    server.run()


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise refusal(
            "",
            "Cannot listen on {host}, port {port} ({reason}). Choose another --host or --port.",
            host=host,
            port=port,
            reason=str(error),
        ) from None
