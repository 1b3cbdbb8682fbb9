import sys

import pytest
from hypothesis import settings

# The same cases on every run, and no time limit, so that a busy machine fails nothing.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call(pyfuncitem):
    """In a parallel run, pytest-cov's `no_cover` leaves a second tracer running."""
    tracer = sys.gettrace()
    if not (pyfuncitem.get_closest_marker("no_cover") and "coverage" in type(tracer).__module__):
        return (yield)
    sys.settrace(None)
    try:
        return (yield)
    finally:
        sys.settrace(tracer)
