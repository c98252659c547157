"""Time and memory of the thesis's full-size problem: `python -m scripts.benchmarks.cohorts` (not on Windows).

Every one of the 22 × 81 cells has data, at all-cause rates, which make the latent counts hardest to draw.
"""

import resource
import sys
import time

import numpy as np

from tobacco_explorer.model.cohorts.analysis import cohort_mortality
from tobacco_explorer.model.cohorts.settings import HazardSettings
from tobacco_explorer.model.cohorts.table import DeathTable

_MOST_SECONDS, _MOST_MB = 15, 500


def full_size_table() -> DeathTable:
    year_edges, age_edges = np.arange(1910, 2101), np.arange(20, 102)
    born, age = year_edges[:-1, None] - age_edges[:-1], age_edges[:-1]
    people = np.where((born >= 1890) & (born < 2000), (1e6 * np.exp(-((age / 80) ** 6))).round(), np.nan)
    expected = np.nan_to_num(people) * 5e-5 * np.exp(0.092 * age - 0.005 * (born - 1890))
    deaths = np.random.default_rng(0).poisson(expected).astype(float)
    return DeathTable(year_edges, age_edges, False, {"all": deaths}, {"all": people})


if __name__ == "__main__":
    table, passed = full_size_table(), True
    for settings in (HazardSettings(held_out=0), HazardSettings(process="beta", held_out=0)):
        start, cpu = time.perf_counter(), time.process_time()
        cells = cohort_mortality(table, settings).outlooks["all"].cohorts.observed
        seconds, peak = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(
            f"{settings.process}: {cells.shape[0]} cohorts × {cells.shape[1]} ages ({cells.sum()} with data) "
            f"× {settings.sweeps} sweeps × 4 chains: {seconds:.1f} s, {time.process_time() - cpu:.1f} s of "
            f"CPU; the process has peaked at {peak:.0f} MB"
        )
        passed &= seconds <= _MOST_SECONDS and peak <= _MOST_MB
    sys.exit(0 if passed else f"Over the limit of {_MOST_SECONDS} s and {_MOST_MB} MB.")
