"""Take a scenario apart into its measures, and put it together with some left out, later or stronger."""

from collections.abc import Mapping

from ..schema.dataset import Dataset, named
from ..schema.measures import Market
from ..schema.scenario import Lever, PolicyChoice, PriceChoice, Scenario, TaxChoice, TherapyChoice

Measure = PriceChoice | PolicyChoice | Lever | TherapyChoice

# No search goes beyond these, which are where the page's sliders end.
HIGHEST_RISE = 1.5
_HIGHEST_ESCALATOR = 0.15
_HIGHEST_UPTAKE = 0.5
LEVER_LIMITS = {"initiation": 1.0, "cessation": 2.0, "relapse": 1.0, "prevalence": 0.5}


def measures_of(scenario: Scenario) -> dict[str, Measure]:
    """By path: `price`, `policies.ID`, `levers.N` and `therapy`."""
    measures: dict[str, Measure | None] = {"price": scenario.price}
    measures |= {f"policies.{policy.id}": policy for policy in scenario.policies}
    measures |= {f"levers.{index}": lever for index, lever in enumerate(scenario.levers)}
    measures["therapy"] = scenario.therapy
    return {path: measure for path, measure in measures.items() if measure}


def with_measures(scenario: Scenario, measures: Mapping[str, Measure]) -> Scenario:
    """The same horizon and assumptions, with only these measures."""
    chosen = {
        "price": measures.get("price"),
        "policies": tuple(each for each in measures.values() if isinstance(each, PolicyChoice)),
        "levers": tuple(each for each in measures.values() if isinstance(each, Lever)),
        "therapy": measures.get("therapy"),
    }
    return scenario.model_copy(update=chosen)


def start_year(dataset: Dataset, measure: Measure) -> int:
    return measure.start_year or dataset.default_start_year


def until(dataset: Dataset, scenario: Scenario, horizon: int, delay: int = 0) -> Scenario:
    """Up to `horizon`, with every start put off by `delay`. What then starts too late is left out."""
    measures = {
        path: measure.model_copy(update={"start_year": start})
        for path, measure in measures_of(scenario).items()
        if (start := start_year(dataset, measure) + delay) <= horizon
    }
    return with_measures(scenario, measures).model_copy(update={"horizon": horizon})


def with_price_rise(scenario: Scenario, rise: float, **more: object) -> Scenario:
    """In place of its own price or taxes. Its timing and elasticities stay."""
    price = (scenario.price or PriceChoice()).model_copy(update={"change": rise, "taxes": None, **more})
    return scenario.model_copy(update={"price": price})


def scaled(dataset: Dataset, scenario: Scenario, factor: float) -> Scenario:
    """Every measure `factor` times as strong, up to its limit. What raises smoking stays as it is."""

    def times(size: float, limit: float) -> float:
        return round(min(size * factor, max(limit, size)), 6) if size > 0 else size

    def stronger(measure: Measure) -> Mapping[str, object]:
        match measure:
            case PolicyChoice(sizes=sizes):
                effects = named(dataset.policies, measure.id, "policies").effects
                return {"sizes": {e.id: times(sizes.get(e.id, e.size.value), e.maximum) for e in effects}}
            case Lever():
                return {name: times(getattr(measure, name), limit) for name, limit in LEVER_LIMITS.items()}
            case TherapyChoice():
                return {"uptake": times(measure.uptake, _HIGHEST_UPTAKE)}
            case PriceChoice(change=change, taxes=taxes):
                return {
                    "change": change and times(change, HIGHEST_RISE),
                    "taxes": taxes and dataset.market and _scaled_taxes(dataset.market, taxes, factor),
                    "escalator": times(measure.escalator, _HIGHEST_ESCALATOR),
                }

    measures = measures_of(scenario)
    return with_measures(
        scenario, {path: each.model_copy(update=stronger(each)) for path, each in measures.items()}
    )


def _scaled_taxes(market: Market, taxes: TaxChoice, factor: float) -> TaxChoice:
    raised = {}
    for name in ("specific", "ad_valorem", "minimum_excise", "vat"):
        present, planned = getattr(market, name).value, getattr(taxes, name)
        if planned is not None and planned > present:
            raised[name] = round(present + factor * (planned - present), 6)
    return taxes.model_copy(update=raised)
