"""The Galician model's make-up. Its published results are checked in `validation/`."""

import numpy as np
import pytest

from tobacco_explorer.model import project
from tobacco_explorer.model.validation.register import printed_table

KEYS = ["sex", "age_band", "year", "state"]


def test_young_women_follow_the_formulas_of_chapter_9_and_not_the_printed_0_441(galicia):
    demography, smoking = galicia.demography, galicia.smoking
    start = smoking.initiation.female[0] * 0.994 * 0.75 * 0.94 * 0.98 * 0.9895
    ever = demography.population.female[0] * smoking.current.female[0]
    never = demography.population.female[0] - ever
    for entrants in demography.entrants.female:
        ever = (ever + never * start) * (1 - demography.ageing.current.female[0]) + 0.17 * entrants
        never = never * (1 - start) * (1 - demography.ageing.never.female[0]) + 0.83 * entrants
    share = project(galicia, galicia.preset("maximum")).share("current", "female", "16-24").value[-1]
    assert share == pytest.approx(ever / (ever + never))
    assert share < 0.441 - 0.05


def test_tables_11_2_to_11_11_are_the_same_series_truncated(galicia):
    published = printed_table("galicia_projection_with_intervals")
    both = published.merge(project(galicia).to_frame(), on=KEYS, suffixes=("_published", ""))
    excess = both["share"] - both["share_published"]
    assert len(both) == len(published)
    # A truncated 0.244 stands for 0.2440 to 0.2450.
    assert excess.mean() == pytest.approx(0.0005, abs=0.0002)
    assert (excess - 0.0005).abs().max() < 0.002


def test_only_thirteen_states_of_the_thesis_are_in_use(galicia):
    result = project(galicia, galicia.preset("everything").model_copy(update={"therapy": None}))
    assert not result.people("former", age_band="16-24").value.any()
    assert galicia.smoking.first_year_relapse.array()[:, -1].tolist() == [0, 0]
    assert np.all(galicia.smoking.initiation.array()[:, 1:] == 0)
