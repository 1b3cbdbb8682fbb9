"""A register from the bytes of its file to every table and chart, with 1,000 replicates."""

import sys
from collections.abc import Iterator

from model.analyses.register.reading import read_register
from model.analyses.register.result import analyse_register
from model.analyses.register.scenario import RegisterScenario
from model.analyses.running import report_of
from model.inputs.scenario.checking import checked

from .measuring import Measurement, peak_megabytes, seconds
from .tables import register_file

SCENARIO = checked(RegisterScenario, {"draws": 1000, "register": {}})


def analyse_file(data: bytes) -> object:
    register = read_register(data, "register.csv", SCENARIO.register)
    sections = report_of(analyse_register(SCENARIO, register)).sections
    return [section.build() for section in sections if not section.further]


def _time(rows: int, repeats: int) -> float:
    data = register_file(rows)
    return seconds(lambda _: analyse_file(data), repeats)


def _moving_a_control() -> float:
    register = read_register(register_file(10_000), "register.csv", SCENARIO.register)

    def move(step: int) -> object:
        scenario = SCENARIO.model_copy(update={"inputs": {"register.further_cost": step + 1.0}})
        return report_of(analyse_register(scenario, register)).sections[0].build()

    return seconds(move, 7)


def measurements() -> Iterator[Measurement]:
    small, large = _time(10_000, 5), _time(100_000, 1)
    yield Measurement("A register of 10,000, all subgroups, 1,000 replicates", small, "s", 2)
    yield Measurement("The same with 100,000", large, "s", 20)
    yield Measurement("Ten times the rows takes this many times as long", large / small, "", 12)
    yield Measurement("Changing a cost, with the subgroups open", _moving_a_control(), "s", 0.1)
    if sys.platform != "win32":
        code = "from benchmarks.register import *; analyse_file(register_file(100_000))"
        yield Measurement("Peak memory with 100,000", peak_megabytes(code), "MB", 1000)
