"""The price of a pack, year by year, and the taxes in it."""

from dataclasses import dataclass

from tobacco_explorer.model.schema.measures import Market
from tobacco_explorer.model.schema.scenario import PriceChoice


@dataclass(frozen=True)
class Pack:
    price: float
    excise: float
    vat: float


def pack_today(market: Market) -> Pack:
    price, vat = market.price.value, market.vat.value
    excise = max(market.specific.value + market.ad_valorem.value * price, market.minimum_excise.value)
    return Pack(price, excise, price * vat / (1 + vat))


def pack_after(market: Market, choice: PriceChoice, years_in_force: int) -> Pack:
    today = pack_today(market)
    net = today.price - today.excise - today.vat
    growth = (1 + choice.escalator) ** years_in_force
    taxes = choice.taxes
    if taxes is None:
        price = today.price * (1 + (choice.change or 0.0)) * growth
        vat = price * market.vat.value / (1 + market.vat.value)
        return Pack(price, price - vat - net, vat)

    specific = growth * (market.specific.value if taxes.specific is None else taxes.specific)
    minimum = growth * (market.minimum_excise.value if taxes.minimum_excise is None else taxes.minimum_excise)
    ad_valorem = market.ad_valorem.value if taxes.ad_valorem is None else taxes.ad_valorem
    vat_rate = market.vat.value if taxes.vat is None else taxes.vat
    passed_on = max((net + specific) / (1 / (1 + vat_rate) - ad_valorem), (net + minimum) * (1 + vat_rate))
    price = today.price + taxes.pass_through * (passed_on - today.price)
    return Pack(price, max(specific + ad_valorem * price, minimum), price * vat_rate / (1 + vat_rate))


def arc_change(old: float, new: float) -> float:
    return (new - old) / ((new + old) / 2)


def sales_ratio(elasticity: float, change: float) -> float:
    """New sales over old, for an arc elasticity and an arc change in price."""
    return max(0.0, (2 + elasticity * change) / (2 - elasticity * change))
