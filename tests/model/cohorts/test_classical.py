import numpy as np
import pytest

from tests.cohort_builders import simulated, true_hazard
from tobacco_explorer.model.cohorts.classical import (
    Classical,
    back_filled,
    conditional_survival,
    kaplan_meier,
)
from tobacco_explorer.model.cohorts.lexis import Lexis

NONE = np.nan


def test_back_filling_follows_section_3_1_of_espin():
    counts = np.array([[NONE, NONE, 50], [NONE, 90, 60], [120, 100, 80], [150, 100, 50], [140, 100, NONE]])
    second = 90 * (1.2 + 1.5 + 1.4) / 3
    first = 50 * (90 / 60 + 100 / 80 + 100 / 50) / 3
    filled = back_filled(counts)
    assert filled[:2].ravel() == pytest.approx(
        [first * (second / 90 + 1.2 + 1.5) / 3, first, 50, second, 90, 60]
    )
    assert np.isnan(filled[4, 2])


def test_kaplan_meier_matches_survfit_in_r_and_the_conditional_estimate_formula_3_2():
    deaths, alive, years = np.array([[10.0, 30, 50]]), np.array([[1000.0, 900, 800]]), np.ones(3, dtype=int)
    assert kaplan_meier(deaths, alive, years)[0] == pytest.approx([0.99, 0.957, 0.8971875])
    assert conditional_survival(deaths, alive, years)[0] == pytest.approx(
        [0.99, 0.99 * 0.97, 0.99 * 0.97 * 0.95]
    )


@pytest.mark.parametrize(
    ("people", "step", "band", "within"), [(1e7, 5, 5, 0.01), (1e7, 1, 5, 0.01), (400, 1, 1, 0.2)]
)
def test_filled_in_survival_is_near_the_truth_however_few_the_deaths(people, step, band, within):
    lexis = Lexis.of(simulated(people, 0, step, band, years=(2005, 2020)), "all", 20, 5)
    truth = band * true_hazard(0, lexis.age_edges[:-1], drift=0).sum()
    assert -np.log(Classical.of(lexis).kaplan_meier[1, -1]) == pytest.approx(truth, rel=within)
