"""The Excel workbook: every figure as a number, and all that is needed to make it again."""

from collections.abc import Iterator
from datetime import date
from io import BytesIO
from itertools import product

import xlsxwriter

from ...model import Estimate
from ...model.building.editing import axis_of
from ...model.names import SEX_NAMES
from ...model.problems import message
from ...model.schema.inputs import SEXES, BySex, Curve, Input, Value
from ..forms.controls import STATUS_NAMES
from ..live.frame import TITLE
from ..presenting.overview import budget_lines
from ..presenting.story import finding_of
from ..questions.answers import answer, worth_asking
from ..questions.study import DRAWS, Study
from ..scenarios.cautions import budget_note, cautions, is_used_here
from ..scenarios.cells import Cell, Grid, Row, Unit, year_cell
from ..scenarios.health import health_table
from ..scenarios.reading import age_band_name
from ..scenarios.summary import population
from ..sources import input_label
from .provenance import settings_grid, sources_grid, title_of, version
from .sheets import Sheet

_FRACTIONS = {"share": message("fraction"), "share a year": message("fraction a year")}
_SHEETS = {
    "target": message("Target"),
    "funding": message("Funding"),
    "contributions": message("Contributions"),
    "waiting": message("Waiting"),
    "sensitivity": message("Sensitivity"),
    "comparison": message("Comparison"),
}


def workbook(study: Study, link: str) -> bytes:
    words, content = study.words, BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"comments": f"{words.say(TITLE)} {version()}"})

        def sheet(name: str) -> Sheet:
            return Sheet(book, name, words)

        _summary(sheet(words.say("Summary")), study, link)
        sheet(words.say("Smoking")).table(_smoking(study), alone=True)
        sheet(words.say("Deaths")).table(_health(study), alone=True)
        if budget_lines(study):
            budget = sheet(words.say("Budget"))
            budget.table(_budget(study), alone=True)
            budget.text(budget_note(words))
        for question in worth_asking(study):
            finding, page = answer(study, question), sheet(words.say(_SHEETS[question]))
            page.heading(finding.title)
            page.text(*finding.lines, *finding.warnings)
            for table in finding.tables:
                page.table(table)
            page.text(finding.note)
        sheet(words.say("Settings")).table(settings_grid(study), alone=True)
        sheet(words.say("Inputs")).table(_inputs(study), alone=True)
        sheet(words.say("Sources")).table(sources_grid(study, is_used_here), alone=True)
        _reproduction(sheet(words.say("Reproduce")), study, link)
    return content.getvalue()


def _summary(sheet: Sheet, study: Study, link: str) -> None:
    words, result, units = study.words, study.result, study.units
    headline, health = finding_of(study, "headline"), health_table(result, words)
    sheet.heading(title_of(study))
    sheet.text(
        " · ".join(population(study.dataset, words)), headline.title, *headline.lines, *headline.warnings
    )
    sheet.table(health)
    if study.measure_count:
        year, count = study.horizon, units.count()
        effects = [
            (words.say("Deaths averted by {year}", year=year), count, result.deaths_averted()),
            (words.say("Life-years gained by {year}", year=year), count, result.life_years_gained()),
        ]
        if study.dataset.market:
            balance = result.flow("balance", "difference", cumulative=True)
            effects.append((words.say("Net budget effect by {year}", year=year), units.money(), balance))
        rows: list[Row] = [[name, unit.with_range(estimate)] for name, unit, estimate in effects]
        sheet.table(Grid("", [words.say("Outcome"), words.say("Value")], rows))
    sheet.heading(words.say("Before you quote these figures"))
    sheet.text(*cautions(study.dataset, words), words.label(study.dataset.chart_note))
    if link:
        sheet.link(link, words.say("Open this scenario"))


def _at(estimate: Estimate, index: int, unit: Unit) -> Cell:
    """Without its text, which a sheet does not use."""
    assert estimate.low is not None and estimate.high is not None
    value, low, high = (
        unit.scale * float(row[index]) for row in (estimate.value, estimate.low, estimate.high)
    )
    return Cell("", value, unit.format, (low, high))


def _smoking(study: Study) -> Grid:
    words, result, units = study.words, study.result, study.units
    share, count = units.share(), units.count()
    rows: list[Row] = []
    for sex, band in product(SEX_NAMES, ("all", *study.dataset.age_bands)):
        ages = words.say("All ages") if band == "all" else age_band_name(band, words)
        ranged = [
            (result.share("current", sex, band, "baseline"), share),
            (result.share("current", sex, band), share),
            (result.share("current", sex, band, "difference"), units.points()),
        ]
        central = [
            (result.people("current", sex, band, "baseline"), count),
            (result.people("current", sex, band), count),
            (result.share("never", sex, band), share),
            (result.share("former", sex, band), share),
        ]
        for index, year in enumerate(result.years):
            rows.append(
                [
                    *(words.say(SEX_NAMES[sex]), ages, year_cell(year)),
                    *(_at(estimate, index, unit) for estimate, unit in ranged),
                    *(Cell("", float(estimate.value[index]), unit.format) for estimate, unit in central),
                ]
            )
    header = [
        *(words.say("Sex"), words.say("Age"), words.say("Year")),
        *(words.say("Smoking, baseline"), words.say("Smoking, scenario"), words.say("Difference")),
        *(words.say("Smokers, baseline"), words.say("Smokers, scenario")),
        *(words.say("Never smokers, scenario"), words.say("Former smokers, scenario")),
    ]
    return Grid(words.label(study.dataset.chart_note), header, rows)


def _health(study: Study) -> Grid:
    words, result = study.words, study.result
    columns = {
        words.say("Deaths from smoking, baseline"): result.flow("attributable_deaths", "baseline"),
        words.say("Deaths from smoking, scenario"): result.flow("attributable_deaths"),
        words.say("Deaths averted, running total"): result.deaths_averted(),
        words.say("Life-years gained, running total"): result.life_years_gained(),
    }
    count = study.units.count()
    rows = [
        [year_cell(result.years[index]), *(_at(each, index, count) for each in columns.values())]
        for index in range(1, len(result.years))
    ]
    return Grid(" ".join(finding_of(study, "deaths").warnings), [words.say("Year"), *columns], rows)


def _budget(study: Study) -> Grid:
    words, result, lines = study.words, study.result, budget_lines(study)
    money, count = study.units.money(), study.units.count()
    treated = result.flow("treated").value

    def row(first: Cell | str, people: float, index: int, side: int) -> Row:
        *parts, last = (_at(line[side], index, money) for line in lines.values())
        return [first, count(people), *(Cell("", part.value, part.format) for part in parts), last]

    rows = [row(year_cell(result.years[i]), treated[i], i, 0) for i in range(1, len(result.years))]
    caption = words.say(
        "{units}, against the baseline, at constant prices and undiscounted. + is a gain for the "
        "budget and − a cost.",
        units=study.dataset.currency,
    )
    header = [words.say("Year"), words.say("People treated"), *lines]
    return Grid(caption, header, rows, row(words.say("Total"), treated.sum(), -1, 1))


def _inputs(study: Study) -> Grid:
    dataset, words = study.dataset, study.words

    def values(place: str, entry: Input) -> Iterator[tuple[str, float | None, float]]:
        match entry:
            case Value():
                yield "", None, entry.value
            case Curve():
                yield from (
                    ("", point, value) for point, value in zip(entry.points, entry.values, strict=True)
                )
            case BySex():
                axis, positions = axis_of(dataset, place, entry)
                points = [None if axis == "position" else position for position in positions]
                for sex in SEXES:
                    yield from (
                        (words.say(SEX_NAMES[sex]), *pair)
                        for pair in zip(points, getattr(entry, sex), strict=True)
                    )

    rows: list[Row] = []
    for place, entry in dataset.inputs():
        if is_used_here(place):
            name, unit = (
                input_label(dataset, place, words),
                words.label(_FRACTIONS.get(entry.unit, entry.unit)),
            )
            origin = words.say(STATUS_NAMES[entry.status]), words.label(entry.source)
            rows += [
                [name, sex, Cell("", at), Cell("", value), unit, *origin]
                for sex, at, value in values(place, entry)
            ]
    header = [
        *(words.say("Input"), words.say("Sex"), words.say("Age or year"), words.say("Value")),
        *(words.say("Unit"), words.say("Status"), words.say("Source")),
    ]
    caption = words.say("The dataset's numbers, with shares as fractions. The settings replace some of them.")
    return Grid(caption, header, rows)


def _reproduction(sheet: Sheet, study: Study, link: str) -> None:
    words, dataset = study.words, study.dataset
    rows: list[Row] = [
        [words.say("Version"), f"{words.say(TITLE)} {version()}"],
        [words.say("Made on"), date.today().isoformat()],
        [words.say("Population"), dataset.id],
        [words.say("Fingerprint of its data (SHA-256)"), dataset.content_hash()],
        [words.say("Draws behind the ranges"), Cell("", DRAWS)],
        [words.say("Seed of the draws"), Cell("", 0)],
    ]
    sheet.table(Grid("", [words.say("Setting"), words.say("Value")], rows))
    if link:
        sheet.heading(words.say("Link"))
        sheet.link(link, link)
    sheet.heading(words.say("Scenario file"))
    sheet.text(study.scenario.stating(study.dataset.currency).model_dump_json(exclude_none=True))
