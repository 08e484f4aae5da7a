"""Several runs of the solver at once, whose results are taken in the order of the cases."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from functools import partial
from typing import Self

from partialcover.generate.cases import GateCase

from .process import Run
from .solver_under_test import SolverSession, SolverUnderTest

_GLANCE_SECONDS = 0.1
"""Only this thread handles a signal, and one that reaches another thread does not end its wait."""


class Workers:
    """A session for each job. With one job, the solver is run from the caller's thread."""

    def __init__(self, solver: SolverUnderTest, jobs: int) -> None:
        self._solver, self._resources = solver, ExitStack()
        self.sessions = [self._resources.enter_context(SolverSession(solver)) for _ in range(jobs)]
        self._pool = self._resources.enter_context(ThreadPoolExecutor(jobs)) if jobs > 1 else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if kind is not None:
            self._solver.stop.set()
        self._resources.close()

    def runs(
        self,
        next_case: Callable[[], GateCase | None],
        timeout_for: Callable[[GateCase], float | None] = lambda _: None,
    ) -> Iterator[tuple[SolverSession, GateCase, Run]]:
        """Yields each case's run. A session gets its next case once that is dealt with."""
        running = deque[tuple[SolverSession, GateCase, Callable[[], Run]]]()

        def feed(session: SolverSession) -> None:
            if case := next_case():
                run = partial(session.run, case, timeout_for(case))
                result = partial(_awaited, self._pool.submit(run)) if self._pool else run
                running.append((session, case, result))

        for session in self.sessions:
            feed(session)
        while running:
            session, case, result = running.popleft()
            yield session, case, result()
            feed(session)


def _awaited(run: Future[Run]) -> Run:
    while not run.done():
        wait([run], _GLANCE_SECONDS)
    return run.result()
