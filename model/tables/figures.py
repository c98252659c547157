"""Figures by sex, age and year from a table in any layout: long, or with any of the three across."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..problems import InputError, message, refusal
from .bands import without_subtotals
from .columns import note_extent
from .formats import choose_sheet, read_grids
from .grid import quote, text_of
from .labels import is_total
from .layout import Facets, Layout, Measures, find_layout
from .numbers import choose_decimal_mark, numbers_of
from .rows import KEYS, facet_columns, labelled_rows
from .source import Source

_AGES = message("ages")
_MOST_OPTIONS = 2000


def read_figures(
    source: Source,
    measures: Measures,
    needed: Sequence[str],
    *,
    implied: str | None = None,
    one_year: bool = False,
    year: int | None = None,
    keep_missing: bool = False,
) -> pd.DataFrame:
    """One row a figure: `measure, sex, year, year_to, age_from, age_to, value, percent, line, heading`.

    `needed` words the measures for a message, and `implied` is the one meant where the table names none.
    `sex` is `all` and `year` NaN where it gives none. `age_to` is infinite for an open band, and NaN where
    only the first age is given. `percent` tells of a percent sign, and `heading` holds whatever could name
    a unit. Totals and subtotals are left out, and so are missing figures unless `keep_missing` lists them
    last. With `one_year`, `year` is the one preferred.
    """
    layouts = [layout for grid in read_grids(source) if (layout := find_layout(grid, measures))]
    usable = [layout for layout in layouts if _has_ages(layout) and _measures_in(layout, implied)]
    if not usable:
        missing = () if any(map(_has_ages, layouts)) else (_AGES,)
        raise lacking(
            missing + (() if any(_measures_in(each, None) for each in layouts) else tuple(needed)) or needed
        )
    named = [layout for layout in usable if _measures_in(layout, None)]
    sheets = _sheets(source, named or usable, implied)
    parts = [_read_sheet(source, layout, measures, implied, one_year, year) for layout in sheets]
    figures = pd.concat(parts, ignore_index=True)
    is_missing = figures["value"].isna()
    if is_missing.all():
        raise refusal("", "The table has headings but no figures. Fill it in.")
    found = without_subtotals(source, figures[~is_missing])
    return pd.concat([found, figures[is_missing]], ignore_index=True) if keep_missing else found


def lacking(terms: Sequence[str]) -> InputError:
    return refusal(
        "",
        "This table lacks what is needed here: {missing}. Check that it is the right file, or name these in "
        "its headings.",
        missing=tuple(terms),
    )


def _has_ages(layout: Layout) -> bool:
    return "age" in layout.labels.values() or any("band" in facets for facets in layout.figures.values())


def _measures_in(layout: Layout, implied: str | None) -> set[str | None]:
    """`*` where the rows name them."""
    general = "*" if "measure" in layout.labels.values() else layout.context.get("measure", implied)
    return {facets.get("measure", general) for facets in layout.figures.values()} - {None}


def _sheets(source: Source, layouts: list[Layout], implied: str | None) -> list[Layout]:
    """All of them, if each holds its own measures, sex or year. Otherwise, the one that is chosen."""
    held = [
        (measure, layout.context.get("sex"), layout.context.get("years"))
        for layout in layouts
        for measure in _measures_in(layout, implied)
    ]
    if len(set(held)) == len(held):
        return layouts
    grid = choose_sheet(source, [layout.grid for layout in layouts])
    return [layout for layout in layouts if layout.grid is grid]


def _read_sheet(
    source: Source, layout: Layout, measures: Measures, implied: str | None, one_year: bool, year: int | None
) -> pd.DataFrame:
    grid = layout.grid
    rows, columns = labelled_rows(source, layout, measures), _labelled_columns(layout)
    if one_year:
        rows, columns = (_of_one_year(source, frame, year) for frame in (rows, columns))
    rows, columns = _one_of_each(source, layout, rows), _one_column_of_each(source, layout, columns)
    note_extent(source, grid, layout.heading_row, len(rows))

    named = [quote(layout.headings[place]) for place in columns.index]
    source.note(
        "Columns used: {columns}.",
        columns=", ".join(named if len(named) < 8 else [*named[:2], "…", named[-1]]),
    )
    body = np.arange(layout.heading_row + 1, len(grid))
    evidence = {layout.headings[place]: grid.columns[place].rows(body) for place in columns.index}
    mark = choose_decimal_mark(source, evidence, grid.separator)
    lines = rows.index.to_numpy() + 1
    parts = []
    for place, keys in zip(columns.index, columns.to_dict("records"), strict=True):
        cells, heading = grid.columns[place].rows(lines - 1), layout.headings[place]
        own: dict[str, Any] = {str(name): key for name, key in keys.items() if not pd.isna(key)}
        parts.append(
            rows[list(KEYS)].assign(
                **own,
                value=numbers_of(cells, heading, lines, mark),
                percent=cells.mapped(lambda cell: text_of(cell).endswith("%"), bool),
                line=lines,
                heading=heading + " " + rows["named"]
                if "measure" in own
                else " ".join([heading, *layout.titles]) + " " + rows["named"],
            )
        )
    figures = pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(columns=[*KEYS, "value"])
    if "measure" not in layout.labels.values() and figures["measure"].isna().all():
        figures["measure"] = implied
        source.note("The table does not say what its figures are, so they were taken as asked for.")
    return figures.fillna({"sex": "all"}).dropna(subset=["measure", "age_from"])


def _labelled_columns(layout: Layout) -> pd.DataFrame:
    """A column of totals is one of both sexes, if the others name a sex."""
    named_sexes = any("sex" in facets for facets in layout.figures.values())
    facets: list[Facets] = [
        {"sex": "all"} | each if named_sexes and "total" in each else each for each in layout.figures.values()
    ]
    return pd.DataFrame(facet_columns(facets), index=list(layout.figures))


def _of_one_year(source: Source, frame: pd.DataFrame, preferred: int | None) -> pd.DataFrame:
    periods = frame[["year", "year_to"]].dropna().drop_duplicates().sort_values("year").astype(int).to_numpy()
    if len(periods) < 2:
        return frame
    options = {str(first): f"{first}–{last}" if last > first else str(first) for first, last in periods}
    holding = [str(first) for first, last in periods if first <= (preferred or -math.inf) <= last]
    chosen = source.ask("year", "The table covers several years. Which one is meant?", options, *holding[-1:])
    return frame[frame["year"].isna() | (frame["year"] == int(chosen))]


def _one_of_each(source: Source, layout: Layout, rows: pd.DataFrame) -> pd.DataFrame:
    """Where rows repeat a sex, age and year, another column such as the area tells them apart."""
    for place, kind in layout.labels.items():
        if kind in ("other", "year") and (repeats := int(rows.duplicated(list(KEYS)).sum())):
            texts = rows[place]
            is_key = rows.duplicated([*KEYS, place]).sum() < repeats and repeats >= len(rows) / 3
            # With ages down, a column that differs in nearly every row holds figures, not areas.
            most = len(rows) / 2 if "age" in layout.labels.values() else len(rows)
            if is_key and texts.nunique() <= min(_MOST_OPTIONS, most):
                heading = layout.headings[place] or f"#{place + 1}"
                options = {text: text for text in texts.unique() if text}
                prompt = message("The table has several values of “{column}”. Which one is meant?")
                whole = next(filter(is_total, options), "")
                rows = rows[texts == source.ask(heading, prompt, options, whole, column=quote(heading))]
    return rows


def _one_column_of_each(source: Source, layout: Layout, columns: pd.DataFrame) -> pd.DataFrame:
    """Where columns repeat a sex, age, year and measure, the rest of their headings tells them apart."""
    if not columns.duplicated().any():
        return columns
    rests = pd.Series({place: layout.figures[place].get("rest", "") for place in columns.index})
    repeated = columns.duplicated(keep=False)
    if columns.assign(rest=rests).duplicated().any():
        place = columns.index[columns.assign(rest=rests).duplicated()][0]
        raise refusal(
            "",
            "Row {line} has two columns for “{column}”. Keep one.",
            line=layout.heading_row + 1,
            column=quote(layout.headings[place]),
        )
    # "Population" is meant rather than "population growth".
    options = {
        rest or "-": layout.headings[rests.index[rests == rest][0]] for rest in rests[repeated].unique()
    }
    chosen = source.ask(
        "columns", "Several columns could hold the same figures. Which are meant?", options, "-"
    )
    return columns[~repeated | (rests.replace("", "-") == chosen)]
