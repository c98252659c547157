"""Put a new dataset together, and say what it had to assume."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Annotated, TypeVar

import numpy as np
from pydantic import Field

from ..problems import message, naming, refusal
from ..schema.dataset import Dataset, Observation, Survey
from ..schema.inputs import SEXES, Record, Year
from ..schema.validation import validated
from ..surveys.summary import SurveySummary
from ..tables.labels import identifier_of
from ..tables.source import Source
from .defaults import defaults
from .demography import build_demography
from .demography_table import DemographyTable, read_demography, read_mortality
from .editing import SIMULATED_CAVEAT, renamed
from .inputs import OLDEST, by_sex, from_age
from .money import ENTERED, Money, with_money
from .prevalence_table import PrevalenceTable, read_prevalence
from .smoking import smoking_from_survey, smoking_from_table, with_steady_initiation

_CAVEATS = {
    "quitting": message(
        "Quit rates are borrowed from Spain's surveys. They decide how fast the baseline falls, so trust the "
        "difference between scenarios more than the level."
    ),
    "recalled": message(
        "Rates of starting and quitting pool five years of respondents' memories. Quit rates include quits "
        "that later fail, so they exceed the share who say that they quit last year."
    ),
    "deaths": message(
        "No death rates were given, so Colombia's stand in. Deaths and life-years are only indicative."
    ),
    "former": message(
        "Former smokers were not given, so they are assumed from the number of current smokers."
    ),
    "daily": message("Only daily smokers were given, so occasional smokers are left out."),
    "ages": message(
        "The figures on smoking stop short of the oldest ages, which take their last band's shares."
    ),
    "size": message("The survey's size was not given, so the ranges assume 500 respondents in each group."),
    "year": message("A table's own year is not the base year. Its figures were used as if it were."),
    "always": message(
        "Relapse, smokers' risk of death and the effects of measures come from studies elsewhere. Leave a "
        "measure off if it is already in force here."
    ),
}
_YOUNGEST_ADULTS, _REPORTED_AGES = 10, (25, 45, 65)

_Table = TypeVar("_Table")


class Details(Record):
    year: Annotated[Year, Field(ge=1950, le=2100)]
    name: Annotated[str, Field(min_length=1, max_length=80)]
    currency: Annotated[str, Field(pattern=r"^[A-Z]{3}$")] = "USD"


def new_dataset(
    year: int,
    demography: str | Path,
    *,
    survey: SurveySummary | None = None,
    prevalence: str | Path | None = None,
    deaths: str | Path | None = None,
    name: str = "",
    **answers: str,
) -> Dataset:
    """From a table of demography, and either a survey or a table of prevalence.

    `deaths` is a table of death rates or deaths, if `demography` has none. `answers` settle any doubt.
    """
    if (survey is None) == (prevalence is None):
        raise refusal("", "Give either a survey or a table of prevalence.")
    details = validated(Details, {"year": year, "name": name or str(year)})

    def table_in(path: str | Path, read: Callable[[Source, int], _Table]) -> _Table:
        with naming(path):
            return read(Source.of_file(path, answers), year)

    smokers = survey or table_in(prevalence or "", read_prevalence)
    mortality = table_in(deaths, read_mortality) if deaths else None
    return renamed(assemble(details, table_in(demography, read_demography), smokers, mortality), details.name)


def assemble(
    details: Details,
    table: DemographyTable,
    smokers: SurveySummary | PrevalenceTable,
    mortality: DemographyTable | None = None,
    quit_rate: float | None = None,
) -> Dataset:
    """`quit_rate` replaces the default one, for a survey that does not tell of quitting."""
    assert table.population is not None
    mortality = mortality or table
    youngest = smokers.recall.bands[0] if isinstance(smokers, SurveySummary) else smokers.current.starts[0]
    first_age = max(youngest, table.population.starts[0], _YOUNGEST_ADULTS)
    if first_age > 30:
        raise refusal(
            "", "The figures start at age {age}. A projection needs young adults: add them.", age=first_age
        )
    today = max(date.today().year, details.year)
    last_year = max(2070, today + 40)
    demography = build_demography(table, mortality, first_age, last_year - details.year)
    people = demography.population.array()
    if isinstance(smokers, SurveySummary):
        smoking, points = (
            smoking_from_survey(smokers, first_age, people),
            [survey_points(details.year, smokers)],
        )
    else:
        smoking, points = smoking_from_table(smokers, first_age, people), []
    if quit_rate and smoking.cessation.status == "assumed":
        rates = by_sex(
            np.full_like(people, quit_rate), "share a year", "assumed", ENTERED, smoking.cessation.samples
        )
        smoking = smoking.model_copy(update={"cessation": rates})
    risks = defaults().risks
    is_simulated = table.is_simulated or (isinstance(smokers, SurveySummary) and smokers.is_simulated)
    content = {
        "id": identifier_of(details.name) or "dataset",
        "name": details.name,
        "caveats": [SIMULATED_CAVEAT] * is_simulated
        + [
            text
            for text in _caveats(details, table, mortality, smokers)
            if not (quit_rate and text == _CAVEATS["quitting"])
        ],
        "currency": details.currency,
        "base_year": details.year,
        "default_horizon": max(2040, 5 * (today // 5) + 15),
        "last_year": last_year,
        "ages": range(first_age, OLDEST + 1),
        "report_ages": [first_age, *(age for age in _REPORTED_AGES if age > first_age + 1)],
        "demography": demography,
        "smoking": smoking,
        "risks": dict(risks)
        | {
            "current": from_age(risks.current, first_age),
            "indicative": demography.death_risk.status == "assumed",
        },
        "policies": defaults().policies,
        "surveys": points,
    }
    dataset = validated(Dataset, content)
    if not smoking.initiation.samples:
        dataset = with_steady_initiation(dataset)
    return with_money(dataset, Money())


def survey_points(year: int, survey: SurveySummary, name: str = message("Survey")) -> Survey:
    shares = survey.prevalence().query("status == 'current'").set_index("sex")["estimate"]
    observation = Observation(year=year, **{sex: round(float(shares[sex]), 6) for sex in SEXES})
    return Survey(name=name, observations=(observation,), unit="share", status="derived", source=survey.name)


def _caveats(
    details: Details,
    table: DemographyTable,
    mortality: DemographyTable,
    smokers: SurveySummary | PrevalenceTable,
) -> Iterator[str]:
    years: Sequence[int | None] = [table.year]
    holds = {"deaths": not (mortality.death_rate or mortality.deaths), "always": True}
    if isinstance(smokers, SurveySummary):
        holds |= {
            "quitting": not smokers.tells_quitting,
            "recalled": smokers.tells_quitting,
            "ages": smokers.recall.oldest < 80,
        }
    else:
        years = [*years, smokers.year]
        holds |= {
            "quitting": True,
            "former": smokers.former is None,
            "daily": smokers.is_daily_only,
            "ages": smokers.current.end < 85,
            "size": smokers.effective_n is None,
        }
    holds["year"] = any(year not in (None, details.year) for year in years)
    # Death rates are often for a period of five years.
    holds["year"] |= abs((mortality.year or details.year) - details.year) > 4
    return (text for name, text in _CAVEATS.items() if holds.get(name))
