"""What every benchmark measures with, and reports."""

import resource
import statistics
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Line:
    work: str
    measured: str
    baseline: str = ""
    target: str = ""
    is_met: bool = True

    def __str__(self) -> str:
        verdict = f"{self.target}: {'met' if self.is_met else '**missed**'}" if self.target else ""
        return f"| {self.work} | {self.measured} | {self.baseline} | {verdict} |"


def against(work: str, seconds: float, baseline: str, theirs: float, times: float) -> Line:
    """The target is to be so many `times` faster."""
    measured = f"{duration(seconds)}, {theirs / seconds:,.{0 if theirs > 20 * seconds else 1}f} times faster"
    return Line(
        work, measured, f"{baseline}: {duration(theirs)}", f"{times:,} times", theirs >= times * seconds
    )


def median_seconds(work: Callable[[], object], runs: int = 1) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def duration(seconds: float) -> str:
    amount, unit = (1000 * seconds, "ms") if seconds < 1 else (seconds, "s")
    return f"{amount:,.{1 if amount < 20 else 0}f} {unit}"


def peak_mb() -> int:
    """Of this process so far, so a benchmark takes its sizes from the smallest up."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return round(peak / (2**20 if sys.platform == "darwin" else 2**10))
