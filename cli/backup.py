"""Write the datasets, the library and the accounts to one file. The server may be running."""

import argparse
from pathlib import Path

from ..storage.backup import back_up
from .output import add_data_dir


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE.zip")
    add_data_dir(parser)


def run(options: argparse.Namespace) -> None:
    back_up(options.data_dir, options.file)
