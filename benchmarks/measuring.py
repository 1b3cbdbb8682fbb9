"""Timing, and the line that each measurement prints."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Measurement:
    name: str
    value: float
    unit: str = "s"
    target: float | None = None

    def __str__(self) -> str:
        line = f"{self.name:<78}{self.value:>9,.3f} {self.unit:<3}"
        if self.target is None:
            return line
        return f"{line} target {self.target:g}: {'met' if self.value <= self.target else 'MISSED'}"


def seconds(job: Callable[[int], object], repeats: int = 5) -> float:
    """The median time. The job is given the repeat's number, so that it can avoid the caches."""
    times = []
    for repeat in range(repeats):
        start = time.perf_counter()
        job(repeat)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak_megabytes(code: str) -> float:
    """The most memory that a new Python process holds while it runs the code. Not on Windows."""
    report = "import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
    command = [sys.executable, "-c", f"{code}\n{report}"]
    printed = subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stdout
    return int(printed.split()[-1]) / (1e6 if sys.platform == "darwin" else 1e3)
