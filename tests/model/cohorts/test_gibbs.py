"""The sampler's parts. Its posteriors are checked against closed forms in `validation/`."""

import numpy as np
import pytest
from scipy import stats
from scipy.signal import lfilter

from tobacco_explorer.model.cohorts.diagnostics import Convergence, effective_size, ergodic_means, r_hat
from tobacco_explorer.model.cohorts.latent import LatentCounts
from tobacco_explorer.model.cohorts.processes import BetaProcess, GammaProcess
from tobacco_explorer.model.validation.cohorts import step_densities


@pytest.mark.parametrize(
    ("process", "left", "right"),
    [
        (GammaProcess(0.1, 0.1, 10), 0.0005, 0.001),
        (GammaProcess(0.1, 0.1, 10), 0.3, 0.5),
        (GammaProcess(50, 3, 1000), 0.4, 0.5),
        (BetaProcess(1, 1, 10), 0.2, 0.6),
        (BetaProcess(0.1, 0.1, 1), 0.999, 0.9),
        (BetaProcess(1, 1, 500), 0.3, 0.35),
    ],
)
def test_latent_counts_come_from_their_whole_full_conditional(process, left, right):
    counts = np.arange(1000 if isinstance(process, GammaProcess) else process.c + 1)
    chances = np.prod(step_densities(process, left, right, counts), axis=0).ravel()
    pull = process.pull(np.full(4000, left), np.full(4000, right))
    uniform = np.random.default_rng(3).random(4000)
    drawn = LatentCounts(process).draw(pull, np.random.default_rng(3))
    assert drawn.tolist() == np.searchsorted(chances.cumsum() / chances.sum(), uniform).tolist()


def test_matching_moments_recovers_the_parameters():
    assert GammaProcess(1, 1, 0).matching(*stats.gamma(3, scale=1 / 70).stats()) == pytest.approx((3, 70))
    assert BetaProcess(1, 1, 0).matching(*stats.beta(3, 7).stats()) == pytest.approx((3, 7))


@pytest.mark.parametrize("memory", [0, 0.5, 0.9])
def test_effective_size_of_an_autoregression(memory):
    chains = lfilter([1], [1, -memory], np.random.default_rng(0).standard_normal((8, 4, 4000)))
    assert effective_size(chains).mean() == pytest.approx(16000 * (1 - memory) / (1 + memory), rel=0.08)
    assert Convergence.of(chains).converged


def test_r_hat_sees_chains_that_disagree_or_still_move():
    # The halves are (1, 3), (2, 4), (5, 7) and (6, 8): variance 2 within them, and 17/3 between their means.
    assert r_hat(np.array([[[1, 3, 2, 4], [5, 7, 6, 8]]])) == pytest.approx(np.sqrt((1 + 17 / 3) / 2))
    noise = np.random.default_rng(0).standard_normal((3, 4, 1000))
    noise[2] += np.linspace(0, 1, 1000)
    found = Convergence.of(noise)
    assert (found.converged, found.slowest) == (False, 2)
    assert found.ergodic_means[:, -1] == pytest.approx(noise[2].mean(axis=1))
    assert ergodic_means(np.array([2, 4, 9])).tolist() == [2, 3, 5]
