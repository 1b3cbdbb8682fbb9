"""A place small enough to work out by hand, and a slow, obvious search of it."""

import numpy as np

from model.analyses.packages.catalogue import catalogue
from model.inputs.loading import load_country
from tests.support import package, result_of

SMOKERS = 1000
SAVED, QALYS, THRESHOLD = 1000.0, 0.5, 2000.0
NO_CATALOGUE = {
    f"intervention.{key}.{part}": 0
    for key in catalogue(load_country("england"))
    for part in ("reach", "ceiling")
}


def candidate(name, acts_on, effect, reach, unit_cost=0.0, **more):
    entry = {"name": name, "acts_on": acts_on, "effect": effect, "reach": reach}
    return entry | {"unit_cost": unit_cost} | more


def small(amount, *candidates, attempt_rate=0.4, success=0.05, **budget):
    """By default 400 of the 1,000 smokers try to quit, and 20 succeed."""
    return result_of(
        smokers=SMOKERS,
        attempt_rate=attempt_rate,
        unaided_success=success,
        threshold=THRESHOLD,
        value_per_quitter={"cost_saved": SAVED, "qalys": QALYS},
        inputs=NO_CATALOGUE,
        packages=[package("On offer", *candidates)],
        budget={"amount": amount} | budget,
    )


def reaches(result):
    return {each.name: each.reach.value for each in result.problem.packages[1].interventions}


def brute_force(amount, candidates, attempt_rate, success, objective, lower, steps=17):
    """The best score on a grid of every reach. It shares no code with the product."""
    axes = [
        np.linspace(lower.get(o["name"], 0), o["reach"], 2 if o["acts_on"] == "uptake" else steps)
        for o in candidates
    ]
    grid = dict(
        zip((o["name"] for o in candidates), np.meshgrid(*axes, indexing="ij"), strict=True)
    )
    used, trying, spend = dict(grid), attempt_rate, 0
    for o in candidates:
        reach = grid[o["name"]]
        spend = spend + o.get("fixed_cost", 0) * (reach > 0)
        if o["acts_on"] == "attempts":
            trying = trying * (1 + reach * (o["effect"] - 1))
        if o["acts_on"] == "uptake":
            used[o["target"]] = used[o["target"]] * (1 + reach * (o["effect"] - 1))
        if o["acts_on"] != "success":
            spend = spend + SMOKERS * reach * o["unit_cost"]
    aids = [o for o in candidates if o["acts_on"] == "success"]
    possible = trying <= 1
    for kind in {o.get("kind", o["name"]) for o in aids}:
        rivals = [o for o in aids if o.get("kind", o["name"]) == kind]
        unaided = 1 - sum(used[o["name"]] for o in rivals)
        possible = possible & (unaided >= -1e-12)
        success = success * (unaided + sum(used[o["name"]] * o["effect"] for o in rivals))
        spend = spend + sum(SMOKERS * trying * used[o["name"]] * o["unit_cost"] for o in rivals)
    quitters = SMOKERS * trying * success
    score = quitters if objective == "quitters" else quitters * (SAVED + QALYS * THRESHOLD) - spend
    return np.where(possible & (success <= 1) & (spend <= amount), score, -np.inf).max()
