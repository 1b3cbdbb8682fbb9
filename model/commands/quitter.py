"""`quitroi quitter`."""

from typing import get_args

import click

from ..analysis.quitter import worth_of_quitter
from ..inputs.cohort import SEXES, Sex
from ..inputs.sampling import BEST
from ..inputs.scenario.base import ModelChoice, ModelKey, Perspective
from ..inputs.scenario.checking import checked
from ..lifetime.interface import Totals
from ..present.numbers import cell, decimals, money_in, price_basis, span
from ..present.tables import Row, Table
from .output import json_option, print_json, print_table


def _figures(totals: Totals) -> dict[str, float | None]:
    arrays = {"cost": totals.cost, "qalys": totals.qalys, "life_years": totals.life_years}
    return {key: None if array is None else float(array[0]) for key, array in arrays.items()}


@click.command("quitter")
@click.option("--model", type=click.Choice(get_args(ModelKey)), default="equipt", show_default=True)
@click.option("--country", help="By default, the country of the model's paper.")
@click.option("--disorder", help="For the mental-health model. By default, depression.")
@click.option("--intensity", type=click.Choice(["light", "heavy"]), help="For the Danish model.")
@click.option(
    "--perspective", type=click.Choice(get_args(Perspective)), help="For the Swedish model."
)
@click.option("--age", type=int, help="By default, all the country's smokers.")
@click.option("--sex", type=click.Choice(SEXES), help="By default, both.")
@click.option("--horizon", default="lifetime", metavar="N|lifetime", show_default=True)
@click.option("--discount", type=float, help="A yearly rate for costs and health, such as 0.035.")
@click.option("--as-published", is_flag=True, help="Use the paper's years, prices and conventions.")
@json_option
def command(
    age: int | None, sex: Sex | None, horizon: str, as_json: bool, **settings: object
) -> None:
    """Show what one more quitter is worth."""
    settings["horizon"] = int(horizon) if horizon.isdecimal() and len(horizon) < 10 else horizon
    given = {key: value for key, value in settings.items() if value is not None}
    worth = worth_of_quitter(checked(ModelChoice, given), age, sex)
    value, prices = worth(BEST), worth.model.prices
    smoker, quitter = _figures(value.smoker), _figures(value.quitter)
    if as_json:
        print_json(
            {
                "smoker": smoker,
                "quitter": quitter,
                "currency": prices.currency,
                "price_year": prices.year,
            }
        )
        return
    rows: list[Row] = []
    for key, label, wording in (
        ("cost", "Cost", money_in(prices, exact=True)),
        ("qalys", "QALYs", decimals),
        ("life_years", "Life years", decimals),
    ):
        before, after = smoker[key], quitter[key]
        if before is not None and after is not None:
            rows.append([label, *(cell(n, wording) for n in (before, after, after - before))])
    title = (
        f"{worth.model.about.name}: one person over {span(worth.horizon)}, in {price_basis(prices)}"
    )
    print_table(Table(title, ("", "Keeps smoking", "Quits now", "Difference"), rows))
