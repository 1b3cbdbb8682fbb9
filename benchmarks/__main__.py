"""Runs every module of this folder that has `measurements`, or those that are named."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

available = [
    module.name
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if module.name not in ("__main__", "browsing", "measuring")
]
if strangers := set(sys.argv[1:]) - set(available):
    sys.exit(f"Unknown benchmark {', '.join(strangers)}. Allowed: {', '.join(available)}.")
for name in sys.argv[1:] or available:
    for measurement in import_module(f"benchmarks.{name}").measurements():
        print(measurement, flush=True)
