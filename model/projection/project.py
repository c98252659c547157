"""Dataset + scenario → result."""

import numpy as np

from ..problems import refusal
from ..schema.dataset import Dataset
from ..schema.defaults import horizon_of
from ..schema.scenario import Scenario
from .baseline import Baseline, central_baseline
from .comparison import Outcomes, compare, plan_prices, years_of_change
from .result import Result
from .sampling import FEWEST_DRAWS, Sampler, require_draws

# Draws run in batches small enough to stay in the processor's cache. Changing it changes the draws.
_BATCH = 50
# With a buffer longer than a row of ages, NumPy copies the rates that it broadcasts before it multiplies.
_BUFFER = 128


def project(dataset: Dataset, scenario: Scenario | None = None, *, draws: int = 0, seed: int = 0) -> Result:
    """Project a scenario beside its baseline. With `draws`, every figure also gets a 95% band.

    >>> from tobacco_explorer.model import load_dataset
    >>> galicia = load_dataset("galicia-2010")
    >>> round(float(project(galicia).share("current", "male").value[-1]), 2)
    0.24
    """
    scenario = scenario or Scenario()
    require_draws(draws or FEWEST_DRAWS, seed)
    if scenario.price and not dataset.market:
        raise refusal("price", "This dataset has no cigarette prices or taxes. Add them, or leave price out.")
    if scenario.sets_money and scenario.currency not in (None, dataset.currency):
        raise refusal(
            "currency",
            "This scenario's taxes or course price are in {theirs}, but this population's money is in "
            "{ours}. Choose the population that it was made for, or convert the amounts and change the "
            "currency.",
            theirs=str(scenario.currency),
            ours=dataset.currency,
        )

    horizon = horizon_of(dataset, scenario)
    with np.errstate():  # It also restores the buffer's size.
        np.setbufsize(_BUFFER)
        baseline = central_baseline(dataset, horizon, scenario.relapse)
        prices = plan_prices(baseline.setting, scenario.price)
        central, kept = compare(baseline, scenario, prices), years_of_change(prices)
        samplers = [Sampler(min(_BATCH, draws - done), (seed, done)) for done in range(0, draws, _BATCH)]
        batches = [
            compare(Baseline.of(baseline.setting, scenario.relapse, sampler, kept), scenario, prices)
            for sampler in samplers
        ]
    drawn = None
    if batches:
        drawn = Outcomes.joined([pair[0] for pair in batches]), Outcomes.joined([pair[1] for pair in batches])
    return Result(dataset, scenario, np.arange(dataset.base_year, horizon + 1), prices, central, drawn)
