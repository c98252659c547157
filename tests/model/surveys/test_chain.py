"""R's values are from markovchain 0.9."""

import numpy as np
import pytest

from tobacco_explorer.model import InputError, MarkovChain

TABLE_10_1 = MarkovChain(
    ("never", "current", "former"), [[0.994, 0.006, 0], [0, 0.944, 0.056], [0, 0.055, 0.945]]
)
START = (0.587, 0.229, 0.184)


def test_model_1_has_the_classes_of_section_7_1_and_a_closed_form_long_run():
    assert TABLE_10_1.classes()[["kind", "group"]].to_numpy().tolist() == [
        ["transient", 1],
        ["recurrent", 2],
        ["recurrent", 2],
    ]
    assert TABLE_10_1.stationary() == pytest.approx(np.array([[0, 55 / 111, 56 / 111]]))
    assert TABLE_10_1.long_run(START) == pytest.approx([0, 55 / 111, 56 / 111])


def test_first_passage_and_its_mean_match_r():
    chain = MarkovChain("abc", [[0.5, 0.3, 0.2], [0.1, 0.6, 0.3], [0.4, 0.1, 0.5]])
    steps = [[0.5, 0.3, 0.2], [0.11, 0.17, 0.19], [0.096, 0.119, 0.155], [0.0759, 0.0901, 0.1192]]
    means = [[3, 4.117647059, 4.117647059], [4.705882353, 3, 3.529411765], [2.941176471, 5.294117647, 3]]
    assert chain.first_passage(4)[:, 0] == pytest.approx(np.array(steps))
    assert chain.passage()[1] == pytest.approx(np.array(means))


def test_the_chance_of_ever_arriving_matches_r():
    chain = MarkovChain("abcd", [[0.9, 0.1, 0, 0], [0, 0.7, 0.2, 0.1], [0, 0.5, 0, 0.5], [0, 0, 0, 1]])
    ever, mean = chain.passage()
    assert ever == pytest.approx(
        np.array([[0.9, 1, 2 / 3, 1], [0, 0.8, 2 / 3, 1], [0, 0.5, 1 / 3, 1], [0, 0, 0, 1]])
    )
    assert np.isnan(mean[ever == 0]).all()


def test_two_absorbing_states_share_the_long_run_and_a_state_that_nothing_enters_is_ephemeral():
    chain = MarkovChain("abc", [[0, 0.25, 0.75], [0, 1, 0], [0, 0, 1]])
    assert chain.classes()["kind"].tolist() == ["ephemeral", "absorbing", "absorbing"]
    assert chain.long_run([0.8, 0.2, 0]) == pytest.approx([0, 0.4, 0.6])


@pytest.mark.parametrize(
    "matrix", [[[0.5, 0.4], [0, 1]], [[1.5, -0.5], [0, 1]], [[1]], [[np.nan, 1], [0, 1]]]
)
def test_what_is_no_transition_matrix_is_refused(matrix):
    with pytest.raises(InputError, match="summing to 1"):
        MarkovChain("ab", matrix)
