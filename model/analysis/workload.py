"""Refuses a number of draws that would keep a lifetime model busy for over a minute or so."""

from ..inputs.errors import InputError
from ..lifetime.worth import Worth

MOST_MODEL_DRAWS = {
    "equipt": 600_000,
    "mental-health": 400_000,
    "swedish": 120_000,
    "danish": 2_000_000,
}
"""Draws times runs of the model, in one analysis."""


def check_workload(worth: Worth, draws: int, runs: int, because: str) -> None:
    about = worth.model.about
    most = MOST_MODEL_DRAWS[about.key] // runs
    if draws > most and not worth.typed:
        raise InputError(
            f"draws is {draws:,}. {about.name} is slow to run {because}, so it must be {most:,} "
            "or less."
        )
