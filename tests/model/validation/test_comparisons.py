"""Every check of `tobacco-explorer validate`, and the rules by which they are judged."""

import math
from pathlib import Path

import pytest

from scripts.validation_tables import tables
from tests.comparisons import comparisons, job_progress, job_result
from tobacco_explorer.model.validation.comparison import Comparison, Tolerance, note
from tobacco_explorer.model.validation.register import furthest, register
from tobacco_explorer.model.validation.suite import to_frame


def uses_of(name):
    """An entry of the register may be used several times, but not in place of another entry."""
    return [
        each
        for key, each in comparisons().items()
        if key == name or (key.startswith(f"{name}.") and key not in register())
    ]


def check(computed, tolerance, kind="independent"):
    return Comparison("a", kind, note("Label"), note("Source"), 10, computed, tolerance)


@pytest.mark.parametrize("name", [name for name, entry in register().items() if entry.is_check])
def test_the_check_passes(name):
    assert uses_of(name)
    assert [each for each in uses_of(name) if not each.passed] == []


def test_what_is_only_reported_is_all_there_with_a_remark_and_no_verdict():
    for name in (name for name, entry in register().items() if not entry.is_check):
        assert uses_of(name), name
        assert all(each.remark and each.passed is each.tolerance is None for each in uses_of(name)), name
    assert len(comparisons()) == len(job_result())
    assert sorted(job_progress()) == job_progress()
    assert job_progress()[-1] == 1


def test_the_series_are_compared_whole():
    names = ("projection.no_policy", "projection.normal", "therapies.onset")
    assert [comparisons()[name].label.values["count"] for name in names] == [352, 66, 14 * 6 - 2]


@pytest.mark.parametrize("sex", ["male", "female"])
def test_the_last_range_is_between_the_two_studies_as_its_remark_says(sex):
    thesis, paper = (comparisons()[f"projection.last_range.{study}.{sex}"] for study in ("thesis", "paper"))
    assert thesis.published < thesis.computed < paper.published


def test_the_manual_holds_the_figures_computed():
    manual = (Path(__file__).parents[3] / "docs" / "validation.md").read_text(encoding="utf-8")
    assert [line for line in tables(list(comparisons().values())) if line not in manual] == []


@pytest.mark.parametrize(
    ("tolerance", "inside", "outside"),
    [
        (Tolerance(within=1), [9, 11], [8.9, 11.1]),
        (Tolerance(within=0), [10], [10.001]),
        (Tolerance(relative=0.2), [8, 12], [7.9, 12.1]),
        (Tolerance(between=(9, 15)), [9, 15], [8.9, 15.1]),
        (None, [], [10]),
    ],
)
def test_a_check_passes_exactly_when_its_row_is_within_its_tolerance(tolerance, inside, outside):
    rows = to_frame(check(value, tolerance) for value in [*inside, *outside, math.nan, math.inf])
    assert rows.passed.tolist() == ["true"] * len(inside) + ["false"] * (len(outside) + 2)
    assert (((rows.computed - rows.published).abs() <= rows.tolerance) == (rows.passed == "true")).all()


def test_the_furthest_of_many_is_one_that_fails_if_any_does():
    wide, narrow = check(15, Tolerance(within=6)), check(11, Tolerance(within=0.5))
    missing = check(math.nan, Tolerance(within=6))
    assert furthest([wide, narrow]) is narrow
    assert furthest([wide, missing, narrow]) is missing
