"""Running Python code on a second core, by forking, since threads share one interpreter lock."""

import os
import pickle
import signal
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

Result = TypeVar("Result")


def side_by_side(work: Callable[[], Result], meanwhile: Callable[[], object]) -> Result:
    """Do `work` in a forked process, which has the data already, and `meanwhile` in this one.

    The work must be pure Python that takes no lock. If it cannot be forked, or fails in the child,
    it is done here, so that its errors are raised as usual.
    """
    child = _forked(work) if sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1 else None
    if child is None:
        meanwhile()
        return work()
    pid, descriptor = child
    try:
        with open(descriptor, "rb") as pipe:
            meanwhile()
            with suppress(EOFError, pickle.UnpicklingError):
                result: Result = pickle.load(pipe)
                return result
    finally:
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
    return work()


def _forked(work: Callable[[], object]) -> tuple[int, int] | None:
    """Start the work in a child. Return the child's id and a pipe for its result, or None."""
    reading, writing = os.pipe()
    try:
        with warnings.catch_warnings(action="ignore"):  # Of other threads, whose locks it avoids.
            pid = os.fork()
    except OSError:
        os.close(reading)
        os.close(writing)
        return None
    if pid == 0:
        try:
            os.close(reading)
            with open(writing, "wb") as pipe:
                pipe.write(pickle.dumps(work()))
        finally:
            os._exit(0)
    os.close(writing)
    return pid, reading
