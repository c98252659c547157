"""The yearly step. People are held as [state, draw, sex, age], and the years are the only loop."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .states import CURRENT, NEVER, OVER_A_YEAR, RECENT, SUSTAINED, TREATED, UNDER_A_YEAR, UNTREATED

COUNTED_STATES = ("never", "current", "former_recent", "former_long")
_COUNTED = (slice(NEVER, NEVER + 1), CURRENT, UNDER_A_YEAR, OVER_A_YEAR)


@dataclass(frozen=True)
class Transitions:
    """Probabilities as [year, draw, sex, age]. Any axis but the first may have length 1."""

    initiation: Floats
    cessation: Floats
    sustained_cessation: Floats
    first_year_relapse: Floats
    later_relapse: Floats  # [year, years since quitting, draw, sex, age]
    uptake: Floats
    therapy_cessation: Floats
    one_off_cessation: Floats


@dataclass(frozen=True)
class Turnover:
    """How people die, age, arrive and leave."""

    survival: Floats  # [year, state, sex, age]
    ageing: Floats  # [state, sex, age], with 0 in the last band
    entrants: Floats  # [year, state, draw, sex]
    migrants: Floats  # [sex, age]


@dataclass(frozen=True)
class Run:
    """Every array starts [draw, year]. Year 0 is the base year, in which the flows are 0."""

    people: Floats  # [draw, year, counted state, sex, group]
    deaths: Floats
    attributable_deaths: Floats
    treated: Floats
    quits: Floats
    starts: Floats  # [draw, year, age]
    entering_smokers: Floats


def simulate(start: Floats, turnover: Turnover, transitions: Transitions, groups: Floats) -> Run:
    """Project `start`, and sum the ages into the columns of `groups`, which is [age, group].

    The time goes in passes over the people, so each year makes as few as it can, between two arrays.
    """
    years = len(turnover.survival)
    _, draws, sexes, ages = start.shape
    counted = np.empty((years + 1, len(COUNTED_STATES), draws, sexes, groups.shape[1]))
    deaths, attributable, treated, quits, entering = np.zeros((5, years + 1, draws))
    starts = np.zeros((years + 1, draws, ages))
    entering[1:] = turnover.entrants[:, UNTREATED].sum(axis=-1)
    ageing, weights = _Ageing(turnover.ageing), np.ascontiguousarray(groups.T)
    entering_counts = _count(turnover.entrants.swapaxes(0, 1)).swapaxes(0, 1)
    has_migrants = bool(turnover.migrants.any())

    people, changed = start.copy(), np.empty_like(start, order="C")
    counts = _count(people)
    everyone = counts.sum(axis=0)
    # einsum, not matmul: a threaded BLAS would spin on the cores that serve other users.
    np.einsum("sdxa,ga->sdxg", counts, weights, out=counted[0])
    for year in range(years):
        row, survival = year + 1, turnover.survival[year]
        starts[row], quits[row], treated[row] = change_state(people, survival, transitions, year, changed)
        survivors = _count(changed)
        alive = survivors.sum(axis=0)
        deaths[row] = (everyone - alive).sum(axis=(1, 2))
        attributable[row] = (everyone * survival[NEVER] - alive).sum(axis=(1, 2))

        ageing.apply(changed, people)
        ageing.apply(survivors, counts)
        people[..., 0] += turnover.entrants[year]
        counts[..., 0] += entering_counts[year]
        everyone = counts.sum(axis=0)
        if has_migrants:
            # They smoke like residents of their age and sex. No more can leave than are there.
            growth = np.maximum(1 + turnover.migrants / np.maximum(everyone, 1e-9), 0)
            people *= growth
            counts *= growth
            everyone *= growth
        np.einsum("sdxa,ga->sdxg", counts, weights, out=counted[row])

    return Run(
        np.moveaxis(counted, 2, 0),
        deaths.T,
        attributable.T,
        treated.T,
        quits.T,
        starts.swapaxes(0, 1),
        entering.T,
    )


def change_state(
    people: Floats, survival: Floats, rates: Transitions, year: int, after: Floats
) -> tuple[Floats, Floats, Floats]:
    """Fill `after` with the survivors, who have started, quit, relapsed or added a year of abstinence.

    `survival` is [state, sex, age]. Returns the starts, the unaided quits and the courses.
    """
    never, untreated, treated, were_sustained, were_recent = (
        people[: RECENT + 1] * survival[: RECENT + 1, None]
    )
    starters = never * rates.initiation[year]
    early_relapsers = were_recent * rates.first_year_relapse[year]
    smokers = untreated + treated
    recent = np.multiply(smokers, rates.cessation[year], out=after[RECENT])
    sustained = smokers * rates.sustained_cessation[year]
    keep_smoking = 1 - rates.sustained_cessation[year] - rates.cessation[year]
    courses = untreated * rates.uptake[year]
    helped = courses * np.minimum(rates.therapy_cessation[year], keep_smoking)

    former, surviving = people[OVER_A_YEAR], survival[OVER_A_YEAR, None]
    relapsing = surviving * rates.later_relapse[year]
    abstaining = surviving - relapsing
    late_relapsers = np.einsum("k...,k...->...", former, relapsing)
    np.multiply(former[:-1], abstaining[:-1], out=after[RECENT + 2 :])
    after[RECENT + 1] = were_recent - early_relapsers + were_sustained
    after[-1] += former[-1] * abstaining[-1]
    np.subtract(never, starters, out=after[NEVER])
    after[TREATED] = (treated + courses) * keep_smoking - helped
    after[UNTREATED] = (untreated - courses) * keep_smoking + (starters + early_relapsers + late_relapsers)
    np.add(sustained, helped, out=after[SUSTAINED])
    if (one_off := rates.one_off_cessation[year]).any():
        stopped = after[CURRENT] * one_off
        after[CURRENT] -= stopped
        after[SUSTAINED] += stopped[0] + stopped[1]
    return starters.sum(axis=1), (recent + sustained).sum(axis=(1, 2)), courses.sum(axis=(1, 2))


class _Ageing:
    def __init__(self, shares: Floats) -> None:
        # All who are counted together age alike.
        self._shares = {
            len(shares): shares[:, None],
            len(_COUNTED): shares[[part.start for part in _COUNTED], None],
        }
        self._is_by_year = bool((shares[..., :-1] == 1).all())

    def apply(self, people: Floats, older: Floats) -> None:
        """Fill `older`, from people by state or by counted state."""
        if self._is_by_year:
            older.reshape(-1)[1:] = people.reshape(-1)[:-1]
            older[..., 0] = 0
            older[..., -1] += people[..., -1]
        else:
            movers = people * self._shares[len(people)]
            np.subtract(people, movers, out=older)
            older[..., 1:] += movers[..., :-1]


def _count(people: Floats) -> Floats:
    """By counted state."""
    counts = np.empty((len(_COUNTED), *people.shape[1:]))
    for part, into in zip(_COUNTED, counts, strict=True):
        np.add.reduce(people[part], axis=0, out=into)
    return counts
