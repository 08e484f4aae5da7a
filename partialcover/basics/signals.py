"""Handling the signals that end a process, for the length of a block, so that work can clean up."""

import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from threading import current_thread, main_thread

_ENDING = [
    getattr(signal, name)
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")
    if hasattr(signal, name)
]


@contextmanager
def handling(handler: Callable[[int], object]) -> Iterator[None]:
    """In this block, pass each ending signal to the handler. Under nohup, SIGHUP stays ignored."""
    with ExitStack() as handlers:
        for number in _ENDING if current_thread() is main_thread() else ():
            before = signal.getsignal(number)
            if before is not None and (number.name, before) != ("SIGHUP", signal.SIG_IGN):
                handlers.callback(signal.signal, number, before)
                signal.signal(number, lambda number, _: handler(number))
        yield


@contextmanager
def deferring() -> Iterator[None]:
    """Hold back the ending signals until the block is over."""
    received: list[int] = []
    try:
        with handling(received.append):
            yield
    finally:
        for number in received:
            signal.raise_signal(number)
