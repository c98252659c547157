"""Hazards that are constant within each year, and the times at which they strike."""

from collections.abc import Sequence

import numpy as np
import scipy

from ..arrays import Floats, Ints
from ..schema.diseases import LifeExpectancy

# Nobody outlives this age.
END = 110
# Beyond a life table's last age, the hazard doubles about every seven years.
_GOMPERTZ_SLOPE = 0.1

# Until this age or time, each person follows this row of a table.
Spell = tuple[Floats, Ints]


class HazardTable:
    """Rows of yearly hazards. A short row holds its last value to the end."""

    def __init__(self, yearly: Floats) -> None:
        rows = yearly.reshape(-1, yearly.shape[-1])[:, :END]
        self.yearly = np.pad(rows, ((0, 0), (0, END - rows.shape[1])), mode="edge")
        self._before = self.yearly.cumsum(axis=1) - self.yearly
        self._most = float(self.yearly.max(axis=0).sum())
        # Rows laid end to end, each lifted above the last, so that one search serves everyone.
        self._lift = (self._most + 1) * np.arange(len(rows))
        self._ladder = np.maximum.accumulate((self._before + self._lift[:, None]).ravel())

    def cumulative(self, rows: Ints, at: Floats) -> Floats:
        year = np.minimum(at.astype(np.int64), END - 1)
        index = rows * END + year
        total: Floats = self._before.take(index) + (at - year) * self.yearly.take(index)
        return total

    def first_event(self, threshold: Floats, start: Floats, spells: Sequence[Spell]) -> Floats:
        """When the hazard gathered from `start`, over the spells in turn, reaches `threshold`; else never."""
        when = np.full(len(threshold), np.inf)
        waiting = np.flatnonzero((threshold < self._most) & (start < END))
        left, begin = threshold[waiting], start[waiting]
        for until, all_rows in spells:
            rows, end = all_rows[waiting], np.minimum(np.maximum(until[waiting], begin), END)
            reached = self.cumulative(rows, begin)
            gathered = self.cumulative(rows, end) - reached
            struck = left < gathered
            found = self._time_of(rows[struck], (reached + left)[struck])
            when[waiting[struck]] = found.clip(begin[struck], end[struck])
            waiting, left, begin = waiting[~struck], (left - gathered)[~struck], end[~struck]
        return when

    def first_event_in(self, rows: Ints, threshold: Floats, start: Floats | None = None) -> Floats:
        """The same, with each person on one row throughout."""
        begin = np.zeros(len(rows)) if start is None else start
        return self.first_event(threshold, begin, [(np.full(len(rows), float(END)), rows)])

    def _time_of(self, rows: Ints, total: Floats) -> Floats:
        index = np.searchsorted(self._ladder, total + self._lift[rows], side="right") - 1
        part = (total - self._before.take(index)) / np.maximum(self.yearly.take(index), 1e-300)
        time: Floats = index - rows * END + part
        return time


def hazards_of_risks(cumulative_risk: Floats, first_age: int) -> Floats:
    """[..., age from 0], from the risk by the end of each year of age."""
    yearly = np.diff(-np.log1p(-cumulative_risk), prepend=0)
    return np.concatenate([np.zeros((*yearly.shape[:-1], first_age)), yearly], axis=-1)


def hazards_of_expectancy(table: LifeExpectancy) -> Floats:
    """[sex, age from 0]: the death rates under which people can expect the table's years at each age."""
    hazards = np.zeros((2, END))
    bounds = (*table.ages, END)
    for row, expected in zip(hazards, table.array(), strict=True):
        beyond = 0.0
        for index in reversed(range(len(table.ages))):
            years = np.arange(bounds[index + 1] - bounds[index])
            shape = np.exp(_GOMPERTZ_SLOPE * years) if bounds[index + 1] == END else np.ones(len(years))
            level = _level(shape, beyond, expected[index])
            row[bounds[index] : bounds[index + 1]] = level * shape
            beyond = _expectancy(level * shape, beyond)
        row[: bounds[0]] = row[bounds[0]]
    return hazards


def _expectancy(hazards: Floats, beyond: float) -> float:
    alive = np.exp(-np.cumsum(np.append(0, hazards)))
    return float((-np.diff(alive) / hazards).sum() + alive[-1] * beyond)


def _level(shape: Floats, beyond: float, expected: float) -> float:
    def excess(level: float) -> float:
        return _expectancy(level * shape, beyond) - expected

    least = 1e-7
    return float(scipy.optimize.brentq(excess, least, 10)) if excess(least) > 0 else least
