"""Figures by sex, age and year from a table in any layout: long, or with any of the three across."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..problems import InputError, message, refusal
from .bands import without_subtotals
from .columns import note_extent
from .formats import choose_sheet, read_grids
from .grid import filled, quote, text_of
from .labels import is_total
from .layout import Facets, Layout, find_layout
from .meanings import Meanings, Measures, mentioned_in
from .numbers import choose_decimal_mark, numbers_of
from .rows import KEYS, facet_columns, labelled_rows
from .source import Source

_AGES = message("ages")
_AREA = message("the figures")
_MOST_OPTIONS, _MOST_NOTES = 2000, 200


def read_figures(
    source: Source,
    measures: Measures,
    needed: Sequence[str],
    *,
    implied: str | None = None,
    one_year: bool = False,
    year: int | None = None,
    keep_missing: bool = False,
    terms: Mapping[str, str] | None = None,
) -> pd.DataFrame:
    """One row a figure: `measure, sex, year, year_to, age_from, age_to, value, line`, and hints of its unit.

    `needed` words the measures that a table must have, and `terms` each measure. `implied` is the one meant
    where the table names none. With `one_year`, `year` is the one preferred.

    `sex` is `all` and `year` NaN where the table gives none. `age_to` is infinite for an open band, and NaN
    where only the first age is given. The hints are `percent` (a percent sign), `heading` and `notes`. Totals
    and subtotals are left out, and so are missing figures unless `keep_missing` lists them last.
    """
    layouts = [layout for grid in read_grids(source) if (layout := find_layout(grid, measures))]
    usable = [layout for layout in layouts if _has_ages(layout) and _measures_in(layout, measures, implied)]
    if not usable:
        missing = () if any(map(_has_ages, layouts)) else (_AGES,)
        is_named = any(_measures_in(each, measures, None) for each in layouts)
        raise lacking(missing + (() if is_named else tuple(needed)) or needed)
    meanings, sheets = (
        Meanings(source, measures, implied, terms or {}),
        _sheets(source, usable, measures, implied),
    )
    parts = [_read_sheet(meanings, layout, one_year, year, len(sheets) > 1) for layout in sheets]
    figures = pd.concat(parts, ignore_index=True)
    is_missing = figures["value"].isna()
    if figures.empty and source.questions:
        raise lacking(needed)
    if is_missing.all():
        raise refusal("", "The table has headings but no figures. Fill it in.")
    found = without_subtotals(source, figures[~is_missing])
    return pd.concat([found, figures[is_missing]], ignore_index=True) if keep_missing else found


def lacking(terms: Sequence[str]) -> InputError:
    return refusal(
        "",
        "This table lacks what is needed here: {missing}. Check that it is the right file, that its "
        "figures are filled in, and that its headings name these.",
        missing=tuple(terms),
    )


def _has_ages(layout: Layout) -> bool:
    return "age" in layout.labels.values() or any("band" in facets for facets in layout.figures.values())


def _measures_in(layout: Layout, measures: Measures, implied: str | None) -> set[str | None]:
    """Those that it seems to hold, before anything is asked, or `*` where the rows name them."""
    titled = mentioned_in([layout.grid.sheet, *layout.titles], measures)
    general = "*" if "measure" in layout.labels.values() else next(iter(titled), implied)
    return {facets.get("measure", general) for facets in layout.figures.values()} - {None}


def _sheets(source: Source, layouts: list[Layout], measures: Measures, implied: str | None) -> list[Layout]:
    """All of them, if each holds its own measures, sex or year. Otherwise, the one that is chosen."""
    held = [
        (measure, layout.context.get("sex"), layout.context.get("years"))
        for layout in layouts
        for measure in _measures_in(layout, measures, implied)
    ]
    if len(set(held)) == len(held):
        return layouts
    grid = choose_sheet(source, [layout.grid for layout in layouts])
    return [layout for layout in layouts if layout.grid is grid]


def _read_sheet(
    meanings: Meanings, layout: Layout, one_year: bool, year: int | None, is_one_of_many: bool
) -> pd.DataFrame:
    source, grid = meanings.source, layout.grid
    rows, columns = labelled_rows(source, layout, meanings.measures), _labelled_columns(layout)
    if one_year:
        rows, columns = (_of_one_year(source, frame, year) for frame in (rows, columns))
    rows = _one_of_each(source, layout, rows)
    note_extent(source, grid, layout.heading_row, len(rows))
    rows, columns = _with_measures(meanings, layout, rows, columns, grid.sheet * is_one_of_many)

    body = np.arange(layout.heading_row + 1, len(grid))
    evidence = {layout.headings[place]: grid.columns[place].rows(body) for place in columns.index}
    mark = choose_decimal_mark(source, evidence, grid.separator)
    lone_cells = (filled(grid.row(row))[0] for row in np.flatnonzero(grid.filled == 1)[:_MOST_NOTES].tolist())
    notes, lines = " ".join([*layout.titles, *map(text_of, lone_cells)]), rows.index.to_numpy() + 1
    parts = []
    for place, keys in zip(columns.index, columns.to_dict("records"), strict=True):
        cells, heading = grid.columns[place].rows(lines - 1), layout.headings[place]
        own: dict[str, Any] = {str(name): key for name, key in keys.items() if not pd.isna(key)}
        parts.append(
            rows[["measure", *KEYS]].assign(
                **own,
                value=numbers_of(cells, heading, lines, mark),
                percent=cells.mapped(lambda cell: "%" in text_of(cell), bool),
                line=lines,
                heading=heading + " " + rows["named"],
                notes=notes,
            )
        )
    figures = (
        pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(columns=["measure", *KEYS, "value"])
    )
    return figures.fillna({"sex": "all"}).dropna(subset=["measure", "age_from"]).drop(columns="subject")


def _with_measures(
    meanings: Meanings, layout: Layout, rows: pd.DataFrame, columns: pd.DataFrame, sheet: str
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each with a `measure`, or a gap where the other decides it, and without those that are not used."""
    by_row = dict(zip(rows["subject"], rows["named"], strict=True)) if len(rows) else {}
    by_row = {subject: named for subject, named in by_row.items() if isinstance(subject, str)}
    is_plain = [not layout.figures[place].keys() & {"measure", "rest"} for place in columns.index]
    shown = {
        layout.figures[place]["subject"]: layout.headings[place]
        for place, plain in reversed(list(zip(columns.index, is_plain, strict=True)))
        if not plain
    }
    # Rows above the first section, and columns that name only a sex, an age or a year, are the title's.
    is_general = rows["subject"].isna()
    general = None
    if is_general.any() and any(is_plain):
        general = meanings.of_table([layout.grid.sheet, *layout.titles], sheet)
    row_measures = meanings.of_subjects(by_row, [general] if general else [], None)
    rows = rows.assign(measure=rows["subject"].map(row_measures).astype(object).where(~is_general, general))
    rows = rows[is_general | rows["measure"].notna()]

    # Where the rows name the measure, unknown words in a heading can only tell areas or the like apart.
    unknown = None if any(is_plain) else _AREA if by_row else meanings.implied
    across = Meanings(
        meanings.source, {**meanings.measures, _AREA: "(?!)"}, None, {**meanings.terms, _AREA: _AREA}
    )
    chosen = across.of_subjects(dict(reversed(shown.items())), [general] if general else [], unknown)
    measures = columns["subject"].map(chosen).astype(object)
    columns = columns.assign(measure=measures.where(measures != _AREA))[np.array(is_plain) | measures.notna()]
    if (repeated := columns.drop(columns="subject").duplicated()).any():
        raise refusal(
            "",
            "Row {line} has two columns for “{column}”. Keep one.",
            line=layout.heading_row + 1,
            column=quote(layout.headings[columns.index[repeated][0]]),
        )
    return rows, columns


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
