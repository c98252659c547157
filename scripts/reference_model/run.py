"""One population followed to the horizon."""

from tobacco_explorer.model.schema.scenario import Scenario

from .measures import factors_in, levers_of, price_changes
from .people import Population
from .step import Setting, Step, step
from .treatment import course_in


def run(setting: Setting, scenario: Scenario, base: Population, years: list[int]) -> list[Step]:
    dataset = setting.dataset
    levers = levers_of(dataset, scenario)
    steps = [Step(base)]
    for year in years[1:]:
        changes = price_changes(dataset, scenario, year)
        factors, entrants = factors_in(dataset, scenario, levers, year, changes)
        course = course_in(dataset, scenario, year)
        steps.append(step(setting, steps[-1].population, year, factors, entrants, course))
    return steps
