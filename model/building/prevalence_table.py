"""Read a table of current and former smokers, by sex and age."""

import re
from dataclasses import dataclass, replace

from ..arrays import Floats
from ..problems import message, refusal
from ..surveys.vocabulary import KINDS_OF_SMOKER
from ..tables.figures import lacking, read_figures
from ..tables.labels import words_of
from ..tables.source import Source
from .banded import Banded, banded

_MEASURES = KINDS_OF_SMOKER | {
    "effective_n": r"effective n|n effective|sample( size)?|respondents|n|muestra( efectiva)?|encuestados"
}
_TERMS = {
    "current": message("current smokers"),
    "daily": message("daily smokers"),
    "occasional": message("occasional smokers"),
    "former": message("former smokers"),
    "former_daily": message("former daily smokers"),
    "former_occasional": message("former occasional smokers"),
    "never": message("never smokers"),
    "non_smokers": message("non-smokers"),
    "effective_n": message("the number of respondents"),
}
_SHARES = [name for name in KINDS_OF_SMOKER if name != "non_smokers"]
_CURRENT = message("current smokers")
_SCALES = {"percent": message("Percentages: 23.5"), "fraction": message("Fractions: 0.235")}


@dataclass(frozen=True)
class PrevalenceTable:
    current: Banded
    former: Banded | None
    effective_n: Banded | None
    is_daily_only: bool
    year: int | None


def read_prevalence(
    source: Source, year: int | None = None, implied: str | None = "current"
) -> PrevalenceTable:
    figures = read_figures(
        source,
        _MEASURES,
        [_CURRENT],
        implied=implied,
        one_year=True,
        year=year,
        keep_missing=True,
        terms=_TERMS,
    )
    given = {name: table for name in _SHARES if (table := banded(figures, name, source.name))}
    sizes = banded(figures, "effective_n", source.name)
    shares = {name: table.scaled(_scale(source, name, given, sizes)) for name, table in given.items()}
    current = shares.get("current") or shares.get("daily")
    if current is None:
        raise lacking([_CURRENT])
    for table in shares.values():
        table.require(
            table.values <= 1,
            message("Row {line} has a share of more than everyone. Give shares, not numbers of people."),
        )
    if "current" not in shares and "occasional" in shares:
        current = replace(current, values=current.values + _alike(current, shares["occasional"]).values)
    former = shares.get("former")
    if former is None and {"former_daily", "former_occasional"} <= set(shares):
        former = shares["former_daily"]
        former = replace(former, values=former.values + _alike(former, shares["former_occasional"]).values)
    if former is None and "never" in shares:
        former = replace(current, values=1 - current.values - _alike(current, shares["never"]).values)
    former = former or shares.get("former_daily")
    if former and former.starts == current.starts:
        current.require(
            (current.values + former.values <= 1.002) & (former.values >= -0.002),
            message("In row {line} the shares add up to more than everyone. Check them."),
        )
        former = replace(former, values=former.values.clip(0))
    years = figures["year"].dropna()
    is_daily_only = not {"current", "occasional"} & set(shares)
    return PrevalenceTable(current, former, sizes, is_daily_only, int(years.iloc[0]) if len(years) else None)


def _alike(first: Banded, second: Banded) -> Banded:
    if first.starts != second.starts:
        raise refusal("", "The kinds of smoker are given for different ages. Give each the same age bands.")
    return second


def _scale(source: Source, name: str, tables: dict[str, Banded], sizes: Banded | None) -> float | Floats:
    """One question for the whole table, unless its columns seem to differ."""
    verdicts = {each: _verdict(table, sizes) for each, table in tables.items()}
    options = _SCALES | ({"count": message("Numbers of respondents")} if sizes else {})
    if len(set(verdicts.values())) == 1:
        answer = source.ask("scale", "Are the shares percentages or fractions?", options, verdicts[name])
    elif verdicts[name] == "percent":
        answer = "percent"
    else:
        prompt = message("Are the shares under “{column}” percentages or fractions?")
        key = f"scale_{name}"
        answer = source.ask(key, prompt, options, column=tables[name].heading.strip()[:40])
    if answer == "count" and sizes:
        each: Floats = 1 / _alike(tables[name], sizes).values.clip(1)
        return each
    return 0.01 if answer == "percent" else 1


def _verdict(table: Banded, sizes: Banded | None) -> str:
    """Empty where the words and the figures disagree, or leave it open."""
    if table.has_percent_signs:
        return "percent"
    says_percent = re.search("%|percent|porcentaje", words_of(table.heading))
    above_one = (table.values > 1).mean()
    if not above_one:
        return "" if says_percent else "fraction"
    could_be_counts = sizes and not (table.values % 1).any() and not says_percent
    return "percent" if above_one > 0.25 and not could_be_counts else ""
