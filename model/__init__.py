"""The model's public API. Anything not named here may change."""

from .building.assembly import new_dataset
from .building.back_test import back_test
from .datasets import builtin_datasets, load_dataset
from .derive.risk_curves import risk_curves
from .laws.evaluation import evaluate_law
from .laws.reading import load_series
from .lifetimes.benchmarks import cumulative_risks
from .lifetimes.simulation import simulate_lifetimes
from .problems import InputError
from .projection.project import project
from .projection.result import Estimate, Result
from .schema.appraisal import BudgetPlan, OwnTherapy, SimulationSettings, TherapyTerms
from .schema.dataset import Dataset
from .schema.files import load_scenario
from .schema.scenario import (
    Lever,
    PolicyChoice,
    PriceChoice,
    RelapseChoice,
    Scenario,
    TaxChoice,
    TherapyChoice,
)
from .surveys.chain import MarkovChain
from .surveys.estimation import estimate_chain
from .surveys.flows import ChainSettings
from .surveys.goodness import compare_with_survey
from .surveys.mapping import SurveyMapping
from .surveys.simulation import example_survey
from .surveys.summary import read_survey
from .therapies.budget import budget_impact
from .therapies.cost_effectiveness import cost_effectiveness
from .therapies.frontier import frontier

__all__ = [
    "BudgetPlan",
    "ChainSettings",
    "Dataset",
    "Estimate",
    "InputError",
    "Lever",
    "MarkovChain",
    "OwnTherapy",
    "PolicyChoice",
    "PriceChoice",
    "RelapseChoice",
    "Result",
    "Scenario",
    "SimulationSettings",
    "SurveyMapping",
    "TaxChoice",
    "TherapyChoice",
    "TherapyTerms",
    "back_test",
    "budget_impact",
    "builtin_datasets",
    "compare_with_survey",
    "cost_effectiveness",
    "cumulative_risks",
    "estimate_chain",
    "evaluate_law",
    "example_survey",
    "frontier",
    "load_dataset",
    "load_scenario",
    "load_series",
    "new_dataset",
    "project",
    "read_survey",
    "risk_curves",
    "simulate_lifetimes",
]
