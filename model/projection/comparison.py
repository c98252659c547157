"""Baseline against scenario, on the same draws."""

from dataclasses import dataclass, fields

import numpy as np

from ..arrays import Floats
from ..price.demand import Demand
from ..price.taxes import Pack, arc_change, planned_pack, present_pack
from ..schema.defaults import start_of
from ..schema.measures import Market
from ..schema.scenario import PriceChoice, Scenario
from ..therapies.programme import plan_programme
from .arms import AT_RISK, Setting, run_arm, smokers, smokers_at_risk
from .baseline import Baseline
from .engine import Run
from .levers import lever_factors


@dataclass(frozen=True)
class Outcomes:
    """One arm. Every array starts [draw, year], and flows are 0 in the base year."""

    people: Floats  # [draw, year, counted state, sex, age band]
    deaths: Floats
    attributable_deaths: Floats
    life_years: Floats
    treated: Floats
    therapy_cost: Floats
    # The acute care that smokers need beyond what they would need as non-smokers.
    care_cost: Floats
    packs: Floats
    excise: Floats
    vat: Floats

    @property
    def balance(self) -> Floats:
        return self.excise + self.vat - self.care_cost - self.therapy_cost

    @classmethod
    def joined(cls, parts: list["Outcomes"]) -> "Outcomes":
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))


@dataclass(frozen=True)
class Prices:
    present: Pack
    planned: Pack


def plan_prices(setting: Setting, choice: PriceChoice | None) -> Prices | None:
    """A pack's price and taxes in each projected year, for a dataset that has a market."""
    dataset, years = setting.dataset, setting.years
    if dataset.market is None:
        return None
    present = present_pack(dataset.market, years)
    if choice is None:
        return Prices(present, present)
    start = start_of(dataset, choice.start_year, int(years[-1]), "price")
    return Prices(present, planned_pack(dataset.market, choice, years, start))


def years_of_change(prices: Prices | None) -> set[int]:
    """Those in which the price moves, counted from 0."""
    change = arc_change(prices.present.price, prices.planned.price) if prices else np.zeros(1)
    return set(np.flatnonzero(np.diff(change, prepend=0)).tolist())


def compare(baseline: Baseline, scenario: Scenario, prices: Prices | None) -> tuple[Outcomes, Outcomes]:
    """The baseline must have kept the `years_of_change`."""
    setting, population, sampler = baseline.setting, baseline.population, baseline.sampler
    dataset, choice = setting.dataset, scenario.price
    levers = baseline.background * lever_factors(dataset, scenario, setting.years, sampler)
    programme = plan_programme(dataset, scenario.therapy, setting.years, sampler)
    per_smoker = per_visitor = np.ones(1)

    if choice and prices and dataset.market:
        change = arc_change(prices.present.price, prices.planned.price)
        demand = Demand.of(dataset, dataset.market, choice, change, sampler)
        per_smoker = demand.packs_per_smoker(baseline.smokers_left(*demand.factors_of_each_rise()))
        per_visitor = demand.sales_ratio()
        # Those who turn to illicit packs leave the tax figures but not the health figures.
        taxpayers = run = run_arm(setting, population, levers * demand.factors(), programme)
        if choice.illicit_share and change.max() > 0:
            run = run_arm(setting, population, levers * demand.factors(choice.illicit_share), programme)
    elif scenario.policies or scenario.levers or scenario.therapy:
        taxpayers = run = run_arm(setting, population, levers, programme)
    else:
        taxpayers = run = baseline.run

    sales = np.zeros((2, 3, *run.deaths.shape))
    if prices and dataset.market:
        market_smokers = smokers(baseline.run)[:, [dataset.market.year - dataset.base_year]].clip(1e-9)
        before, after = (smokers(arm)[:, 1:] / market_smokers for arm in (baseline.run, taxpayers))
        sales[0, ..., 1:] = _sales(dataset.market, prices.present, before, np.ones(1))
        sales[1, ..., 1:] = _sales(dataset.market, prices.planned, after * per_smoker, per_visitor)
    care = baseline.care_per_smoker_at_risk
    return _outcomes(baseline.run, 0.0, care, sales[0]), _outcomes(run, programme.price, care, sales[1])


def _sales(market: Market, pack: Pack, residents: Floats, visitors: Floats) -> Floats:
    """Packs, excise and VAT, given each kind of buyer's purchases relative to the market's year."""
    packs = market.resident_packs.value * residents + market.visitor_packs.value * visitors
    return np.stack([packs, packs * pack.excise, packs * pack.vat])


def _outcomes(run: Run, course_price: float, care: Floats, sales: Floats) -> Outcomes:
    people = run.people[..., :AT_RISK]
    alive = people.sum(axis=(2, 3, 4))
    life_years, care_cost = np.zeros((2, *alive.shape))
    life_years[:, 1:] = (alive[:, :-1] + alive[:, 1:]) / 2
    care_cost[:, 1:] = smokers_at_risk(run)[:, 1:] * care[:, None]
    therapy_cost = run.treated * course_price
    return Outcomes(
        people, run.deaths, run.attributable_deaths, life_years, run.treated, therapy_cost, care_cost, *sales
    )
