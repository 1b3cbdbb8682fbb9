"""One cohort job through our engine, heormodel and the tests' plain model, in the same run.

heormodel is no requirement of the product: `pip install heormodel` into .venv to include it.
"""

import time
from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np
import pandas as pd

from model.inputs.arrays import Array
from model.inputs.cohort import SEXES
from model.inputs.loading import load_country
from model.inputs.sampling import Draws
from model.lifetime.equipt import DISEASES, Equipt, risks
from tests.lifetime.plain_equipt import PlainEquipt

from .measuring import Measurement, seconds

DRAWS = Draws(50, seed=1)
ENGLAND = load_country("england")
MODEL = Equipt.of(ENGLAND)
NUMBERS = {key: DRAWS(parameter) for key, parameter in MODEL.inputs.items()}


def _ours() -> Array:
    value = MODEL.run(ENGLAND.cohort, DRAWS, None)
    return np.array([value.cost_saved, value.effect_gained])


def _plain() -> Array:
    gains = []
    for draw in range(DRAWS.count):
        plain: Any = PlainEquipt({key: array[draw] for key, array in NUMBERS.items()})  # type: ignore[no-untyped-call]
        smoker, quitter = (plain.run(ENGLAND.cohort, state)[0] for state in ("current", "former"))
        gains.append((smoker["cost"] - quitter["cost"], quitter["qalys"] - smoker["qalys"]))
    return np.transpose(gains)


def _heormodel() -> Array:
    """The peer is handed each year's risks and rewards ready made, and only runs the cohorts."""
    markov = import_module("heormodel.models.markov")
    year, rate = risks.one_year(MODEL.inputs, NUMBERS), MODEL.inputs["discount.costs"].value
    costs = sum(
        np.array(year.prevalence[d])
        * NUMBERS[f"equipt.cost.{d}"]
        * NUMBERS[f"equipt.cost_factor.{d}"]
        for d in DISEASES
    )
    by_status = np.array([year.survival, costs, year.utility])
    draws = pd.DataFrame({"draw": range(DRAWS.count)}).rename_axis("iteration")
    gains = np.zeros((2, DRAWS.count))
    for sex, age, weight in ENGLAND.cohort.shares:
        cohort = by_status[:, :, risks.AGES.index(age) :, SEXES.index(sex)]

        def specification(row: Any, _: str, cohort: Array = cohort) -> object:
            survival, cost, utility = cohort[..., int(row["draw"])]
            years = survival.shape[1]
            quitting = NUMBERS["equipt.background_quit_rate"][int(row["draw"])] * (
                np.arange(years) > 0
            )
            moves = np.zeros((years, 3, 3))
            moves[:, 0, 0], moves[:, 0, 1] = survival[0] * (1 - quitting), survival[0] * quitting
            moves[:, 1, 1] = survival[1]
            moves[:, :, 2] = 1 - moves.sum(axis=2)
            # Nothing at the start and unit weights after it count survivors at each year's end.
            rewards = (np.pad(each.T, ((1, 0), (0, 1))) * (1 + rate) for each in (cost, utility))
            return markov.CohortSpec(moves, *rewards)

        for state, sign in (("current", 1), ("former", -1)):
            outcomes = markov.MarkovModel(
                states=("current", "former", "dead"),
                interventions=(state,),
                transitions_and_rewards=specification,
                n_cycles=cohort.shape[2],
                initial_state=state,
                discount_rate=rate,
                cycle_correction="none",
            ).evaluate(draws)
            gains += sign * weight * outcomes.data[["cost", "qaly"]].to_numpy().T * [[1], [-1]]
    return gains


def _against_ours(name: str, job: Callable[[], Array], our_time: float) -> Iterator[Measurement]:
    start = time.perf_counter()
    gains = job()
    taken = time.perf_counter() - start
    np.testing.assert_allclose(gains, _ours(), rtol=1e-8)
    yield Measurement(f"The same results from {name}", taken)
    yield Measurement("  against ours", taken / our_time, "x")


def measurements() -> Iterator[Measurement]:
    ours = seconds(lambda _: _ours())
    yield Measurement(f"140 cohorts, two strategies, {DRAWS.count} draws: our engine", ours)
    yield from _against_ours("the tests' plain model", _plain, ours)
    if find_spec("heormodel"):
        yield from _against_ours("heormodel", _heormodel, ours)
    else:
        print("heormodel is not installed, so it is left out.")
