"""Check that a table's age bands neither repeat nor overlap."""

import math
from itertools import pairwise
from typing import Any

import pandas as pd

from ..problems import refusal
from .source import Source

_SERIES = ["measure", "sex", "year"]


def without_subtotals(source: Source, figures: pd.DataFrame) -> pd.DataFrame:
    """In order of age. A band that finer ones fill exactly, like “65+” beside single years, is a subtotal."""
    repeats = figures[figures.duplicated([*_SERIES, "age_from", "age_to"], keep=False)]
    if len(repeats):
        first, second, *_ = next(
            iter(repeats.groupby([*_SERIES, "age_from", "age_to"], dropna=False, sort=False))
        )[1]["line"]
        raise refusal(
            "",
            "Row {line} repeats the sex, age and year of row {earlier}. Keep one of them.",
            line=int(second),
            earlier=int(first),
        )
    figures = figures.sort_values([*_SERIES, "age_from", "age_to"], na_position="first", ignore_index=True)
    subtotals = []
    for _, series in figures.groupby(_SERIES, dropna=False):
        subtotals += _subtotals(list(series[["age_from", "age_to", "line"]].itertuples()))
    if subtotals:
        source.note("Age bands that only add up finer ones were left out.")
    return figures.drop(subtotals).reset_index(drop=True)


def _subtotals(bands: list[Any]) -> list[int]:
    def end(band: Any) -> float:
        return float(band.age_from if math.isnan(band.age_to) else band.age_to)

    def is_filled(band: Any) -> bool:
        """Among ages given by their first year alone, each runs up to the next."""
        reached, is_loose = band.age_from, False
        for part in bands:
            if part is not band and part.age_from >= band.age_from and end(part) <= end(band):
                if part.age_from > reached and not is_loose:
                    return False
                reached, is_loose = max(reached, end(part) + 1), math.isnan(part.age_to)
        return bool(
            reached >= end(band) + 1 or (is_loose and math.isinf(end(band)) and reached > band.age_from + 1)
        )

    if all(end(earlier) < later.age_from for earlier, later in pairwise(bands)):
        return []
    subtotals = [band.Index for band in bands if is_filled(band)]
    for earlier, later in pairwise(band for band in bands if band.Index not in subtotals):
        if end(earlier) >= later.age_from:
            raise refusal(
                "",
                "The ages in row {line} overlap those in row {earlier}. Make each age belong to one band.",
                line=int(later.line),
                earlier=int(earlier.line),
            )
    return subtotals
