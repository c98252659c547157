"""Read the tables that a command is given."""

import argparse
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TypeVar

from ..model import InputError
from ..model.problems import Problem, naming
from ..model.tables.source import Source

_Read = TypeVar("_Read")


def add_reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--decimal", choices=("point", "comma"), help="the decimal mark, if the numbers leave it in doubt"
    )
    parser.add_argument(
        "--choose",
        action="append",
        default=[],
        type=_answer,
        metavar="KEY=VALUE",
        help="settle any other doubt about a file, such as its sheet or area; the message gives the key",
    )


def read_file(
    path: Path, options: argparse.Namespace, read: Callable[[Source], _Read], *, explain: bool = False
) -> _Read:
    """With `explain`, how it was read goes to standard error."""
    with naming(path):
        source = Source.of_file(path, answers_of(options))
        try:
            found = read(source)
        except InputError as error:
            if (question := source.unanswered) is None:
                raise
            flag = "--decimal" if question.key == "decimal" else f'--choose "{question.key}=…"'
            raise InputError(*error.problems, Problem("", "Give it with {flag}.", {"flag": flag})) from None
    if explain:
        chosen = [f"Taken for {each.key}: {each.options[each.answer]}." for each in source.questions.values()]
        print(f"{path.name}:", *source.notes, *chosen, file=sys.stderr)
    return found


def answers_of(options: argparse.Namespace) -> Mapping[str, str]:
    return dict(options.choose) | ({"decimal": options.decimal} if options.decimal else {})


def _answer(text: str) -> tuple[str, str]:
    key, equals, answer = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write it as KEY=VALUE, not {text!r}")
    return key.strip(), answer.strip()
