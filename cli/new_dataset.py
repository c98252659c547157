"""Make a dataset from a table of demography and a survey or a table of prevalence."""

import argparse
import sys
from functools import partial
from pathlib import Path

from ..model.building.assembly import Details, assemble
from ..model.building.demography_table import read_demography, read_mortality
from ..model.building.editing import renamed
from ..model.building.prevalence_table import PrevalenceTable, read_prevalence
from ..model.building.workbook_export import dataset_workbook
from ..model.problems import naming, refusal
from ..model.schema.files import to_json
from ..model.schema.validation import validated
from ..model.surveys.summary import SurveySummary
from ..storage.folder import write_atomically
from .estimate import add_mapping, read_survey_file
from .files import add_reading, read_file
from .output import located


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--year", type=int, required=True, metavar="Y", help="the base year")
    smokers = parser.add_mutually_exclusive_group(required=True)
    smokers.add_argument("--survey", type=Path, metavar="FILE", help="respondents' records")
    smokers.add_argument(
        "--prevalence", type=Path, metavar="FILE", help="current and former smokers by sex and age"
    )
    add_mapping(parser)
    parser.add_argument(
        "--demography",
        type=Path,
        required=True,
        metavar="FILE",
        help="population and death rates by sex and age",
    )
    parser.add_argument(
        "--deaths", type=Path, metavar="FILE", help="death rates or deaths, if they are apart"
    )
    parser.add_argument("--name", metavar="TEXT", help="default: that of the file written")
    parser.add_argument("--currency", default="USD", metavar="CODE", help="default: USD")
    parser.add_argument(
        "--out", type=Path, required=True, metavar="PATH", help="JSON, or a workbook if it ends in .xlsx"
    )
    add_reading(parser)


def run(options: argparse.Namespace) -> None:
    out, given = (
        options.out,
        (options.survey, options.prevalence, options.demography, options.deaths, options.mapping),
    )
    if out.is_dir() or out.resolve() in (path.resolve() for path in given if path):
        raise refusal("--out", "This is a folder, or one of the files given. Name a new file.")
    with located({"year": "--year", "name": "--name", "currency": "--currency"}, ""):
        named = {"name": options.name or out.stem[:80], "currency": options.currency.upper()}
        details = validated(Details, {"year": options.year, **named})
    read = partial(read_file, options=options, explain=True)
    table = read(options.demography, read=partial(read_demography, year=details.year))
    mortality = (
        read(options.deaths, read=partial(read_mortality, year=details.year)) if options.deaths else None
    )
    smokers: SurveySummary | PrevalenceTable = (
        read_survey_file(options)
        if options.survey
        else read(options.prevalence, read=partial(read_prevalence, year=details.year))
    )
    dataset = renamed(assemble(details, table, smokers, mortality), details.name)
    with naming(out):
        write_atomically(
            out, dataset_workbook(dataset) if out.suffix.lower() == ".xlsx" else to_json(dataset).encode()
        )
    print(f"Wrote {out}.", *dataset.caveats, sep="\n", file=sys.stderr)
