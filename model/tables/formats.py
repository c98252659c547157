"""Open a table by what the file holds, whatever it is called: text, Excel, Stata, SPSS or SAS transport."""

from ..problems import refusal
from .delimited import read_delimited
from .grid import Grid, text_of
from .packages import package_of, read_package
from .source import SIMULATED, Source, require_size
from .workbook import is_workbook, read_workbook


def read_grids(source: Source) -> list[Grid]:
    """One for each sheet that holds anything."""
    require_size(len(source.content))
    if is_workbook(source.content):
        grids = read_workbook(source)
    elif package := package_of(source.content):
        grids = [read_package(source, package)]
    else:
        grids = [read_delimited(source)]
    if not (grids := [grid for grid in grids if grid.filled.any()]):
        raise refusal("", "The file is empty. Check that it is the right one.")
    titles = (text_of(cell) for grid in grids for row in grid.head[:3] for cell in row)
    source.is_simulated = any(SIMULATED in title.upper() for title in titles)
    return grids


def choose_sheet(source: Source, grids: list[Grid]) -> Grid:
    if len(grids) == 1:
        return grids[0]
    names = {grid.sheet: grid.sheet for grid in grids}
    chosen = source.ask("sheet", "Several sheets could hold this table. Which one is meant?", names)
    return next(grid for grid in grids if grid.sheet == chosen)
