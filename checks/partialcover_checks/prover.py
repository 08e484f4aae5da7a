"""Putting obligations to Z3. Only `unsat` is a pass and only `sat` is a failure."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from threading import Lock
from typing import Any

from .smtlib import Command, Obligation

_BATCH_CHARACTERS = 400_000
"""Once this much text is waiting, it goes to Z3 on the second thread."""

_BATCHES_AHEAD = 16
"""Python waits when Z3 is further behind than this, so that memory stays flat."""


class CheckerError(RuntimeError):
    """Our own bug: the two checkers disagree, or Z3 gave no verdict."""


_ctrl_c_lock = Lock()
_ctrl_c_before: list[str] = []
"""The caller's own setting, once for each script that is running."""


@contextmanager
def _without_z3_ctrl_c(z3: Any) -> Iterator[None]:
    """Z3 would turn Ctrl-C into `unknown`. Its switch is global, so the last script restores it."""
    with _ctrl_c_lock:
        _ctrl_c_before.append(_ctrl_c_before[0] if _ctrl_c_before else z3.get_param("ctrl_c"))
    try:
        z3.Z3_global_param_set("ctrl_c", "false")
        yield
    finally:
        with _ctrl_c_lock:
            before = _ctrl_c_before.pop()
            if not _ctrl_c_before:
                z3.Z3_global_param_set("ctrl_c", before)


class Prover:
    """One Z3 context. Making one takes longer than checking a small instance, so they are kept."""

    def __init__(self) -> None:
        import z3

        self._z3 = z3
        self._context: Any = z3.Context()

    def answers(self, script: str, count: int) -> list[bool]:
        """Whether each of the script's obligations is true."""
        words = self._run(script).split()
        if len(words) != count or set(words) - {"sat", "unsat"}:
            raise CheckerError(f"Z3 gave no verdict: {' '.join(words)[:200]!r}")
        return [word == "unsat" for word in words]

    def _run(self, script: str) -> str:
        try:
            with _without_z3_ctrl_c(self._z3):
                return str(self._z3.Z3_eval_smtlib2_string(self._context.ref(), script))
        except self._z3.Z3Exception as error:
            raise CheckerError(f"Z3 refused a script: {str(error)[:200]}") from error


class Session:
    """Sends one check's obligations to Z3, in order.

    Long runs of them go on a second thread, while Python goes on.
    """

    def __init__(self, z3: Prover, on_exit: ExitStack) -> None:
        self._z3, self._on_exit = z3, on_exit
        self._waiting: dict[Command, str] = {}
        """Each with its claim. Like steps of a proof have the same text, which is sent once."""
        self._characters = 0
        self._sent: deque[Any] = deque()

    def expect(self, claim: str, steps: Iterable[Command]) -> None:
        """The kernel has accepted this claim. If Z3 does not, this or `settle` will raise."""
        for step in steps:
            if step not in self._waiting:
                self._waiting[step] = claim
                self._characters += len(step.script())
            if self._characters > _BATCH_CHARACTERS:
                self._sent.append(self._thread.submit(self._confirm, self._batch()))
                self._wait(_BATCHES_AHEAD)

    def settle(self) -> None:
        """Return only once Z3 has confirmed all that was expected."""
        self._wait(0)
        self._confirm(self._batch())

    def holds(self, steps: Iterable[Command]) -> bool:
        """Whether every obligation is true. It stops at the first that is not."""
        self.settle()
        return all(all(self._z3.answers(s.script(), isinstance(s, Obligation))) for s in steps)

    @cached_property
    def _thread(self) -> Any:
        from concurrent.futures import ThreadPoolExecutor  # Slower than a small instance's check.

        return self._on_exit.enter_context(ThreadPoolExecutor(1))

    def _batch(self) -> dict[Command, str]:
        batch, self._waiting, self._characters = self._waiting, {}, 0
        return batch

    def _wait(self, ahead: int) -> None:
        while len(self._sent) > ahead:
            self._sent.popleft().result()

    def _confirm(self, batch: dict[Command, str]) -> None:
        script = "".join(step.script() for step in batch)
        claims = [claim for step, claim in batch.items() if isinstance(step, Obligation)]
        for claim, holds in zip(claims, self._z3.answers(script, len(claims)), strict=True):
            if not holds:
                raise CheckerError(f"the kernel accepts {claim!r}, and Z3 disagrees")


_idle: list[Prover] = []


@contextmanager
def prover() -> Iterator[Session]:
    """A session that knows nothing yet, and that ends only when all is confirmed.

    A prover that was interrupted is not used again.
    """
    try:
        z3 = _idle.pop()
    except IndexError:
        z3 = Prover()
    if z3.answers("(push 1)" + Obligation("false").script(), 1) != [False]:
        raise CheckerError("Z3 proved false")
    with ExitStack() as on_exit:
        yield (session := Session(z3, on_exit))
        session.settle()
    z3.answers("(pop 1)", 0)
    _idle.append(z3)
