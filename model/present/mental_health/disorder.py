"""What smoking and quitting mean with the chosen disorder."""

from collections.abc import Iterator

from ...analysis.arms import ArmsResult
from ...analysis.disorders import with_each_disorder
from ...decision.estimates import Quantity
from ...inputs.sampling import BEST
from ...lifetime.mental_health import MentalHealth
from ...lifetime.mental_health.disorders import NO_DISORDER, disorders
from ...lifetime.worth import Worth
from ..charts import GREEN, GREY, RED, Axis, Plot, Series
from ..numbers import cell, decimals, money_in, number, percent, span
from ..report import Block
from ..tables import Row, Table


def _facts(model: MentalHealth) -> Iterator[str]:
    disorder = disorders()[model.disorder]
    if disorder.key == NO_DISORDER:
        return
    risk = model.inputs[f"mental_health.relative_risk.{disorder.key}"].value
    yield f"People with {disorder.phrase} have {number(risk)} times the risk of death of others."
    if rates := disorder.smoking_rates:
        having, others = rates
        yield (
            f"In England in 2014, {percent(having.value)} of p{having.label[1:]} smoked, against "
            f"{percent(others.value)} of those without (Wu et al. 2021)."
        )
    else:
        yield "The paper's text gives no figure for how many of them smoke."
    if common := disorder.prevalence:
        yield f"{percent(common.value)} of adults had {disorder.phrase} ({common.source})."


def _survival(worth: Worth, model: MentalHealth, without: MentalHealth) -> Plot:
    smoker, quitter = model.survival(worth.cohort)
    start = sum(age * share for _, age, share in model.starting(worth.cohort).shares)
    ages = [start + year for year in range(len(smoker))]
    series = [
        Series("Keeps smoking", "line", ages, smoker, RED),
        Series("Quits now", "line", ages, quitter, GREEN),
    ]
    if model.disorder != NO_DISORDER:
        alive = without.survival(worth.cohort)[0]
        series.append(Series("Keeps smoking, with no disorder", "dashed", ages, alive, GREY))
    return Plot(
        "Survival",
        "The two lines are close because about two in three quitters relapse by default, and "
        "many smokers quit later anyway.",
        Axis("Age"),
        Axis("Still alive", percent=True, limits=(0, 1.03)),
        tuple(series),
    )


def _one_person(result: ArmsResult, worth: Worth) -> Table:
    best, drawn = worth(BEST), worth(result.sampling)
    rows: list[Row] = []
    for label, total, wording in (
        ("Life years", "life_years", lambda value: decimals(value, 2)),
        ("QALYs", "qalys", lambda value: decimals(value, 2)),
        ("Hospital costs caused by smoking", "cost", money_in(result.prices)),
    ):
        smoker, quitter = (
            Quantity(float(getattr(one, total)[0]), getattr(many, total))
            for one, many in ((best.smoker, drawn.smoker), (best.quitter, drawn.quitter))
        )
        each = (smoker, quitter, quitter - smoker)
        rows.append([label, *(cell(quantity.estimate, wording) for quantity in each)])
    return Table(
        f"One person, over {span(worth.horizon)}",
        ("", "Keeps smoking", "Quits now", "Difference"),
        rows,
        "For the arms' age and sex, from the model. Later years are discounted.",
    )


def _all_disorders(result: ArmsResult, worths: dict[str, Worth]) -> Table:
    rows: list[Row] = []
    for key, worth in worths.items():
        value, rates = worth(BEST), disorders()[key].smoking_rates
        rows.append(
            [
                disorders()[key].name,
                cell(
                    worth.model.inputs[f"mental_health.relative_risk.{key}"].value, "{:.2f}".format
                ),
                cell(rates[0].value if rates else None, percent),
                cell(value.smoker.life_years[0], lambda years: decimals(years, 1)),
                cell(value.effect_gained[0], decimals),
                cell(value.cost_saved[0], money_in(result.prices)),
            ]
        )
    return Table(
        "Every disorder",
        (
            "Disorder",
            "Risk of death (times)",
            "Smoke",
            "A smoker's life years",
            "QALYs a quitter",
            "Saved a quitter",
        ),
        rows,
        "Later years are discounted. Smoking rates are for the wider group that holds the "
        "disorder. The risk with a personality disorder is for men only. Equation 1 applies to "
        "the chosen disorder alone.",
    )


def disorder_blocks(result: ArmsResult, model: MentalHealth) -> list[Block]:
    worths = with_each_disorder(result)
    worth, without = worths[model.disorder], worths[NO_DISORDER].model
    assert isinstance(without, MentalHealth)
    return [
        *filter(None, [" ".join(_facts(model))]),
        _survival(worth, model, without),
        _one_person(result, worth),
        _all_disorders(result, worths),
    ]
