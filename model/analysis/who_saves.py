"""What lies behind the difference between two programmes, in whichever form they were entered."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ..decision.increments import Increment
from ..inputs.arrays import Array
from ..inputs.cohort import Cohort
from ..inputs.sampling import BEST
from ..lifetime.cache import quitter_value
from ..lifetime.choosing import build_model, country_of
from ..lifetime.interface import LifetimeModel
from ..lifetime.swedish import Swedish
from ..lifetime.swedish.microsimulation import Simulation, simulate
from ..lifetime.swedish.presets import preset_labels, with_preset
from .arms import ArmsResult
from .programmes import ProgrammesResult

Compared = ArmsResult | ProgrammesResult

_simulated = lru_cache(maxsize=4)(simulate)


class Term(NamedTuple):
    """People of one age and sex mix whom the subject has more of than the comparator."""

    cohort: Cohort
    quitters: float
    people: float


@dataclass(frozen=True)
class Behind:
    """The subject against the comparator at best estimates, by the model's own values."""

    result: Compared

    @cached_property
    def terms(self) -> list[Term]:
        result, terms = self.result, []
        for option, sign in ((result.subject, 1), (result.comparator, -1)):
            quitters = sign * float(result.best.quitters[option, 0])
            if isinstance(result, ArmsResult):
                terms.append(Term(result.problem.worths[option].cohort, quitters, sign))
            else:
                mix = result.problem.programmes[option].mix
                terms.append(Term(result.problem.worth_of(mix).cohort, quitters, 0))
        return terms

    def saving(self, part: str) -> float:
        """Such as `cost.copd` or `kind.medical`."""
        worth, total = self.result.worth, 0.0
        for cohort, quitters, people in self.terms:
            value = quitter_value(worth.model, cohort, BEST, worth.horizon)
            total += (quitters * value.avoided(part) - people * value.smoker.parts[part])[0]
        return float(total)

    def savings_by_item(self, model: Swedish) -> Array:
        """Of the extra quitters, by (disease, kind of cost)."""
        horizon = self.result.worth.horizon
        items = [term.quitters * model.savings_by_item(term.cohort, horizon) for term in self.terms]
        total: Array = np.sum(items, axis=0)
        return total

    def _from_model(self, model: LifetimeModel) -> Array:
        """The part of the extra cost and QALYs that the model gives."""
        total = np.zeros(2)
        for cohort, quitters, people in self.terms:
            value = quitter_value(model, cohort, BEST, self.result.worth.horizon)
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
        fixed = np.array([own.cost, own.effect]) - self._from_model(result.worth.model)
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
        worth = self.result.worth
        return _simulated(model, worth.cohort, worth.horizon, self.result.scenario.seed)
