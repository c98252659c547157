"""Read a table of population, death rates or deaths, by sex and age."""

import re
import textwrap
from dataclasses import dataclass

import numpy as np

from ..problems import message, refusal
from ..tables.figures import lacking, read_figures
from ..tables.labels import words_of
from ..tables.source import Source
from .banded import Banded, banded
from .defaults import defaults
from .inputs import OLDEST

_MEASURES = {
    "mortality_decline": "(annual )?mortality decline|descenso( anual)? de (la )?mortalidad",
    "net_migrants": "net migra(nts|tion)( per year)?|saldo migratorio|migracion neta",
    "death_rate": "death rates?|mortality( rates?)?|(tasas? (especificas? )?(de )?)?mortalidad|n?mx",
    "deaths": "deaths|defunciones|muertes|fallecidos|fallecimientos",
    "population": "population|poblacion|pop|people|habitantes",
}
_TERMS = {
    "population": message("population"),
    "death_rate": message("death rates"),
    "deaths": message("deaths"),
    "mortality_decline": message("the yearly fall in death rates"),
    "net_migrants": message("net migrants"),
}
_THOUSANDS = re.compile(
    r"(?<!per )(?<!por )(?<!per 1 )(?<!por 1 )(?<!100 )\b(thousands?|miles|millares|000s?|x ?1000)\b"
)
_SIGNED = ("net_migrants", "mortality_decline")
_POPULATION, _DEATHS = message("population"), message("death rates or deaths")
_PEOPLE_UNITS = {"1": message("People"), "1000": message("Thousands of people")}
_RATE_UNITS = {
    "1": message("For each person"),
    "100": message("Per 100"),
    "1000": message("Per 1,000"),
    "100000": message("Per 100,000"),
}
# Around 60, no country's death rates are this many times the default's, or the default's this many times its.
_WIDEST_RATIO = 5


@dataclass(frozen=True)
class DemographyTable:
    population: Banded | None
    death_rate: Banded | None
    deaths: Banded | None
    mortality_decline: Banded | None
    net_migrants: Banded | None
    year: int | None
    is_simulated: bool


def read_demography(source: Source, year: int | None = None) -> DemographyTable:
    """Its population, and whatever it says of deaths. `year` is preferred if it has several."""
    table = _read(source, year, "population", _POPULATION)
    if table.population is None:
        raise lacking([_POPULATION])
    return table


def read_mortality(source: Source, year: int | None = None) -> DemographyTable:
    table = _read(source, year, None, _DEATHS)
    if table.death_rate is None and table.deaths is None:
        raise lacking([_DEATHS])
    return table


def _read(source: Source, year: int | None, implied: str | None, needed: str) -> DemographyTable:
    figures = read_figures(
        source,
        _MEASURES,
        [needed],
        implied=implied,
        one_year=True,
        year=year,
        keep_missing=True,
        terms=_TERMS,
    )
    found = {name: banded(figures, name, source.name, signed=name in _SIGNED) for name in _MEASURES}
    if population := found["population"]:
        if population.end < OLDEST - 6:
            raise refusal(
                "",
                "The population ends at age {age}. Add the older ages, or write the last band like {start}+.",
                age=int(population.end),
                start=population.starts[-1],
            )
        found["population"] = population.scaled(_people_unit(source, population))
    if rates := found["death_rate"]:
        found["death_rate"] = rates = rates.scaled(1 / _rate_unit(source, rates))
        rates.require(
            rates.values <= 2,
            message("Row {line}: {value} deaths for each person a year is too many. Check it."),
        )
    if decline := found["mortality_decline"]:
        found["mortality_decline"] = decline.scaled(0.01 if np.abs(decline.values).max() > 0.2 else 1)
    years = figures["year"].dropna()
    return DemographyTable(
        **found, year=int(years.iloc[0]) if len(years) else None, is_simulated=source.is_simulated
    )


def _people_unit(source: Source, population: Banded) -> int:
    widths = np.diff([*population.starts, population.starts[-1] + 20])
    a_year, is_very_old = population.values / widths, np.array(population.starts) > 75
    population.require(
        (a_year >= a_year.max() / 100) | is_very_old,
        message(
            "Row {line}: {value} people is far fewer than at other ages. Check it, and its thousands mark."
        ),
    )
    says_thousands = any(
        _THOUSANDS.search(words_of(text))
        for text in (population.heading, *textwrap.wrap(population.notes, 250))
    )
    has_decimals = (population.values % 1).any() and population.values.sum() < 2e6
    default = "1000" if says_thousands else "" if has_decimals else "1"
    return int(source.ask("population_unit", "What is the population counted in?", _PEOPLE_UNITS, default))


def _rate_unit(source: Source, rates: Banded) -> int:
    """The one unit that gives human death rates, unless the user says otherwise."""
    ages = np.arange(45, 75)
    times_default = np.median(rates.at(ages) / defaults().death_rate.array()[:, ages])
    plausible = [
        unit for unit in _RATE_UNITS if 1 / _WIDEST_RATIO < times_default / int(unit) < _WIDEST_RATIO
    ]
    likeliest = min(plausible, key=lambda unit: abs(np.log(times_default / int(unit))), default="")
    return int(source.ask("rate_unit", "What are the death rates counted in?", _RATE_UNITS, likeliest))
