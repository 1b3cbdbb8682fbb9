"""The Swedish model against Tables 20 to 25 of its report, and the dental-clinic trial.

Nothing is calibrated. Where the report can be read in two ways, these tables helped to choose
the reading, so they are weaker checks than figures from outside would be.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from ..appraisal.quitter import quitter_valuation
from ..inputs.cohort import SEXES, Cohort, Sex
from ..inputs.data_files import PARAMETERS, read_toml
from ..inputs.sampling import BEST
from ..lifetime.choice import ModelChoice
from ..lifetime.interface import Totals
from ..lifetime.swedish import Swedish
from ..lifetime.swedish.microsimulation import PEOPLE, Simulation, simulate
from ..lifetime.swedish.presets import with_preset
from ..lifetime.swedish.rewards import COST_KINDS
from ..lifetime.swedish.states import DISEASES
from .dental_trial import trial_findings
from .findings import Finding

MODEL = "swedish"
TOLERANCE = 0.10
# Both sides' standard deviations come from one simulation of a skewed outcome.
SPREAD_TOLERANCE = 0.15
DETAILED_AGE = 50
_SEED = 1
_Z = 1.96

_PEOPLE = {"female": "women", "male": "men"}
_MEASURES = {
    "qalys": ("QALYs", "QALYs gained"),
    "life_years_lost": ("life years lost", "life years saved"),
    "undiscounted_life_years_lost": ("undiscounted life years lost", "undiscounted years saved"),
    "cost": ("cost", "saving"),
}
_WOMEN_LUNG = (
    "Table 3 has a woman's risk of lung cancer falling much faster after quitting than a man's. "
    "Even the men's slower fall would close only half of the gap at 50 and little of it at 70, "
    "so the report's unprinted yearly risks for older women appear to be lower than ours."
)
_OLD_WOMEN = (
    "The report does not print its yearly risks of lung cancer. Ours meet its accumulated risks "
    "at 75 and 95, which puts more deaths among older women than its results imply."
)
_MEN_LUNG = (
    "The report saves twice as much lung cancer in men as in women, although its Table 3 has "
    "men's risk falling more slowly after quitting. The printed inputs give about the same in both."
)
_DIFFERS = {
    (measure, "female", age, who): note
    for measure in ("life_years_lost", "undiscounted_life_years_lost")
    for age, who, note in (
        (50, "gain", _WOMEN_LUNG),
        (70, "gain", _WOMEN_LUNG),
        (70, "smoker", _OLD_WOMEN),
    )
}
# In Tables 24 and 25, by sex: the disease and the kind of cost. None stands for every kind.
_NOISY = {
    "female": {
        ("heart_attack", None),
        ("heart_failure", None),
        *((disease, "productivity") for disease in ("lung_cancer", "ihd", "stroke")),
    },
    "male": {
        ("heart_attack", None),
        ("heart_failure", None),
        *(("stroke", kind) for kind in ("social_care", "informal_care")),
    },
}

_WEAK = (
    "No input is fitted, but these tables helped to choose between readings of the report, so "
    "this is a weaker check."
)


@cache
def published() -> Mapping[str, Any]:
    return read_toml(PARAMETERS / "swedish" / "published.toml")


@cache
def _model() -> Swedish:
    model = quitter_valuation(ModelChoice(model="swedish", as_published=True)).model
    assert isinstance(model, Swedish)
    return model


def _one(sex: Sex, age: int) -> Cohort:
    return Cohort.of([(sex, age, 1)])


@cache
def _simulation(sex: Sex, age: int) -> Simulation:
    return simulate(_model(), _one(sex, age), None, _SEED)


def _finding(quantity: str, theirs: float, ours: float, tolerance: float, why: str) -> Finding:
    """A check, unless there is a reason why it differs."""
    if why:
        return Finding(MODEL, quantity, theirs, ours, "differs", note=why)
    return Finding(MODEL, quantity, theirs, ours, "check", tolerance, _WEAK)


def _interval_tolerance(mean: float, low: float) -> float:
    """Inside the published 95% interval, or within 10% of its end. The lower end is the nearer."""
    return 1 - (1 - TOLERANCE) * low / mean


def _total(totals: Totals, measure: str) -> float:
    total = totals.parts[measure] if measure in totals.parts else getattr(totals, measure)
    return float(total[0])


def _totals(sex: Sex, age: int) -> Iterator[Finding]:
    value = _model().run(_one(sex, age), BEST, None)
    for measure, (name, gain) in _MEASURES.items():
        table = published()["totals"][measure]
        *printed, difference, low, _ = table[sex][str(age)]
        where = f"Table {table['table']}, {_PEOPLE[sex]} aged {age}"
        ours = [_total(totals, measure) for totals in (value.smoker, value.quitter)]
        for index, who in enumerate(("smoker", "quitter")):
            mean, spread = printed[2 * index : 2 * index + 2]
            tolerance = TOLERANCE
            if "life_years" in measure:
                tolerance = _interval_tolerance(mean, mean - _Z * spread / PEOPLE**0.5)
            why = _DIFFERS.get((measure, sex, age, who), "")
            yield _finding(f"{where}: {who}'s {name}", mean, ours[index], tolerance, why)
            simulated = float(getattr(_simulation(sex, age)[index], measure).std())
            quantity = f"{where}: standard deviation of {who}s' {name}"
            yield _finding(quantity, spread, simulated, SPREAD_TOLERANCE, "")
        yield _finding(
            f"{where}: {gain} per quitter",
            difference,
            (ours[0] - ours[1]) * (-1 if measure == "qalys" else 1),
            _interval_tolerance(difference, low),
            _DIFFERS.get((measure, sex, age, "gain"), ""),
        )


def _why_saving_differs(sex: Sex, disease: str, kind: str) -> str:
    if sex == "male" and (disease == "lung_cancer" or (disease, kind) == ("all", "informal_care")):
        return _MEN_LUNG
    if (sex, disease, kind) == ("male", "all", "social_care"):
        return f"Most of it is stroke's. {_why_saving_differs(sex, 'stroke', kind)}"
    if not {(disease, None), (disease, kind)} & _NOISY[sex]:
        return ""
    index = list(DISEASES).index(disease)
    variance = sum(group.cost_by_disease[index].var() for group in _simulation(sex, DETAILED_AGE))
    noise = round(_Z * float(np.sqrt(variance / PEOPLE)), -2)
    return (
        f"The report simulated {PEOPLE:,} people in each group. By our own simulation, chance "
        f"alone moves its whole saving on this disease by SEK {noise:,.0f} either way (95%)."
    )


def _savings(sex: Sex) -> Iterator[Finding]:
    """No part has a published interval, so each is held to the relative one of their sum."""
    table = published()["savings"][sex]
    *_, difference, low, _ = published()["totals"]["cost"][sex][str(DETAILED_AGE)]
    ours = _model().savings_by_item(_one(sex, DETAILED_AGE), None)
    ours = np.c_[ours, ours.sum(axis=1)]
    ours = np.r_[ours, [ours.sum(axis=0)]]
    for row, (disease, illness) in enumerate((DISEASES | {"all": "All diseases"}).items()):
        for column, (kind, cost) in enumerate((COST_KINDS | {"all": "all costs"}).items()):
            if (theirs := table[kind][row]) and (disease, kind) != ("all", "all"):
                why = _why_saving_differs(sex, disease, kind)
                if not ours[row, column]:
                    why = "The report's table of these costs gives 0 for this disease."
                yield _finding(
                    f"Table {table['table']}, {_PEOPLE[sex]} aged {DETAILED_AGE}, saving: "
                    f"{illness}, {cost.lower()}",
                    theirs,
                    float(ours[row, column]),
                    _interval_tolerance(difference, low),
                    why,
                )


def _text(sex: Sex) -> Iterator[Finding]:
    text, where = published()["text"], f"Text, {_PEOPLE[sex]} aged {DETAILED_AGE}"
    ill = float(_simulation(sex, DETAILED_AGE).smokers.cases.sum()) / PEOPLE
    yield _finding(
        f"{where}: smokers who fall ill", text["share_who_fall_ill"][sex], ill, TOLERANCE, ""
    )
    recent = with_preset(_model(), "J").run(_one(sex, DETAILED_AGE), BEST, None)
    theirs = text["saving_with_recent_data"][sex]
    yield _finding(
        f"{where}: saving in analysis J", theirs, float(recent.cost_saved[0]), TOLERANCE, ""
    )


def findings() -> list[Finding]:
    found: list[Finding] = []
    for sex in SEXES:
        for age in published()["totals"]["qalys"][sex]:
            found += _totals(sex, int(age))
        found += [*_savings(sex), *_text(sex)]
    found.sort(key=lambda finding: finding.quantity.partition(",")[0])
    return [*found, *trial_findings(published()["trial"])]
