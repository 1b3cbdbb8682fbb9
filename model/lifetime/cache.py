"""Remembers the slow part, so that changing a programme never reruns a lifetime model."""

from functools import lru_cache

from ..inputs.arrays import Array, frozen
from ..inputs.cohort import Cohort
from ..inputs.sampling import BestEstimates, Cases, Draws, Values
from .interface import LifetimeModel, QuitterValue

# One entry at 100,000 draws holds about 20 MB.
_value_of_draws = lru_cache(maxsize=12)(lambda model, *arguments: model.run(*arguments))
_best_value = lru_cache(maxsize=256)(lambda model, *arguments: model.run(*arguments))


def quitter_value(
    model: LifetimeModel, cohort: Cohort, values: Values, horizon: int | None
) -> QuitterValue:
    """`model.run`, cached. Cases that move none of the model's inputs get one shared value."""
    run = _value_of_draws if isinstance(values, Draws) else _best_value
    if isinstance(values, Cases):
        if values.chosen.keys() & model.inputs.keys():
            return model.run(cohort, values, horizon)
        values = BestEstimates()
    value: QuitterValue = run(model, cohort, values, horizon)
    return value


@lru_cache(maxsize=24)
def yearly_savings(
    model: LifetimeModel, cohort: Cohort, values: BestEstimates | Draws, *, discounted: bool
) -> Array:
    return frozen(model.yearly_savings(cohort, values, discounted=discounted))
