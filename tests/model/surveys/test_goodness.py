import numpy as np
import pytest

from tests.surveys import ense, men, summary
from tobacco_explorer.model import ChainSettings, InputError, compare_with_survey, estimate_chain
from tobacco_explorer.model.surveys.goodness import goodness_of_fit


def test_the_statistics_are_those_of_section_3_1_3():
    seen, p = np.array([18.0, 7, 5]), np.array([0.5, 0.3, 0.2])
    expected, simple = 30 * p, (np.diag(p) - np.outer(p, p)) / 30
    ratio = 2 * seen @ np.log(seen / expected)
    pearson = ((seen - expected) ** 2 / expected).sum()
    found = goodness_of_fit(seen / 30, p, 30, 2 * simple, simple).set_index("test")
    assert found["statistic"].to_dict() == pytest.approx(
        {
            "pearson": pearson,
            "likelihood_ratio": ratio,
            "freeman_tukey": 4 * ((seen**0.5 - expected**0.5) ** 2).sum(),
            "neyman": ((seen - expected) ** 2 / seen).sum(),
            "modified_likelihood_ratio": 2 * expected @ np.log(expected / seen),
            "williams": ratio / (1 + ((1 / p).sum() - 1) / 360),
            "smith": ratio / (1 + ((1 / p).sum() - 1 + (1 / p - 1 / p**2).sum() / 30) / 360),
            "rao_scott": pearson / 2,
            "rao_scott_second_order": pearson / 2,
            "rao_scott_both": pearson / 3,
        }
    )
    assert found["p"].to_numpy() == pytest.approx(np.exp(-found["statistic"].to_numpy() / 2))


def test_rao_scott_on_ense_2006_matches_the_design_effects_from_r():
    """They are the eigenvalues of survey 4.1's vcov(svymean(...)) over the multinomial's."""
    pearson, effects = 11.25134353, np.array([2.323604858, 2.161546071])
    seen = estimate_chain(ense(2006))
    tests = goodness_of_fit(
        seen.initial, np.array([0.49, 0.3, 0.21]), 29478, seen.initial_covariance, np.zeros((3, 3))
    )
    found = tests.set_index("test").loc["rao_scott_second_order", ["statistic", "df"]].tolist()
    assert found == pytest.approx(
        [pearson * effects.sum() / (effects @ effects), effects.sum() ** 2 / (effects @ effects)]
    )


def test_an_empty_state_leaves_out_only_the_tests_that_divide_by_it():
    tests = goodness_of_fit(
        np.array([0.6, 0.4, 0]), np.array([0.5, 0.4, 0.1]), 50, np.eye(3) / 500, np.zeros((3, 3))
    )
    assert set(tests.loc[tests["p"].isna(), "test"]) == {"neyman", "modified_likelihood_ratio"}


def test_a_difference_has_the_error_of_both_surveys():
    first, later = (
        summary(men((count, 40, "never", None, None), (1000 - count, 40, "current", 18, None)))
        for count in (700, 750)
    )
    gap = compare_with_survey(estimate_chain(first), later, 5).differences.set_index("state").loc["current"]
    assert gap["difference"] == pytest.approx(-0.05)
    assert gap["high95"] - gap["difference"] == pytest.approx(
        1.96 * ((0.21 + 0.1875) / 1000) ** 0.5, rel=0.05
    )


def test_a_later_survey_without_time_since_quitting_serves_model_1_only():
    later = summary(
        men((50, 40, "never", None, None), (30, 40, "current", 18, None), (20, 40, "former", 18, None))
    )
    assert compare_with_survey(estimate_chain(ense(2006)), later, 11).differences[
        "observed"
    ].tolist() == pytest.approx([0.5, 0.3, 0.2])
    with pytest.raises(InputError, match="three-state model"):
        compare_with_survey(estimate_chain(ense(2006), ChainSettings(model=2)), later, 11)
