"""What an export says of where its figures came from."""

import re
import tomllib
from collections.abc import Callable
from functools import cache
from importlib import metadata
from pathlib import Path

from ..questions.study import Study
from ..scenarios.cells import Grid, Row, year_cell
from ..scenarios.describing import settings_of
from ..sources import source_rows

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def printable(text: object) -> str:
    return _NOT_IN_XML.sub(" ", str(text))


@cache
def version() -> str:
    """A checkout's own, even if another release is installed."""
    project = Path(__file__).parents[2] / "pyproject.toml"
    if project.is_file():
        return str(tomllib.loads(project.read_text(encoding="utf-8"))["project"]["version"])
    return metadata.version("tobacco-explorer")


def title_of(study: Study) -> str:
    words = study.words
    unnamed = (
        words.say("What these tobacco measures would do")
        if study.measure_count
        else words.say("Smoking with no new measures")
    )
    return study.scenario.name or unnamed


def settings_grid(study: Study) -> Grid:
    words = study.words
    settings = settings_of(study.form, study.scenario, words).values()
    rows: list[Row] = [[words.say("Project to"), year_cell(study.horizon)]]
    rows += [[field.full_label, cell] for field, cell in settings if cell.text]
    return Grid(
        words.say("Every setting that acts in this scenario."),
        [words.say("Setting"), words.say("Value")],
        rows,
    )


def sources_grid(study: Study, is_used: Callable[[str], bool]) -> Grid:
    """The page's own table of inputs and sources."""
    table = source_rows(study.dataset, study.words, is_used)
    return Grid(table.caption, list(table.header), [[printable(cell) for cell in row] for row in table.rows])
