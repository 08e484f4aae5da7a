"""How a long computation reports what it is doing, and learns that it should stop."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from threading import Event
from time import monotonic


class Control:
    """The time limit, the interrupt flag and the progress text of one computation.

    It is shared with whoever watches the computation, which may be another thread.
    """

    def __init__(self, time_limit: float | None = None) -> None:
        self._deadline = inf if time_limit is None else monotonic() + time_limit
        self._limit, self._grace_end = time_limit or 0.0, -inf
        self._interrupt = Event()
        self.pace = 0.0
        """The seconds that a pass over the matrix was seen to take for each entry."""
        self.status = ""
        self.phases: list[tuple[str, float]] = []

    @property
    def interrupted(self) -> bool:
        return self._interrupt.is_set()

    @interrupted.setter
    def interrupted(self, value: bool) -> None:
        (self._interrupt.set if value else self._interrupt.clear)()

    def start_search(self, least_share: float, grace: float) -> None:
        """Extend the deadline, on the first call only, so that the search has some time.

        It gets at least `least_share` of the limit, however long reading took. Its first steps may
        run for `grace` seconds, however short the limit is.
        """
        if self._grace_end == -inf:
            now = monotonic()
            self._deadline = max(self._deadline, now + least_share * self._limit)
            self._grace_end = now + grace

    def share(self, of_time_left: float, with_grace: bool = False) -> "Control":
        """A control with this share of the time left, which is interrupted along with this one.

        Its progress is not shown.
        """
        part = Control(
            of_time_left * (self.seconds_with_grace if with_grace else self.seconds_left)
        )
        part._interrupt, part.pace = self._interrupt, self.pace
        return part

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.interrupted else max(self._deadline - monotonic(), 0.0)

    @property
    def seconds_with_grace(self) -> float:
        end = max(self._deadline, self._grace_end)
        return 0.0 if self.interrupted else max(end - monotonic(), 0.0)

    @contextmanager
    def allowing(self, seconds: float) -> Iterator[None]:
        """Give one step this long, in place of the time that is left."""
        deadline, self._deadline = self._deadline, monotonic() + seconds
        try:
            yield
        finally:
            self._deadline = deadline

    def begin(self, phase: str) -> None:
        """Start a new phase of the work, whose name is shown as progress."""
        self.phases.append((phase, monotonic()))
        self.status = phase

    def report(self, detail: str) -> None:
        """Show a detail of the current phase."""
        self.status = f"{self.phases[-1][0]}: {detail}" if self.phases else detail
