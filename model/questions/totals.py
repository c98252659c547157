"""The headline figures of a result, at its horizon and on central values."""

from typing import NamedTuple

from ..projection.result import Result


class Totals(NamedTuple):
    """All but `smoking` are against the baseline. `revenue` is excise and VAT; `budget` is net of costs."""

    smoking: float
    smoking_change: float
    deaths_averted: float
    life_years: float
    revenue: float
    budget: float

    def minus(self, other: "Totals") -> "Totals":
        return Totals(*(mine - theirs for mine, theirs in zip(self, other, strict=True)))


def totals_of(result: Result) -> Totals:
    excise, vat, budget = (
        float(result.flow(name, "difference").value.sum()) for name in ("excise", "vat", "balance")
    )
    return Totals(
        smoking=float(result.share().value[-1]),
        smoking_change=float(result.share(arm="difference").value[-1]),
        deaths_averted=float(result.deaths_averted().value[-1]),
        life_years=float(result.life_years_gained().value[-1]),
        revenue=excise + vat,
        budget=budget,
    )
