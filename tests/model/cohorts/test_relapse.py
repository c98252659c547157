import numpy as np
import pytest

from tests.cohort_builders import quitters, relapsed_by, source_of
from tobacco_explorer.model import InputError
from tobacco_explorer.model.cohorts.follow_up import FollowUp, read_follow_up
from tobacco_explorer.model.cohorts.relapse import relapse_curve

MONTHS = [0, 0.5, 1, 2, 2, 3, 5, 6, 6, 9, 12, 12, 14, 18, 20, 24, 24, 30, 36, 36, *[40] * 10]
RELAPSED = [1, 1, 1, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 0, 1, *[0] * 10]


def read(heading, words=("0", "1"), scale=1, **answers):
    rows = [f"{time * scale},{words[event]}" for time, event in zip(MONTHS, RELAPSED, strict=True)]
    return read_follow_up(source_of("\n".join([heading, *rows]), **answers))


@pytest.mark.parametrize(
    "arguments",
    [
        {"heading": "months,relapsed"},
        {"heading": "Tiempo (meses),Recaída", "words": ("No", "Sí")},
        {"heading": "time_weeks,censored", "words": ("TRUE", "FALSE"), "scale": 52 / 12},
        {"heading": "time,event", "unit": "months"},
    ],
)
def test_kaplan_meier_matches_survfit_in_r(arguments):
    follow_up = read(**arguments)
    assert follow_up.edges[1:] == pytest.approx([1 / 12, 0.25, 0.5, 1, 2, 3])
    assert follow_up.kaplan_meier == pytest.approx(
        [0.1, 0.168, 0.204173913, 0.2799668737, 0.4049726248, 0.4965152979]
    )
    assert follow_up.relapses.tolist() == [3, 2, 1, 2, 3, 2]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("years,relapsed", "no figures"),
        ("time,relapsed\n3,1", "In what unit"),
        ("years,relapsed\n3,1\n-1,0", "Row 3: “-1” is not a time"),
        ("years,relapsed\n3,1\n365,0", "Row 3: .* check the unit"),
        ("years,relapsed\n3,1\n1,2", "Row 3, column “relapsed”: “2”"),
        ("days,relapsed\n" + "180,0\n" * 50, "Fewer than 10 people were followed for a year"),
    ],
)
def test_a_doubtful_follow_up_is_refused(content, complaint):
    with pytest.raises(InputError, match=complaint):
        read_follow_up(source_of(content))


def test_the_curve_recovers_a_known_one_through_censoring():
    curve = relapse_curve(FollowUp.of(*quitters(4000)))
    assert curve.convergence.converged
    assert curve.relapsed.value == pytest.approx(relapsed_by(curve.years), abs=0.02)
    assert curve.relapsed.value == pytest.approx(curve.follow_up.kaplan_meier, abs=0.003)
    assert curve.later.low[-1] < 1 - (1 - relapsed_by(6)) / (1 - relapsed_by(1)) < curve.later.high[-1]


def test_relapses_found_only_at_a_visit_give_the_binomial_share_and_range():
    curve = relapse_curve(FollowUp.of(np.ones(400), np.arange(400) < 240))
    assert [part[-1] for part in curve.relapsed.parts] == pytest.approx([0.6, 0.552, 0.648], abs=0.015)
