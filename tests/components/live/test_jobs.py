import os
import time
from itertools import cycle

import flask
import pytest

from tobacco_explorer.components.live.cache import ResultCache
from tobacco_explorer.components.live.jobs import Jobs
from tobacco_explorer.components.live.jobs import _key as jobs_key
from tobacco_explorer.model import InputError
from tobacco_explorer.storage import job_board
from tobacco_explorer.storage.job_board import MOST_JOBS, JobBoard


class Workers:
    """Each call goes to the next of three workers, which share only the data folder."""

    def __init__(self, folder):
        self._turns = cycle(
            [Jobs(ResultCache(flask.Flask(__name__), 10), JobBoard(folder)) for _ in range(3)]
        )

    def __getattr__(self, name):
        return getattr(next(self._turns), name)


@pytest.fixture
def jobs(tmp_path):
    yield Workers(tmp_path)
    (tmp_path / "finish").touch()


@pytest.fixture
def follow(jobs, tmp_path):
    return lambda content, visitor: jobs.follow(
        content, "tobacco_explorer.tests.components.live.stand_in_job", str(tmp_path), visitor
    )


def until(condition):
    for _ in range(1000):
        if found := condition():
            return found
        time.sleep(0.03)
    pytest.fail("It never happened.")


def test_a_job_runs_once_in_another_process_at_low_priority_and_is_kept(jobs, follow, tmp_path):
    until(lambda: follow("a", "ann") == follow("a", "bob") == 0.5)
    (tmp_path / "finish").touch()
    result = until(lambda: jobs.result("a"))
    assert result["process"] != os.getpid()
    assert result["priority"] is None or result["priority"] >= 15
    assert follow("a", "cy") == 1
    assert len(list(tmp_path.glob("started-*"))) == 1


def test_cancelling_frees_the_queue_but_not_while_someone_else_waits(jobs, follow, tmp_path):
    until(lambda: follow("a", "ann") == follow("a", "bob") == 0.5)
    jobs.leave("ann")
    assert (follow("b", "ann"), follow("a", "bob")) == (0, 0.5)
    jobs.leave("bob")
    until(lambda: follow("b", "ann") == 0.5)
    (tmp_path / "finish").touch()
    until(lambda: jobs.result("b"))
    assert jobs.result("a") is None


def test_a_visitor_who_moves_on_drops_the_earlier_job(jobs, follow, tmp_path):
    for content in range(3 * MOST_JOBS):
        follow(content, "ann")
    until(lambda: follow("last", "ann") == 0.5)
    (tmp_path / "finish").touch()
    until(lambda: jobs.result("last"))
    assert not any(jobs.result(content) for content in range(3 * MOST_JOBS))


def test_a_job_that_nobody_asks_after_makes_way(jobs, follow, monkeypatch):
    until(lambda: follow("a", "ann") == 0.5)
    monkeypatch.setattr(job_board, "ABANDONED_SECONDS", 2)
    until(lambda: follow("b", "bob") == 0.5)
    assert jobs.result("a") is None


def test_a_full_queue_refuses_at_once(follow):
    for index in range(MOST_JOBS):
        follow(index, f"visitor {index}")
    with pytest.raises(InputError, match="Too many"):
        follow("one more", "late")


def test_a_failure_is_reported_and_can_be_tried_again(jobs, follow, tmp_path):
    (tmp_path / "fail").touch()
    with pytest.raises(InputError, match="failed"):
        until(lambda: follow("a", "ann") > 1)
    (tmp_path / "fail").unlink()
    assert until(lambda: follow("a", "ann")) == 0.5


def test_a_job_whose_worker_died_is_taken_over(follow, tmp_path, monkeypatch):
    JobBoard(tmp_path).follow(jobs_key("a"), "ann", "a worker that is gone")
    assert follow("a", "ann") == 0
    monkeypatch.setattr(job_board, "SILENT_SECONDS", 1)
    assert until(lambda: follow("a", "ann")) == 0.5
