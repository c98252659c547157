"""Build Spain from its surveys of 2006 and 2011, and compare with the later ones.

`python -m scripts.back_tests FOLDER`, where the folder holds the third-party files: see docs/development.md.
"""

import sys
from pathlib import Path

import pandas as pd

from tobacco_explorer.model import back_test, read_survey
from tobacco_explorer.model.building.assembly import Details, assemble
from tobacco_explorer.model.building.demography_table import read_demography, read_mortality
from tobacco_explorer.model.building.smoking import smoking_of, with_steady_initiation
from tobacco_explorer.model.tables.source import Source

from .datasets.tables import figures

_SPAIN = {"country_code": "724", "population_unit": "1000"}


def spanish_back_tests(folder: Path, draws: int = 1000) -> pd.DataFrame:
    """`error_with_defaults` is from the survey's prevalence alone, as two tables would give it."""
    later = figures("observed_prevalence").query("population == 'Spain'")
    observed = list(zip(later["year"], later["sex"], later["current"], strict=True))
    results = []
    for year in (2006, 2011):
        # The UN gives every fifth year.
        people = Source.of_file(folder / "demography/wpp2024_population_5y_focus.csv", _SPAIN)
        rates = Source.of_file(folder / "demography/wpp2024_mx_5y_focus.csv", _SPAIN)
        survey = read_survey(folder / f"surveys/spain_ense{year}_standard_columns.csv")
        details = Details(year=year, name="Spain")
        dataset = assemble(details, read_demography(people, year - 1), survey, read_mortality(rates, year))
        plain = smoking_of(dataset.ages[0], dataset.smoking.current, dataset.smoking.former)
        defaults = back_test(
            with_steady_initiation(dataset.model_copy(update={"smoking": plain})), observed, draws=0
        )
        results.append(
            back_test(dataset, observed, draws=draws).assign(
                **{"from": year, "error_with_defaults": defaults["error"]}
            )
        )
    return pd.concat(results, ignore_index=True)


if __name__ == "__main__":
    print(spanish_back_tests(Path(sys.argv[1])).round(4).to_string(index=False))
