"""The sampler against closed forms and direct summation, written from the processes' definitions."""

import numpy as np
import pytest
from scipy import stats
from scipy.signal import lfilter

from tobacco_explorer.model.cohorts.diagnostics import Convergence, effective_size, ergodic_means, r_hat
from tobacco_explorer.model.cohorts.gibbs import sample_hazards
from tobacco_explorer.model.cohorts.latent import LatentCounts
from tobacco_explorer.model.cohorts.processes import BetaProcess, GammaProcess


def thetas(process, events, at_risk, copies=250, sweeps=200):
    """[interval, draw], from many unlinked copies of one cohort."""
    size = len(events)
    linked = np.tile(np.arange(size) < size - 1, copies)[:-1]
    events, at_risk = (np.tile(np.array(each, dtype=float), copies) for each in (events, at_risk))
    random = np.random.default_rng(1)
    draws = sample_hazards(process, events, at_risk, linked, sweeps=sweeps, warm_up=100, random=random)
    return (
        process.theta(draws[..., ::5].astype(float))
        .reshape(copies, size, -1)
        .swapaxes(0, 1)
        .reshape(size, -1)
    )


def distance(draws, distribution):
    return stats.kstest(draws, distribution.cdf).statistic


def test_with_c_0_the_posterior_is_the_conjugate_one():
    events, at_risk = [0, 1, 40], [300, 50, 900]
    gamma, beta = (
        thetas(each, events, at_risk) for each in (GammaProcess(0.1, 0.1, 0), BetaProcess(1, 1, 0))
    )
    for k, (n, m) in enumerate(zip(events, at_risk, strict=True)):
        assert distance(gamma[k], stats.gamma(0.1 + n, scale=1 / (0.1 + m))) < 0.013
        assert distance(beta[k], stats.beta(1 + n, 1 + m)) < 0.013


@pytest.mark.parametrize(
    ("process", "marginal", "total"),
    [
        (GammaProcess(2, 4, 10), stats.gamma(2, scale=1 / 4), 4 + 10),
        (GammaProcess(0.5, 1, 2), stats.gamma(0.5), 1 + 2),
        (BetaProcess(1, 1, 10), stats.beta(1, 1), 1 + 1 + 10),
        (BetaProcess(2, 5, 4), stats.beta(2, 5), 2 + 5 + 4),
    ],
)
def test_with_no_data_it_is_the_stationary_prior(process, marginal, total):
    draws = thetas(process, [0] * 3, [0] * 3)
    assert max(distance(each, marginal) for each in draws) < 0.02
    # E[next | this] = (α + c × this) ÷ total.
    slope, intercept = np.polyfit(draws[0], draws[1], 1)
    assert (slope, intercept) == pytest.approx((process.c / total, process.alpha / total), abs=0.02)


def step_densities(process, left, right, counts):
    """P(u | left) as [u, left], and the density of right given u as [u, right]."""
    alpha, beta, c, u = process.alpha, process.beta, process.c, counts[:, None]
    if isinstance(process, GammaProcess):
        return stats.poisson.pmf(u, c * left), stats.gamma.pdf(right, alpha + u, scale=1 / (beta + c))
    return stats.binom.pmf(u, c, left), stats.beta.pdf(right, alpha + u, beta + c - u)


@pytest.mark.parametrize(
    "process", [GammaProcess(0.1, 0.1, 10), BetaProcess(1, 1, 10)], ids=["gamma", "beta"]
)
def test_three_intervals_match_direct_numerical_summation(process):
    events, at_risk, is_gamma = [2, 1, 7], [12, 3, 8], isinstance(process, GammaProcess)
    grid = (np.arange(1000) + 0.5) / 1000 * (4 if is_gamma else 1)
    forward, onward = step_densities(process, grid, grid, np.arange(120 if is_gamma else 11))
    step = np.einsum("ul,ur->lr", forward, onward)
    first, second, third = (
        grid**n * (np.exp(-m * grid) if is_gamma else (1 - grid) ** m)
        for n, m in zip(events, at_risk, strict=True)
    )
    first *= stats.gamma.pdf(grid, 0.1, scale=10) if is_gamma else 1
    into_second, from_third = (first[:, None] * step).sum(axis=0), (step * third).sum(axis=1)
    marginals = [
        first * (step * second * from_third).sum(axis=1),
        into_second * second * from_third,
        ((into_second * second)[:, None] * step).sum(axis=0) * third,
    ]
    for draws, density in zip(thetas(process, events, at_risk), marginals, strict=True):
        mean = np.average(grid, weights=density)
        assert draws.mean() == pytest.approx(mean, rel=0.015)
        assert draws.var() == pytest.approx(np.average((grid - mean) ** 2, weights=density), rel=0.06)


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
