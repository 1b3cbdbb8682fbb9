"""When a package pays back, where its savings come from, and whose quitting is worth most."""

import numpy as np

from ...appraisal.returns import Returns
from ...decision.estimates import TAIL
from ...inputs.cohort import SEXES
from ...lifetime.interface import ValuesEveryAge
from ...lifetime.valuation import Valuation
from ...reporting.charts import GREEN, PURPLE, RED, SKY, Axis, Bar, Bars, Plot, Series
from ...reporting.numbers import span, symbol

_SEXES = {"female": ("Women", PURPLE), "male": ("Men", SKY)}
_LONGEST_PAYBACK_CHART = 40


def payback_chart(returns: Returns) -> Plot:
    best, draws = returns.savings_so_far
    latest = returns.payback_year or 0
    shown = len(best) if latest > _LONGEST_PAYBACK_CHART else min(len(best), _LONGEST_PAYBACK_CHART)
    years = np.arange(shown + 1.0)
    low, high = np.quantile(draws[:shown], [TAIL, 1 - TAIL], axis=1)
    return Plot(
        "Spend against savings, year by year",
        "The package is paid for once, at the start. It has paid for itself where the savings "
        "line crosses the spend line. Savings are discounted.",
        Axis("Years from now"),
        Axis("Total so far", symbol(returns.result.prices)),
        (
            Series("95% interval", "band", years, np.r_[0, low], GREEN, np.r_[0, high]),
            Series("Savings", "line", years, np.r_[0, best[:shown]], GREEN),
            Series("Extra spend", "guide", [0, shown], [returns.spend.value] * 2, RED),
        ),
    )


def disease_chart(returns: Returns) -> Bars:
    names = returns.result.valuation.model.about.diseases
    savings = {name: returns.avoided(f"cost.{key}").value for key, name in names.items()}
    diseases = sorted(savings, key=savings.__getitem__, reverse=True)
    return Bars(
        "Savings by disease",
        f"Treatment costs avoided over {span(returns.horizon)}. COPD is long-term lung disease. "
        "The split is less sure than the total."
        + (
            " A disease costs more when quitters live to get it."
            if min(savings.values()) < 0
            else ""
        ),
        Axis("Savings", symbol(returns.result.prices)),
        diseases,
        (Bar("Savings", [savings[disease] for disease in diseases], GREEN),),
    )


def quitter_charts(valuation: Valuation, model: ValuesEveryAge) -> list[Plot]:
    """Figure 2 of Coyle et al., after the gains that are the gaps between its lines."""
    ages, currency = valuation.cohort.ages, symbol(valuation.model.prices)
    value = model.by_age(ages, valuation.horizon)

    def lines(by_age: object, who: str = "", *, dashed: bool = False) -> tuple[Series, ...]:
        return tuple(
            Series(
                _SEXES[sex][0] + who, "dashed" if dashed else "line", ages, column, _SEXES[sex][1]
            )
            for sex, column in zip(SEXES, np.asarray(by_age).T, strict=True)
        )

    def both(measure: str) -> tuple[Series, ...]:
        quitter, smoker = getattr(value.quitter, measure), getattr(value.smoker, measure)
        return lines(quitter, " who quit") + lines(smoker, " who do not", dashed=True)

    age, over = Axis("Age now"), f"over {span(valuation.horizon)}, discounted"
    return [
        Plot(
            "QALYs gained by one quitter",
            f"Health gained {over}.",
            age,
            Axis("QALYs"),
            lines(value.effect_gained),
        ),
        Plot(
            "Cost saved by one quitter",
            f"Costs avoided {over}.",
            age,
            Axis("Saving", currency),
            lines(value.cost_saved),
        ),
        Plot(
            "QALYs with and without quitting", f"Health {over}.", age, Axis("QALYs"), both("qalys")
        ),
        Plot(
            "Costs with and without quitting",
            f"The costs that the model counts, {over}.",
            age,
            Axis("Cost", currency),
            both("cost"),
        ),
    ]
