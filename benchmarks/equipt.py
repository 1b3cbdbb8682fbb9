"""EQUIPTMOD over England's whole smoking population, from the scenario to its comparisons."""

import sys
from collections.abc import Iterator

from model import analyse, scenario_from

from .measuring import Measurement, peak_megabytes, seconds


def _time(draws: int, repeats: int) -> float:
    def run(seed: int) -> object:
        return analyse(scenario_from({"draws": draws, "seed": seed})).comparisons

    return seconds(run, repeats)


def measurements() -> Iterator[Measurement]:
    yield Measurement(
        "EQUIPTMOD, England, three packages, 10,000 draws", _time(10_000, 7), "s", 0.3
    )
    yield Measurement("The same with 100,000 draws", _time(100_000, 3), "s", 3)
    if sys.platform != "win32":
        code = "from model import *; analyse(scenario_from({'draws': 100_000})).comparisons"
        yield Measurement("Its peak memory", peak_megabytes(code), "MB", 1000)
