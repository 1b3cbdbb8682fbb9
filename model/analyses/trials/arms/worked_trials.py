"""The two trials that Wu et al. work through, from `examples/`."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from ....inputs.data_files import EXAMPLES, read_toml
from ....inputs.money import Prices, convert
from ....inputs.papers import paper
from ....inputs.scenario.fields import Settings

TRIALS = {"hall": "Hall's trial", "anthenelli": "Anthenelli's trial"}


def trial_settings(trial: str) -> Settings:
    return read_toml(EXAMPLES / f"{trial}.toml")


@cache
def _rates(trial: str) -> tuple[float, frozenset[float]]:
    settings = trial_settings(trial)
    return settings["follow_up_weeks"], frozenset(arm["quit_rate"] for arm in settings["arms"])


def is_worked_trial(arms: Sequence[Mapping[str, Any]], weeks: object) -> bool:
    """Whether the follow-up time and every quit rate are those of one of the trials."""
    rates = {arm["quit_rate"] for arm in arms}
    return any(weeks == theirs and rates <= known for theirs, known in map(_rates, TRIALS))


@cache
def _cost_spreads() -> list[float]:
    arms = (arm for trial in TRIALS for arm in trial_settings(trial)["arms"])
    return [arm["cost_se"] / arm["cost"] for arm in arms if arm.get("cost_se")]


def has_worked_cost(arm: Mapping[str, Any]) -> bool:
    """Whether its cost and standard error are a trial's, in whatever prices."""
    spread = arm.get("cost_se", 0) / arm["cost"] if arm["cost"] else 0.0
    return any(math.isclose(spread, theirs, rel_tol=1e-4) for theirs in _cost_spreads())


def repriced(arms: Sequence[Mapping[str, Any]], source: Prices, target: Prices) -> list[Settings]:
    """To the penny, for an example. `repricing` keeps ten figures of what a user has typed."""
    rate = convert(1.0, source, target)
    return [
        {k: round(v * rate, 2) if k in ("cost", "cost_se") else v for k, v in arm.items()}
        for arm in arms
    ]


def trial_in(trial: str, prices: Prices) -> Settings:
    """The keys that describe the trial itself, with its costs in these prices."""
    settings, own = trial_settings(trial), paper("mental-health")
    arms = repriced(settings["arms"], Prices(own.country, "GBP", own.price_year), prices)
    kept = ("disorder", "follow_up_weeks", "validated")
    return {key: settings[key] for key in kept} | {"arms": arms}
