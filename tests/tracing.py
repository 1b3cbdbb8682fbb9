"""Coverage slows every call that it sees, even in libraries that it does not measure."""

import sys
import threading
from contextlib import contextmanager


@contextmanager
def untraced():
    """Also for threads that start meanwhile, such as a page's. A debugger is left alone."""
    tracer, for_threads = sys.gettrace(), threading.gettrace()
    if "coverage" not in type(tracer).__module__:
        yield
        return
    sys.settrace(None)
    threading.settrace(None)
    try:
        yield
    finally:
        threading.settrace(for_threads)
        sys.settrace(tracer)
