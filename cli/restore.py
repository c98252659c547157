"""Fill an empty data folder from a backup."""

import argparse

from ..storage.backup import restore
from .backup import add_arguments

__all__ = ["add_arguments", "run"]


def run(options: argparse.Namespace) -> None:
    restore(options.file, options.data_dir)
