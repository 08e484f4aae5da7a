"""How a long computation reports what it is doing, and learns that it should stop."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from threading import Event
from time import monotonic


class Control:
    """Shared between a computation and whoever watches it, which may be another thread."""

    def __init__(self, time_limit: float | None = None) -> None:
        self._deadline = inf if time_limit is None else monotonic() + time_limit
        self._interrupt = Event()
        self.status = ""
        self.phases: list[tuple[str, float]] = []

    @property
    def interrupted(self) -> bool:
        return self._interrupt.is_set()

    @interrupted.setter
    def interrupted(self, value: bool) -> None:
        (self._interrupt.set if value else self._interrupt.clear)()

    def share(self, of_time_left: float, at_least: float = 0.0) -> "Control":
        """For a step that reports nothing, and is interrupted along with the whole."""
        part = Control(max(self.seconds_left * of_time_left, at_least))
        part._interrupt = self._interrupt
        return part

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.interrupted else max(self._deadline - monotonic(), 0.0)

    @contextmanager
    def allowing(self, seconds: float) -> Iterator[None]:
        """Give one step this long, in place of the time that is left."""
        deadline, self._deadline = self._deadline, monotonic() + seconds
        try:
            yield
        finally:
            self._deadline = deadline

    def begin(self, phase: str) -> None:
        self.phases.append((phase, monotonic()))
        self.status = phase

    def report(self, detail: str) -> None:
        self.status = f"{self.phases[-1][0]}: {detail}" if self.phases else detail
