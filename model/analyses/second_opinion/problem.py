"""One programme and one population through every model, in one currency and price year.

    quitters = the programme's extra quit rate
    spend    = its cost for one person

`Outcomes.of` gives net cost and health, once for each model.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...appraisal.outcomes import Outcomes, Problem
from ...appraisal.result import Result
from ...appraisal.workload import check_workload
from ...inputs.cohort import SEXES
from ...inputs.countries import Country
from ...inputs.papers import published_discount
from ...inputs.parameters import LARGEST_VALUE, Inputs, Parameter
from ...inputs.sampling import BEST, Values
from ...inputs.scenario.fields import Settings
from ...lifetime.choice import ModelChoice, build_model, country_of
from ...lifetime.registry import MODELS
from ...lifetime.valuation import Valuation
from .scenario import OpinionScenario, SecondOpinion

ALIGNMENTS = ("same_discounting", "no_relapse", "no_later_quitting", "health_care_only")
# It does not rise with the number of models, so that a stored number of draws stays allowed.
_RUNS = 4


def programme_in(result: Result[Problem]) -> Settings:
    """The difference between a result's two options, as a programme to value again.

    It is one year of the option with more quitters, against the other.
    """
    pair = sorted((result.comparator, result.subject), key=lambda i: result.best.quitters[i, 0])
    quitters, spend = result.extra_in_a_year(pair[1], pair[0])
    people = max(result.people or 1.0, quitters, 1.0)
    return {
        "name": f"{result.names[pair[1]]} against {result.names[pair[0]]}",
        "people": people,
        "extra_quit_rate": quitters / people,
        "cost": spend / people,
    }


@dataclass(frozen=True)
class SimpleProgramme:
    """Per person, against doing nothing more."""

    quit_rate: Parameter
    cost: Parameter
    valuation: Valuation
    names: tuple[str, ...] = ("Usual care", "The programme")

    @property
    def inputs(self) -> Inputs:
        return Inputs([self.quit_rate, self.cost]) | self.valuation.inputs

    def evaluate(self, values: Values) -> Outcomes:
        quitters, spend = (np.outer([0, 1], values(p)) for p in (self.quit_rate, self.cost))
        return Outcomes.of(quitters, spend, self.valuation.gain(values))


def _valuation(
    scenario: OpinionScenario, asked: SecondOpinion, key: str
) -> tuple[Country, Valuation]:
    own = dict(MODELS[key].health_care_only) if asked.health_care_only else {}
    if "disorder" in MODELS[key].settings.model_fields:
        own["disorder"] = asked.disorder
    changes = dict(scenario.changes)
    if not asked.same_discounting:
        changes |= dict.fromkeys(
            ("discount.costs", "discount.health"), published_discount(key).value
        )
    cleared = dict.fromkeys(("discount", "discount_costs", "discount_health"))
    shared = {field: getattr(scenario, field) for field in ModelChoice.model_fields}
    choice = ModelChoice.model_validate(
        {**shared, **cleared, "model": key, "inputs": changes, **own}
    )
    country = country_of(choice)
    model = build_model(choice, country)
    zeroed = model.about.relapse_inputs if asked.no_relapse else ()
    if asked.no_later_quitting:
        zeroed += model.about.background_inputs
    if zeroed:
        choice = choice.model_copy(update={"inputs": changes | dict.fromkeys(zeroed, 0.0)})
        country = country_of(choice)
        model = build_model(choice, country)
    ages = range(asked.youngest, asked.oldest + 1)
    cohort = country.cohort.within(ages, (asked.sex,) if asked.sex else SEXES)
    return country, Valuation(model, cohort, scenario.years)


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
    """Its own options are EQUIPTMOD's, and `opinions` holds every model's."""

    scenario: OpinionScenario
    opinions: tuple[Result[SimpleProgramme], ...]

    also_reads = ("discount.",)
    # It is several results, and each question is about one.
    has_next_questions = False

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
        values = [_valuation(self.scenario, asked, key)[1](BEST) for key in MODELS]
        return Agreement(
            _spread([float(v.life_years_gained[0]) for v in values]),
            _spread([float(v.effect_gained[0]) for v in values if v.smoker.qalys is not None]),
            _spread([float(v.cost_saved[0]) for v in values if v.smoker.cost is not None]),
        )

    @property
    def twelve_month_rates(self) -> dict[str, float]:
        return {"the extra quitters alone": self.scenario.second_opinion.extra_quit_rate}

    @property
    def extras(self) -> dict[str, object]:
        return {
            "models": [
                {
                    "model": key,
                    "effect_unit": each.valuation.effect_unit,
                    **vars(each.comparison(1, 0)),
                }
                for key, each in zip(MODELS, self.opinions, strict=True)
            ]
        }


def analyse_opinions(scenario: OpinionScenario) -> OpinionResult:
    asked = scenario.second_opinion
    # The user's changes span the models, so they are checked against all of them together.
    unchecked = scenario.model_copy(update={"inputs": {}, "saved": None})
    opinions = []
    for key in MODELS:
        country, valuation = _valuation(scenario, asked, key)
        check_workload(valuation, scenario.draws, _RUNS, "beside the others")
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
            minimum=-LARGEST_VALUE,
        )
        opinions.append(
            Result(unchecked, country, valuation, SimpleProgramme(rate, cost, valuation))
        )
    first = opinions[0]
    return OpinionResult(scenario, first.country, first.valuation, first.problem, tuple(opinions))
