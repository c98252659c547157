"""How sure are we? Each input is moved to its limits while the rest stay put."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from ..projection.levers import OWN_LEVER_SPREAD
from ..projection.project import project
from ..schema.dataset import Dataset, named
from ..schema.inputs import BySex, Curve, Record, Value
from ..schema.scenario import Scenario
from .measures import LEVER_LIMITS
from .totals import Totals, totals_of

# For an input that the dataset gives no range.
ASSUMED_SPREAD = 0.25

_Record = TypeVar("_Record", bound=Record)
_Case = tuple[Dataset, Scenario]


@dataclass(frozen=True)
class Sensitivity:
    """The totals with one input at each of its `limits`, which are values or else multiples of it."""

    name: str
    limits: tuple[float, float]
    is_multiple: bool
    is_assumed: bool
    low: Totals
    high: Totals


@dataclass(frozen=True)
class _Input:
    name: str
    limits: tuple[float, float]
    is_assumed: bool
    moved_to: Callable[[float], _Case]
    is_multiple: bool = False


def sensitivities(dataset: Dataset, scenario: Scenario) -> list[Sensitivity]:
    """The baseline moves too, wherever the input acts on it."""
    project(dataset, scenario)  # So that a scenario's own faults are reported as they stand.
    found = []
    for inputs in (_population, _effects, _price, _treatment):
        for each in inputs(dataset, scenario):
            low, high = (totals_of(project(*each.moved_to(limit))) for limit in each.limits)
            found.append(Sensitivity(each.name, each.limits, each.is_multiple, each.is_assumed, low, high))
    return found


def _population(dataset: Dataset, scenario: Scenario) -> Iterator[_Input]:
    smoking, relapse = dataset.smoking, scenario.relapse

    def rates(name: str, factor: float) -> _Case:
        table = _each(getattr(smoking, name), lambda rate: min(rate * factor, 1))
        return _set(dataset, f"smoking.{name}", table), scenario

    def risks(factor: float) -> _Case:
        excess = {
            name: _each(getattr(dataset.risks, name), lambda ratio: 1 + (ratio - 1) * factor)
            for name in ("current", "former")
        }
        return _set(dataset, "risks", dataset.risks.model_copy(update=excess)), scenario

    yield _multiple("initiation", 0, partial(rates, "initiation"))
    yield _multiple("cessation", 0, partial(rates, "cessation"))
    yield _multiple("excess_risk", 0, risks)
    first_year = _or(relapse.first_year, float(smoking.first_year_relapse.array().max()))
    yield _choice(dataset, scenario, "relapse.first_year", first_year, most=0.99)
    later = smoking.later_relapse
    yield _choice(dataset, scenario, "relapse.later", _or(relapse.later, later.value), later, most=0.99)


def _effects(dataset: Dataset, scenario: Scenario) -> Iterator[_Input]:
    def policy_times(index: int, factor: float) -> _Case:
        choice = scenario.policies[index]
        policy = named(dataset.policies, choice.id, "policies")
        sizes = {e.id: min(factor * choice.sizes.get(e.id, e.size.value), 1) for e in policy.effects}
        # As in the draws, an effect may pass the end of its slider.
        effects = tuple(_set(effect, "maximum", 1.0) for effect in policy.effects)
        widened = _set(dataset, f"policies.{dataset.policies.index(policy)}.effects", effects)
        return widened, _set(scenario, f"policies.{index}.sizes", sizes)

    def lever_times(index: int, factor: float) -> _Case:
        lever = scenario.levers[index]
        sizes = {name: factor * getattr(lever, name) for name in LEVER_LIMITS}
        return dataset, _set(scenario, f"levers.{index}", lever.model_copy(update=sizes))

    for index, choice in enumerate(scenario.policies):
        spread = max(effect.size.spread for effect in named(dataset.policies, choice.id, "policies").effects)
        yield _multiple(f"policies.{choice.id}", spread, partial(policy_times, index))
    for index in range(len(scenario.levers)):
        limits = 1 - OWN_LEVER_SPREAD, 1 + OWN_LEVER_SPREAD
        yield _Input(f"levers.{index}", limits, True, partial(lever_times, index), is_multiple=True)


def _price(dataset: Dataset, scenario: Scenario) -> Iterator[_Input]:
    market, price = dataset.market, scenario.price
    if market is None or price is None:
        return
    sales, quitting = market.sales_elasticity, market.cessation_elasticity
    starting = quitting.model_copy(update={"value": min(market.initiation_elasticity.values), "limits": None})
    for name, entry in (
        ("sales_elasticity", sales),
        ("initiation_elasticity", starting),
        ("cessation_elasticity", quitting),
    ):
        yield _choice(dataset, scenario, f"price.{name}", _or(getattr(price, name), entry.value), entry)
    limits = max(price.illicit_share - ASSUMED_SPREAD, 0), min(price.illicit_share + ASSUMED_SPREAD, 1)
    yield _Input(
        "price.illicit_share", limits, True, lambda to: (dataset, _set(scenario, "price.illicit_share", to))
    )


def _treatment(dataset: Dataset, scenario: Scenario) -> Iterator[_Input]:
    treatment, choice = dataset.treatment, scenario.therapy
    if treatment is None:
        return

    def care(factor: float) -> _Case:
        events = tuple(_at(event, "cost", factor * event.cost.value) for event in treatment.events)
        return _set(dataset, "treatment.events", events), scenario

    def datum(path: str, to: float) -> _Case:
        return _at(dataset, f"treatment.{path}", to), scenario

    yield _multiple("care_costs", 0, care)
    if choice is None:
        return
    therapy = named(treatment.therapies, choice.id, "therapy.id")
    yield _choice(dataset, scenario, "therapy.price", _or(choice.price, therapy.price.value), therapy.price)
    for path, entry, least, most in (
        (f"therapies.{treatment.therapies.index(therapy)}.odds_ratio", therapy.odds_ratio, 1, 50),
        ("adherence", treatment.adherence, 0, 1),
        ("unaided_quit", treatment.unaided_quit, 0, 1),
    ):
        (low, high), is_assumed = _limits(entry.value, entry)
        name = f"therapy.{path.rpartition('.')[2]}"
        yield _Input(name, (max(low, least), min(high, most)), is_assumed, partial(datum, path))


def _multiple(name: str, spread: float, moved_to: Callable[[float], _Case]) -> _Input:
    width = spread or ASSUMED_SPREAD
    return _Input(name, (1 - width, 1 + width), not spread, moved_to, is_multiple=True)


def _choice(
    dataset: Dataset,
    scenario: Scenario,
    path: str,
    value: float,
    entry: Value | None = None,
    most: float = float("inf"),
) -> _Input:
    (low, high), is_assumed = _limits(value, entry)
    return _Input(path, (low, min(high, most)), is_assumed, lambda to: (dataset, _set(scenario, path, to)))


def _limits(value: float, entry: Value | None) -> tuple[tuple[float, float], bool]:
    """The entry's range, moved along with the user's value, and whether it had to be assumed."""
    if entry and entry.limits and entry.value:
        return (entry.limits[0] * value / entry.value, entry.limits[1] * value / entry.value), False
    spread = entry.spread if entry else 0
    low, high = sorted(value * (1 + sign * (spread or ASSUMED_SPREAD)) for sign in (-1, 1))
    return (low, high), not spread


def _or(chosen: float | None, default: float) -> float:
    return default if chosen is None else chosen


def _each(entry: BySex | Curve, change: Callable[[float], float]) -> BySex | Curve:
    rows = ("values",) if isinstance(entry, Curve) else ("male", "female")
    return entry.model_copy(update={row: tuple(map(change, getattr(entry, row))) for row in rows})


def _at(record: _Record, path: str, value: float) -> _Record:
    return _set(_set(record, f"{path}.limits", None), f"{path}.value", value)


def _set(record: _Record, path: str, new: object) -> _Record:
    """A copy with one place changed, and not validated again."""

    def changed(part: Any, steps: list[str]) -> Any:
        if not steps:
            return new
        if isinstance(part, tuple):
            index = int(steps[0])
            return (*part[:index], changed(part[index], steps[1:]), *part[index + 1 :])
        return part.model_copy(update={steps[0]: changed(getattr(part, steps[0]), steps[1:])})

    copy: _Record = changed(record, path.split("."))
    return copy
