"""The budget that the page opens with."""

from ...inputs.money import Prices, convert

EXAMPLE_GBP = 250_000


def example_budget(prices: Prices) -> float:
    """A round sum that buys about as much in any country."""
    return float(f"{convert(EXAMPLE_GBP, Prices('england', 'GBP', prices.year), prices):.2g}")
