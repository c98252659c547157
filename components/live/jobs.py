"""Long computations, one at a time, each in a process of its own at low priority.

A thread would hold Python's lock against the threads that answer other people's sliders.
"""

import json
import logging
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock, Semaphore, Thread
from typing import Any

from ...model.problems import refusal
from .cache import ResultCache, content_key

MOST_JOBS = 8
# A job ends when nobody has asked after it for this long, as when its tab was closed.
_ABANDONED_SECONDS = 20

# The package is named as app.py names it, so that this works from a checkout that is not installed.
_START = """
import importlib, json, os, sys, types
if hasattr(os, "nice"): os.nice(15)
sys.modules["tobacco_explorer"] = package = types.ModuleType("tobacco_explorer")
package.__path__ = [sys.argv[1]]
say = lambda **news: print(json.dumps(news), flush=True)
say(result=importlib.import_module(sys.argv[2]).work(json.load(sys.stdin), lambda done: say(progress=done)))
"""
_LOW_PRIORITY = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)
_ROOT = Path(__file__).resolve().parents[2]

_log = logging.getLogger(__name__)


@dataclass
class _Job:
    # When each visitor last asked after it.
    visitors: dict[str, float] = field(default_factory=dict)
    progress: float = 0.0
    failed: bool = False
    process: subprocess.Popen[str] | None = None

    @property
    def is_wanted(self) -> bool:
        return any(time.monotonic() - asked < _ABANDONED_SECONDS for asked in list(self.visitors.values()))


class Jobs:
    """A job is a module with `work(task, report_progress)`, whose task and result are JSON.

    `content` is everything that the result depends on. Visitors who ask for the same content share a job.
    """

    def __init__(self, results: ResultCache) -> None:
        self._results = results
        self._jobs: dict[str, _Job] = {}
        self._lock, self._turn = Lock(), Semaphore(1)

    def result(self, content: object) -> Any | None:
        return self._results.peek(content)

    def follow(self, content: object, module: str, task: object, visitor: str) -> float:
        """Start the job if need be, and return the share done. A visitor follows one job at a time."""
        key = content_key(content)
        with self._lock:
            self._leave(visitor, but=key)
            job = self._jobs.get(key)
            if job and job.failed:
                del self._jobs[key]
                raise refusal(
                    "", "The computation failed. Try again; if it fails again, the server's log says why."
                )
            if job is None:
                if self.result(content) is not None:  # It ended a moment ago.
                    return 1.0
                if len(self._jobs) >= MOST_JOBS:
                    raise refusal("", "Too many computations are waiting. Try again in a minute.")
                job = self._jobs[key] = _Job({visitor: time.monotonic()})
                Thread(target=self._run, args=(job, content, module, task), daemon=True).start()
            job.visitors[visitor] = time.monotonic()
            return job.progress

    def leave(self, visitor: str) -> None:
        """The visitor's job is stopped, unless someone else is waiting for it."""
        with self._lock:
            self._leave(visitor)

    def _leave(self, visitor: str, but: str = "") -> None:
        for key, job in list(self._jobs.items()):
            if key != but:
                job.visitors.pop(visitor, None)
                if not job.is_wanted:
                    del self._jobs[key]
                    if job.process:
                        job.process.kill()

    def _run(self, job: _Job, content: object, module: str, task: object) -> None:
        result = None
        try:
            with self._turn:
                result = self._compute(job, module, task) if job.is_wanted else None
        except (OSError, ValueError):
            if job.is_wanted:
                _log.exception("A job could not be run")
        with self._lock:
            if result is not None:
                self._results.put(content, result)
            job.failed = result is None and job.is_wanted
            if not job.failed and self._jobs.get(content_key(content)) is job:
                del self._jobs[content_key(content)]

    def _compute(self, job: _Job, module: str, task: object) -> Any | None:
        command = [sys.executable, "-P", "-c", _START, str(_ROOT), module]
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, creationflags=_LOW_PRIORITY
        ) as process:
            assert process.stdin and process.stdout
            job.process = process
            json.dump(task, process.stdin)
            process.stdin.close()
            for line in process.stdout:
                news = json.loads(line)
                if "result" in news:
                    return news["result"]
                job.progress = news["progress"]
                if not job.is_wanted:
                    process.kill()
        return None
