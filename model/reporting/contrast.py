"""What a reader must know of the model behind an answer: its fitted factor, or another's view."""

from collections.abc import Callable

import numpy as np

from ..appraisal.outcomes import Problem
from ..appraisal.result import Result
from ..decision.increments import Increment
from ..inputs.errors import InputError
from ..inputs.sampling import BEST, Cases
from ..lifetime.choice import build_model
from ..lifetime.interface import LifetimeModel
from .numbers import money_in, number
from .verdicts import icer_phrase


def _ratio(increment: Increment, result: Result[Problem]) -> str:
    return icer_phrase(increment, result.prices, result.valuation.effect_unit)


def factor_notes(result: Result[Problem]) -> list[str]:
    caveats = result.valuation.caveats
    if not caveats.cost_factor:
        return []
    text = (
        f"{result.valuation.model.about.name} multiplies disease costs by "
        f"{caveats.cost_factor}, a factor that is fitted to its paper."
    )
    ones = Cases(1, dict.fromkeys(caveats.cost_factor_keys, np.ones(1)))
    if len(result.names) == 1:
        return [text]
    extra = result.problem.evaluate(ones).between(result.subject, result.comparator)
    without = Increment(float(extra.cost[0]), float(extra.effect[0]))
    return [f"{text} Without it: {_ratio(without, result)}."]


def contrast_notes(
    result: Result[Problem], through: Callable[[LifetimeModel], Problem]
) -> tuple[str, ...]:
    """`through` gives the same options, valued by another model."""
    contrast = result.valuation.model.about.contrast
    if not contrast or result.valuation.typed or len(result.names) == 1:
        return ()
    key, why = contrast
    try:
        other = build_model(result.scenario.model_copy(update={"model": key}), result.country)
        extra = through(other).evaluate(BEST).between(result.subject, result.comparator)
    except InputError as error:
        return (f"There is no second model's result to set beside this one. {error}",)
    if not extra.quitters[0]:
        return ()
    increment = Increment(float(extra.cost[0]), float(extra.effect[0]))
    gains = f"{number(increment.effect)} {result.valuation.effect_unit}s"
    saved = "savings"
    if other.perspective != result.valuation.model.perspective:
        saved = other.perspective.savings_label.lower()
    each = " a person" if result.people is None else ""
    return (
        f"{other.about.name}, a published model, gives {money_in(result.prices)(extra.savings[0])} "
        f"of {saved} and {gains}{each} ({_ratio(increment, result)}). {why}",
    )
