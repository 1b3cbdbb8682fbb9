"""One programme and one population through all four models, in one currency and price year."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

import numpy as np

from ..decision.problem import Outcomes
from ..inputs.cohort import SEXES
from ..inputs.countries import Country
from ..inputs.money import Prices, convert
from ..inputs.papers import published_discount
from ..inputs.parameters import Inputs, Parameter
from ..inputs.sampling import BEST, Values
from ..inputs.scenario.base import ModelChoice, ModelKey
from ..inputs.scenario.second_opinion import OpinionScenario, SecondOpinion
from ..lifetime.choosing import build_model, country_of
from ..lifetime.worth import Worth
from .result import Result
from .workload import check_workload

MODELS: tuple[ModelKey, ...] = get_args(ModelKey)
ALIGNMENTS = ("same_discounting", "no_relapse", "no_later_quitting", "health_care_only")


def example_programme(prices: Prices) -> dict[str, float]:
    """A made-up programme to start from, at a round price in the country's own money."""
    cost = convert(700, Prices("england", "GBP", prices.year), prices)
    return {"extra_quit_rate": 0.05, "cost": float(f"{cost:.2g}")}


@dataclass(frozen=True)
class SimpleProgramme:
    """Per person, against doing nothing more."""

    quit_rate: Parameter
    cost: Parameter
    worth: Worth
    names: tuple[str, ...] = ("Usual care", "The programme")

    @property
    def inputs(self) -> Inputs:
        return Inputs([self.quit_rate, self.cost]) | self.worth.inputs

    def evaluate(self, values: Values) -> Outcomes:
        quitters, spend = (np.outer([0, 1], values(p)) for p in (self.quit_rate, self.cost))
        value = self.worth(values)
        return Outcomes(
            quitters, spend, spend - quitters * value.cost_saved, quitters * value.effect_gained
        )


def _worth(scenario: OpinionScenario, asked: SecondOpinion, key: ModelKey) -> tuple[Country, Worth]:
    own: Mapping[str, Mapping[str, object]] = {
        "mental-health": {"disorder": asked.disorder},
        "swedish": {"perspective": "health_care" if asked.health_care_only else "societal"},
    }
    changes = dict(scenario.changes)
    if not asked.same_discounting:
        changes |= dict.fromkeys(
            ("discount.costs", "discount.health"), published_discount(key).value
        )
    cleared = dict.fromkeys(("discount", "discount_costs", "discount_health"))
    shared = {field: getattr(scenario, field) for field in ModelChoice.model_fields}
    choice = ModelChoice.model_validate(
        {**shared, **cleared, "model": key, "inputs": changes, **own.get(key, {})}
    )
    country = country_of(choice)
    model = build_model(choice, country)
    zeroed = model.about.relapse_inputs * asked.no_relapse
    zeroed += model.about.background_inputs * asked.no_later_quitting
    if zeroed:
        choice = choice.model_copy(update={"inputs": changes | dict.fromkeys(zeroed, 0.0)})
        country = country_of(choice)
        model = build_model(choice, country)
    ages = range(asked.youngest, asked.oldest + 1)
    cohort = country.cohort.within(ages, (asked.sex,) if asked.sex else SEXES)
    return country, Worth(model, cohort, scenario.years)


@dataclass(frozen=True)
class Agreement:
    """The highest value of a quitter over the lowest: None when the lowest is not above zero."""

    life_years: float | None
    qalys: float | None
    savings: float | None


def _spread(gains: list[float]) -> float | None:
    return max(gains) / min(gains) if min(gains) > 0 else None


@dataclass(frozen=True)
class OpinionResult(Result[SimpleProgramme]):
    """Its own options are EQUIPTMOD's, and `opinions` holds all four models'."""

    scenario: OpinionScenario
    opinions: tuple[Result[SimpleProgramme], ...]

    also_reads = ("discount.",)

    @cached_property
    def inputs(self) -> Inputs:
        every = (p for opinion in self.opinions for p in opinion.inputs.values())
        if self.scenario.second_opinion.same_discounting:
            return Inputs(every)
        return Inputs(p for p in every if not p.key.startswith("discount.")) | Inputs(
            map(published_discount, MODELS)
        )

    def agreement(self, aligned: tuple[str, ...] | None = None) -> Agreement:
        """With just these alignments, or else with the scenario's own."""
        asked = self.scenario.second_opinion
        if aligned is not None:
            asked = asked.model_copy(update={key: key in aligned for key in ALIGNMENTS})
        values = [_worth(self.scenario, asked, key)[1](BEST) for key in MODELS]
        return Agreement(
            _spread([float(v.life_years_gained[0]) for v in values]),
            _spread([float(v.effect_gained[0]) for v in values if v.smoker.qalys is not None]),
            _spread([float(v.cost_saved[0]) for v in values if v.smoker.cost is not None]),
        )

    @property
    def extras(self) -> dict[str, object]:
        return {
            "models": [
                {"model": key, "effect_unit": each.worth.effect_unit, **vars(each.comparison(1, 0))}
                for key, each in zip(MODELS, self.opinions, strict=True)
            ]
        }


def analyse_opinions(scenario: OpinionScenario) -> OpinionResult:
    asked = scenario.second_opinion
    # The user's changes span the four models, so they are checked against all of them together.
    unchecked = scenario.model_copy(update={"inputs": {}, "saved": None})
    opinions = []
    for key in MODELS:
        country, worth = _worth(scenario, asked, key)
        check_workload(worth, scenario.draws, len(MODELS), "beside the other three")
        rate = Parameter(
            "programme.quit_rate",
            "Extra quit rate",
            asked.extra_quit_rate,
            "share of people",
            maximum=1,
        )
        cost = Parameter(
            "programme.cost",
            "Cost of the programme",
            asked.cost,
            f"{country.prices.currency} a person",
        )
        opinions.append(Result(unchecked, country, worth, SimpleProgramme(rate, cost, worth)))
    first = opinions[0]
    return OpinionResult(scenario, first.country, first.worth, first.problem, tuple(opinions))
