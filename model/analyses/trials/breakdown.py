"""The difference between two arms or programmes, by disease, kind of cost and assumption."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ...appraisal.outcomes import Problem
from ...decision.increments import Increment
from ...inputs.arrays import Array
from ...inputs.cohort import Cohort
from ...inputs.sampling import BEST
from ...lifetime.cache import quitter_value
from ...lifetime.choice import build_model, country_of
from ...lifetime.interface import LifetimeModel
from ...lifetime.swedish import Swedish
from ...lifetime.swedish.microsimulation import Simulation, simulate
from ...lifetime.swedish.presets import preset_labels, with_preset
from .result import TrialResult

_simulated = lru_cache(maxsize=4)(simulate)


class Term(NamedTuple):
    """People of one age and sex mix whom the subject has more of than the comparator."""

    cohort: Cohort
    quitters: float
    people: float


@dataclass(frozen=True)
class Breakdown:
    """The subject against the comparator at best estimates, by the model's own values."""

    result: TrialResult[Problem]

    @cached_property
    def terms(self) -> list[Term]:
        result, terms = self.result, []
        for option, sign in ((result.subject, 1), (result.comparator, -1)):
            quitters = sign * float(result.best.quitters[option, 0])
            terms.append(
                Term(result.cohort(option), quitters, sign if result.counts_smokers else 0)
            )
        return terms

    def saving(self, part: str) -> float:
        """Such as `cost.copd` or `kind.medical`."""
        valuation, total = self.result.valuation, 0.0
        for cohort, quitters, people in self.terms:
            value = quitter_value(valuation.model, cohort, BEST, valuation.horizon)
            total += (quitters * value.avoided(part) - people * value.smoker.parts[part])[0]
        return float(total)

    def savings_by_item(self, model: Swedish) -> Array:
        """Of the extra quitters, by (disease, kind of cost)."""
        horizon = self.result.valuation.horizon
        items = [term.quitters * model.savings_by_item(term.cohort, horizon) for term in self.terms]
        total: Array = np.sum(items, axis=0)
        return total

    def _from_model(self, model: LifetimeModel) -> Array:
        """The part of the extra cost and QALYs that the model gives."""
        total = np.zeros(2)
        for cohort, quitters, people in self.terms:
            value = quitter_value(model, cohort, BEST, self.result.valuation.horizon)
            total += quitters * np.hstack([-value.cost_saved, value.effect_gained])
            total += people * np.array([value.smoker.cost, value.smoker.qalys])[:, 0]
        return total

    def by_preset(self) -> dict[str, Increment]:
        """The Swedish model with no preset, and then with each in turn, by its label."""
        result = self.result
        choice = result.scenario.model_copy(update={"preset": None})
        plain = build_model(choice, country_of(choice))
        if not isinstance(plain, Swedish):
            return {}
        own = self.own_increment
        fixed = np.array([own.cost, own.effect]) - self._from_model(result.valuation.model)
        models = {"Base case": plain}
        models |= {label: with_preset(plain, key) for key, label in preset_labels().items()}
        return {
            label: Increment(*(fixed + self._from_model(model)).tolist())
            for label, model in models.items()
        }

    @property
    def own_increment(self) -> Increment:
        result = self.result
        own = result.valued(as_in_paper=False) if result.scenario.paper_value else result
        return own.increment(result.subject, result.comparator)

    def simulation(self, model: Swedish) -> Simulation:
        valuation = self.result.valuation
        return _simulated(model, valuation.cohort, valuation.horizon, self.result.scenario.seed)
