"""Add, change or remove an account, for --access passwords. With no name, list them."""

import argparse
import getpass
import sys

import pandas as pd

from ..model.problems import refusal
from ..storage.accounts import Accounts
from .output import add_data_dir, write_csv


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME")
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--editor", action="store_true", help="may upload, save and delete (default: a viewer)")
    what.add_argument("--remove", action="store_true")
    add_data_dir(parser)


def run(options: argparse.Namespace) -> None:
    accounts = Accounts(options.data_dir)
    if options.name is None:
        rows = [(user.name, "editor" if user.is_editor else "viewer") for user in accounts.users()]
        write_csv(pd.DataFrame(rows, columns=["name", "role"]))
    elif options.remove:
        accounts.remove(options.name)
    else:
        accounts.put(options.name, _password(), is_editor=options.editor)
        print(f"{options.name} is {'an editor' if options.editor else 'a viewer'}.", file=sys.stderr)


def _password() -> str:
    """Never a flag, which other users of the machine could read."""
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass.getpass()
    if password != getpass.getpass("Again: "):
        raise refusal("", "The two passwords differ. Try again.")
    return password
