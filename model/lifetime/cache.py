"""Remembers the slow part, so that changing a programme never reruns a lifetime model."""

from functools import lru_cache

from ..inputs.arrays import Array, frozen
from ..inputs.cohort import Cohort
from ..inputs.sampling import BEST, BestEstimates, Cases, Draws, Values
from .interface import LifetimeModel, QuitterValue


def _run(model: LifetimeModel, cohort: Cohort, values: Values, horizon: int | None) -> QuitterValue:
    return model.run(cohort, values, horizon)


# One entry at 100,000 draws holds about 20 MB.
_value_of_draws = lru_cache(maxsize=12)(_run)
_best_value = lru_cache(maxsize=256)(_run)


def quitter_value(
    model: LifetimeModel, cohort: Cohort, values: Values, horizon: int | None
) -> QuitterValue:
    """`model.run`, cached. Cases that move none of the model's inputs get one shared value."""
    if isinstance(values, Draws):
        return _value_of_draws(model, cohort, values, horizon)
    if isinstance(values, Cases) and values.chosen.keys() & model.inputs.keys():
        return model.run(cohort, values, horizon)
    return _best_value(model, cohort, BEST, horizon)


@lru_cache(maxsize=24)
def yearly_savings(
    model: LifetimeModel, cohort: Cohort, values: BestEstimates | Draws, *, discounted: bool
) -> Array:
    return frozen(model.yearly_savings(cohort, values, discounted=discounted))
