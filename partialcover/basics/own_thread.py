"""Running work on a new thread, so that what a library keeps for each thread ends with the work."""

from collections.abc import Callable
from threading import Event, Thread
from typing import TypeVar

from .control import Control

Result = TypeVar("Result")

_GLANCE_SECONDS = 0.1
"""On Windows, Ctrl-C does not end a wait, so the wait is taken in pieces."""


def on_own_thread(work: Callable[[], Result], control: Control) -> Result:
    """Run `work` on a new thread and return its result. Ctrl-C sets `control.interrupted`.

    HiGHS keeps a pool of workers for each thread that calls it. A later run on that thread fails if
    it asks for another number of workers, and hangs after a fork, which copies none of them.
    """
    done, failures = Event(), list[BaseException]()
    results: list[Result] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as failure:
            failures.append(failure)
        finally:
            done.set()

    worker = Thread(target=run)
    worker.start()
    try:
        while not done.wait(_GLANCE_SECONDS):
            pass
    except BaseException:
        control.interrupted = True
        raise
    finally:
        worker.join()
    if failures:
        raise failures.pop()
    return results[0]
