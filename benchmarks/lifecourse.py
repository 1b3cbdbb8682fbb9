"""The life-course model for a place with its own deprivation, from scenario to comparisons."""

import sys
from collections.abc import Iterator

from model import analyse, scenario_from
from model.analyses.running import report_of

from .measuring import Measurement, peak_megabytes, seconds

LEEDS: dict[str, object] = {"model": "lifecourse", "area": "Leeds"}


def _time(draws: int, repeats: int) -> float:
    def run(repeat: int) -> object:
        # A new discount rate, so that best estimates are worked out afresh too.
        settings = LEEDS | {"draws": draws, "discount": 0.03 + repeat / 1000 + draws / 1e8}
        return analyse(scenario_from(settings)).comparisons

    return seconds(run, repeats)


def _new_price(repeat: int) -> object:
    price: dict[str, object] = {"inputs": {"intervention.varenicline.cost": 100 + repeat}}
    return analyse(scenario_from(LEEDS | price)).comparisons


def _local_tabs(repeat: int) -> object:
    settings = LEEDS | {"discount": 0.02 + repeat / 1000}
    report = report_of(analyse(scenario_from(settings)))
    return [section.build() for section in report.sections if section.has_lead]


def measurements() -> Iterator[Measurement]:
    yield Measurement("Life-course, Leeds, three packages, 1,000 draws", _time(1000, 9), "s", 0.5)
    yield Measurement("The same with 10,000 draws", _time(10_000, 3), "s", 5)
    if sys.platform != "win32":
        settings = LEEDS | {"draws": 10_000}
        code = f"from model import *; analyse(scenario_from({settings})).comparisons"
        yield Measurement("Its peak memory", peak_megabytes(code), "MB", 1000)
    yield Measurement("A new price in a package, 1,000 draws", seconds(_new_price, 9))
    yield Measurement("The answer and its four local tabs, from scratch", seconds(_local_tabs, 5))
