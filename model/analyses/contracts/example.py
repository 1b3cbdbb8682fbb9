"""The made-up contracts that the page opens with, at about England's cost and quit rate."""

from ...inputs.money import Prices, convert
from ...inputs.scenario.fields import Settings

_EXAMPLES = (("Today's service", 750_000, 2000, 1060), ("Bid", 850_000, 2200, 1270))


def example_contracts(prices: Prices) -> list[Settings]:
    rate = convert(1.0, Prices("england", "GBP", prices.year), prices)
    return [
        {
            "name": name,
            "cost": float(f"{cost * rate:.2g}"),
            "quit_dates": dates,
            "four_week_quits": quits,
        }
        for name, cost, dates, quits in _EXAMPLES
    ]
