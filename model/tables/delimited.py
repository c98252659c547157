"""Delimited text, whatever its encoding and separator."""

import csv
import io
import re
from collections import Counter

import pandas as pd

from ..problems import InputError, message, refusal
from .grid import HEAD_ROWS, Column, Grid, require_extent
from .source import Source
from .text import decoded

# In order of precedence: commas also turn up inside numbers and titles.
_SEPARATORS = {"\t": message("tabs"), ";": message("semicolons"), "|": "|", ",": message("commas")}
_SAMPLE = 2**20


def read_delimited(source: Source) -> Grid:
    text, encoding = decoded(source.content)
    if "\0" in text[:_SAMPLE] or text.startswith("%PDF"):
        raise _not_a_table()
    text = text.removesuffix("\x1a")  # Old Windows programs end a file with it.
    if not text.strip():
        return Grid([])
    separator = _separator(text[:_SAMPLE])
    try:
        sample = csv.reader(io.StringIO(text[:_SAMPLE], newline=None), delimiter=separator)
        width = max(map(len, sample))
        require_extent(max(text.count("\n"), text.count("\r")), width)
        cells = pd.read_csv(
            io.BytesIO(text.encode(errors="replace")),
            sep=separator,
            names=range(width),
            index_col=False,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
        )
    except (csv.Error, pd.errors.ParserError) as error:
        raise _damaged(str(error)) from None
    source.note(
        "Text in {encoding}, with {separator} between the cells.",
        encoding=encoding,
        separator=(_SEPARATORS[separator],),
    )
    return Grid([Column.of(cells[name].to_numpy()) for name in cells], separator=separator)


def too_many_cells(line: int) -> InputError:
    return refusal(
        "",
        "Row {line} has more cells than there are headings. Put quotes around any value that contains the "
        "separator.",
        line=line,
    )


def _separator(sample: str) -> str:
    """The first that splits at least half as many rows alike as any other does."""
    rows = re.sub(r'"[^"]*"', "", sample).splitlines()[: 2 * HEAD_ROWS]
    alike = {
        separator: max(Counter(filter(None, (row.count(separator) for row in rows))).values(), default=0)
        for separator in _SEPARATORS
    }
    enough = max(alike.values()) / 2
    return next((separator for separator, rows_alike in alike.items() if rows_alike > enough), ",")


def _damaged(reason: str) -> InputError:
    if found := re.search(r"fields in line (\d+)", reason):
        return too_many_cells(int(found[1]))
    if found := re.search(r"inside string starting at row (\d+)", reason):
        return refusal(
            "", "Row {line} opens a quotation mark that never closes. Remove it.", line=int(found[1]) + 1
        )
    return _not_a_table()


def _not_a_table() -> InputError:
    return refusal(
        "", "This is not a table. Save it as CSV, Excel (.xlsx), Stata, SPSS or SAS transport (.xpt)."
    )
