"""Read a table of current and former smokers, by sex and age."""

import re
from dataclasses import dataclass, replace

from ..problems import message, refusal
from ..tables.figures import lacking, read_figures
from ..tables.labels import words_of
from ..tables.source import Source
from .banded import Banded, banded

_SMOKERS = r"(smokers?|smoking|fumador(a|es|as)?( a| as)?)"
_MEASURES = {
    "effective_n": r"effective n|n effective|sample( size)?|respondents|n|muestra( efectiva)?|encuestados",
    "never": rf"never( {_SMOKERS}| smoked)?|nunca( han? fumado| {_SMOKERS})?",
    "non_smokers": rf"(non|no) ?{_SMOKERS}",
    "former": rf"former( {_SMOKERS})?|ex ?{_SMOKERS}",
    "occasional": rf"(occasional|non ?daily)( {_SMOKERS})?|({_SMOKERS} )?ocasional(es)?",
    "daily": rf"(current )?daily( {_SMOKERS})?|({_SMOKERS} )?(a )?diari[oa]s?",
    "current": rf"current( {_SMOKERS})?|{_SMOKERS}( actual(es)?)?|actual(es)?|prevalence|prevalencia",
}
_SHARES = ("current", "daily", "occasional", "former", "never")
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
        source, _MEASURES, [_CURRENT], implied=implied, one_year=True, year=year, keep_missing=True
    )
    given = {name: table for name in _SHARES if (table := banded(figures, name, source.name))}
    shares = {name: table.scaled(_scale(source, name, given)) for name, table in given.items()}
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
    if former is None and "never" in shares:
        former = replace(current, values=1 - current.values - _alike(current, shares["never"]).values)
    if former and former.starts == current.starts:
        current.require(
            (current.values + former.values <= 1.002) & (former.values >= -0.002),
            message("In row {line} the shares add up to more than everyone. Check them."),
        )
        former = replace(former, values=former.values.clip(0))
    years = figures["year"].dropna()
    is_daily_only = not {"current", "occasional"} & set(shares)
    sizes = banded(figures, "effective_n", source.name)
    return PrevalenceTable(current, former, sizes, is_daily_only, int(years.iloc[0]) if len(years) else None)


def _alike(first: Banded, second: Banded) -> Banded:
    if first.starts != second.starts:
        raise refusal("", "The kinds of smoker are given for different ages. Give each the same age bands.")
    return second


def _scale(source: Source, name: str, tables: dict[str, Banded]) -> float:
    """One question for the whole table, unless its columns seem to differ."""
    verdicts = {each: _verdict(table) for each, table in tables.items()}
    if len(set(verdicts.values())) == 1:
        answer = source.ask("scale", "Are the shares percentages or fractions?", _SCALES, verdicts[name])
    elif verdicts[name] == "percent":
        answer = "percent"
    else:
        prompt = message("Are the shares under “{column}” percentages or fractions?")
        key = f"scale_{name}"
        answer = source.ask(key, prompt, _SCALES, column=tables[name].heading.strip()[:40])
    return 0.01 if answer == "percent" else 1


def _verdict(table: Banded) -> str:
    """Empty where the heading and the figures disagree, or one large figure stands among fractions."""
    if table.has_percent_signs:
        return "percent"
    above_one = (table.values > 1).mean()
    if above_one:
        return "percent" if above_one > 0.25 else ""
    return "" if re.search("%|percent|porcentaje", words_of(table.heading)) else "fraction"
