"""What policies and users' own levers do to the transitions."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields

import numpy as np

from ..arrays import Floats, Ints
from ..problems import refusal
from ..schema.dataset import Dataset, named
from ..schema.defaults import start_of
from ..schema.scenario import Lever, Scenario
from .ages import coverage
from .sampling import Sampler

# A user's lever is taken to be as uncertain as SimSmoke's policy effects.
OWN_LEVER_SPREAD = 0.5


def _no_effect() -> Floats:
    return np.ones((1, 1, 1, 1))


@dataclass(frozen=True)
class Factors:
    """Multipliers as [year, draw, 1, age], where any axis may have length 1."""

    initiation: Floats = field(default_factory=_no_effect)
    entering_smokers: Floats = field(default_factory=_no_effect)
    cessation: Floats = field(default_factory=_no_effect)
    relapse: Floats = field(default_factory=_no_effect)
    still_smoking: Floats = field(default_factory=_no_effect)

    def __mul__(self, other: "Factors") -> "Factors":
        return Factors(*(getattr(self, part.name) * getattr(other, part.name) for part in fields(self)))

    def in_years(self, years: Ints) -> "Factors":
        parts = (getattr(self, part.name) for part in fields(self))
        return Factors(*(part if len(part) == 1 else part[years] for part in parts))


def lever_factors(dataset: Dataset, scenario: Scenario, years: Ints, sampler: Sampler) -> Factors:
    """The product of every lever in the scenario, over the projected `years`."""
    product = Factors()
    for place, lever, spread in _levers(dataset, scenario):
        elapsed = years - start_of(dataset, lever.start_year, int(years[-1]), place)
        product *= _factors(dataset, lever, elapsed, sampler.scale(place, spread))
    return product


def _levers(dataset: Dataset, scenario: Scenario) -> Iterator[tuple[str, Lever, float]]:
    for choice in scenario.policies:
        policy = named(dataset.policies, choice.id, "policies")
        place = f"policies.{policy.id}"
        for name, size in choice.sizes.items():
            limit = named(policy.effects, name, f"{place}.sizes").maximum
            if size > limit:
                at = f"{place}.sizes.{name}"
                raise refusal(
                    at,
                    "{value} is too high. Use {limit} or less.",
                    value=size,
                    limit=limit,
                )
        for effect in policy.effects:
            sizes = dict.fromkeys(effect.acts_on, choice.sizes.get(effect.id, effect.size.value))
            reach = {"age_from": effect.age_from, "age_to": effect.age_to, "decay": effect.decay}
            lever = Lever.model_validate({"start_year": choice.start_year, **reach, **sizes})
            yield place, lever, effect.size.spread
    for index, lever in enumerate(scenario.levers):
        yield f"levers.{index}", lever, OWN_LEVER_SPREAD


def _factors(dataset: Dataset, lever: Lever, elapsed: Ints, scale: Floats) -> Factors:
    covered = coverage(dataset.ages, lever.age_from, lever.age_to)
    covered = covered[:1] if covered.min() == 1 else covered  # Far less to multiply.
    lasting = np.where(elapsed >= 0, (1 - lever.decay) ** elapsed.clip(0), 0)

    def factor(change: float, timing: Floats, reach: Floats) -> Floats:
        if not change:
            return _no_effect()
        strength = np.maximum(change * np.outer(timing, scale), -1)
        return 1 + strength[..., None, None] * reach

    reaches_entrants = np.array([float(lever.age_from <= dataset.ages[0])])
    return Factors(
        initiation=factor(-lever.initiation, lasting, covered),
        entering_smokers=factor(-lever.initiation, lasting, reaches_entrants),
        cessation=factor(lever.cessation, lasting, covered),
        relapse=factor(-lever.relapse, lasting, covered),
        still_smoking=factor(-lever.prevalence, (elapsed == 0).astype(float), covered),
    )
