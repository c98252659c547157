"""Time from a survey's file to every model's estimates: `python -m scripts.benchmarks.surveys`."""

import resource
import tempfile
import time
from pathlib import Path
from typing import get_args

from tobacco_explorer.model import ChainSettings, estimate_chain, read_survey
from tobacco_explorer.model.surveys.estimation import IntervalKind
from tobacco_explorer.model.surveys.simulation import simulate_survey


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for size in (30_000, 300_000, 1_000_000):
            path, records = Path(folder) / "survey.csv", simulate_survey(size, 0)
            # Real weights are nearly all different, which is the slow case.
            records.assign(weight=records["weight"] + records.index / size).to_csv(path, index=False)
            del records
            start = time.perf_counter()
            survey = read_survey(path)
            read = time.perf_counter()
            for sex in survey.sexes:
                estimate = estimate_chain(survey, ChainSettings(model=3, replicates=1000), sex)
                for kind in get_args(IntervalKind):
                    estimate.to_frame(kind)
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
            print(
                f"{size:,} respondents, {path.stat().st_size / 2**20:.0f} MB: read in {read - start:.2f} s; "
                f"13 states for each sex and both in {time.perf_counter() - read:.2f} s; peak {peak:.0f} MB"
            )


if __name__ == "__main__":
    main()
