import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.surveys import ense, men, summary
from tobacco_explorer.model import ChainSettings, InputError, estimate_chain
from tobacco_explorer.model.surveys.simulation import simulate_survey

THESIS = ChainSettings(rules="thesis")
KINDS = ("design", "asymptotic", "bootstrap")


def test_the_year_before_has_half_weight_but_full_weight_in_the_thesis():
    survey = summary(
        men(
            (80, 20, "never", None, None),
            (4, 20, "current", 20, None),
            (8, 20, "current", 19, None),
            (8, 20, "current", 15, None),
        )
    )
    assert estimate_chain(survey).matrix[0, 1] == pytest.approx(8 / 88)
    assert estimate_chain(survey, THESIS).matrix[0, 1] == pytest.approx(12 / 92)


def test_relapsers_are_the_expected_weight_whatever_the_seed_and_a_lottery_in_the_thesis():
    records = men(
        (100, 30, "current", 18, None),
        (100, 50, "current", 18, None),
        (10, 30, "former", 18, 1.5),
        (30, 30, "former", 18, 4),
    )
    survey = summary(records.assign(weight=np.where(records["age"] == 50, 3, 1)))

    def relapse(**settings):
        return estimate_chain(survey, ChainSettings(relapse=0.6, **settings)).matrix[2, 1]

    assert relapse(seed=1) == relapse(seed=2) == pytest.approx(15 / 55)
    assert len({relapse(rules="thesis", seed=seed) for seed in range(6)}) > 1
    unweighted = estimate_chain(summary(records), ChainSettings(relapse=0.6, rules="thesis"))
    assert unweighted.matrix[2, 1] == pytest.approx(15 / 55)


def test_missing_answers_are_reweighted_within_status_and_dropped_in_the_thesis():
    survey = summary(
        men(
            (50, 40, "never", None, None),
            (20, 40, "current", 18, None),
            (8, 40, "current", None, None),
            (2, 40, "current", 30, None),
            (2, 40, "former", 18, 0.5),
            (7, 40, "former", 18, 5),
            (1, 40, "former", 18, 20),
            (10, 40, "former", 18, None),
        )
    )
    improved, thesis = estimate_chain(survey), estimate_chain(survey, THESIS)
    assert improved.initial == pytest.approx([0.5, 0.3, 0.2])
    assert improved.matrix[1, 2] == pytest.approx(4 / 34)
    assert thesis.initial == pytest.approx(np.array([50, 20, 9]) / 79)
    assert list(thesis.excluded.values()) == [8, 2, 10, 1]


def test_a_state_that_nobody_was_in_stays_put_with_a_warning():
    estimate = estimate_chain(
        summary(men((30, 40, "never", None, None), (9, 40, "current", 18, None))), ChainSettings(model=2)
    )
    assert estimate.chain(0.1).matrix[2:].tolist() == [[0, 0, 1, 0], [0, 0, 0, 1]]
    assert "stay put: former_recent, former_long" in str(estimate.warnings[0])
    assert np.isfinite(estimate.forecast(5).drop(columns="state")).all(axis=None)


def test_without_time_since_quitting_a_rate_must_be_given_and_comes_back():
    survey = summary(
        men((50, 40, "never", None, None), (30, 40, "current", 18, None), (20, 40, "former", 18, None))
    )
    assert "must come from elsewhere" in str(survey.warnings[0])
    with pytest.raises(InputError, match="quit rate from elsewhere"):
        estimate_chain(survey)
    estimate = estimate_chain(survey, ChainSettings(assumed_quit=0.06))
    assert (estimate.matrix[1, 2], *estimate.initial) == pytest.approx((0.06, 0.5, 0.3, 0.2))
    assert np.isnan(estimate.transition_interval().low[1, 2])


def test_with_no_weights_or_relapse_the_asymptotic_interval_is_formula_3_3_and_the_others_agree():
    survey = summary(
        men((900, 40, "current", 18, None), (100, 40, "former", 18, 0.5), (500, 40, "never", None, None))
    )
    se = (0.1 * 0.9 / 1000) ** 0.5
    design, asymptotic, bootstrap = map(estimate_chain(survey).transition_interval, KINDS)
    assert (asymptotic.low[1, 2], asymptotic.high[1, 2]) == pytest.approx(
        (0.1 - 1.96 * se, 0.1 + 1.96 * se), abs=1e-6
    )
    assert (design.se[1, 2], bootstrap.se[1, 2]) == pytest.approx((se, se), rel=0.06)


def test_model_3_has_the_13_states_and_the_absorbing_ones_of_section_7_3():
    classes = estimate_chain(ense(2006), ChainSettings(model=3)).chain().classes().set_index("state")
    assert len(classes) == 13
    assert classes.query("kind != 'transient'")["kind"].to_dict() == {
        "never_65+": "absorbing",
        "former_65+": "absorbing",
    }


def test_smoothing_fills_possible_moves_only_and_cross_validation_asks_for_less_with_more_data():
    small, large = (
        estimate_chain(summary(simulate_survey(size, 2)), ChainSettings(model=3)) for size in (400, 20_000)
    )
    assert (small.matrix[small.possible] == 0).any()
    assert ((large.chain(0.01).matrix > 0) == large.possible).all()
    assert 0 <= large.best_smoothing() < small.best_smoothing() < 0.5


@given(
    st.integers(0, 10**6),
    st.integers(5, 300),
    st.sampled_from([1, 2, 3]),
    st.sampled_from(["improved", "thesis"]),
    st.floats(0, 0.9),
)
def test_any_survey_gives_shares_within_intervals_and_no_impossible_move(seed, size, model, rules, relapse):
    records = simulate_survey(size, seed)
    answers = ["start_age", "years_since_quit"]
    records[answers] = records[answers].mask(np.random.default_rng(seed).random((size, 2)) < 0.2)
    settings = ChainSettings(model=model, rules=rules, relapse=relapse, assumed_quit=0.05, replicates=100)
    estimate = estimate_chain(summary(records), settings)
    assert (estimate.initial.sum(), *estimate.matrix.sum(axis=1)) == pytest.approx(
        [1] * (len(estimate.states) + 1)
    )
    assert not estimate.matrix[~estimate.possible & ~np.eye(len(estimate.states), dtype=bool)].any()
    figures = estimate.to_frame().dropna()
    assert ((figures["low95"] >= 0) & (figures["low95"] <= figures["estimate"] + 1e-12)).all()
    assert ((figures["estimate"] <= figures["high95"] + 1e-12) & (figures["high95"] <= 1)).all()
