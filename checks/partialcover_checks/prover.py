"""Putting obligations to Z3. Only `unsat` is a pass and only `sat` is a failure."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from .smtlib import Obligation, Step


class CheckerError(RuntimeError):
    """Our own bug: the two checkers disagree, or Z3 gave no verdict."""


class Prover:
    """One Z3 context. Making one takes longer than checking a small instance, so they are kept."""

    def __init__(self) -> None:
        import z3

        self._z3 = z3
        self._context: Any = z3.Context()
        # Ctrl-C is the caller's to handle. Z3 would turn it into `unknown`.
        self._run("(set-option :ctrl_c false)")

    def holds(self, steps: Iterable[Step]) -> bool:
        """Whether every obligation is true. It stops at the first that is not."""
        for step in steps:
            answer = self._run(step.script())
            if isinstance(step, Obligation) and answer == "sat":
                return False
            if answer != ("unsat" if isinstance(step, Obligation) else ""):
                raise CheckerError(f"Z3 gave no verdict: {answer[:200]!r}")
        return True

    def _run(self, script: str) -> str:
        try:
            return str(self._z3.Z3_eval_smtlib2_string(self._context.ref(), script)).strip()
        except self._z3.Z3Exception as error:
            raise CheckerError(f"Z3 refused a script: {str(error)[:200]}") from error


_idle: list[Prover] = []


@contextmanager
def prover() -> Iterator[Prover]:
    """A prover that knows nothing yet. One that was interrupted is not used again."""
    try:
        borrowed = _idle.pop()
    except IndexError:
        borrowed = Prover()
    borrowed._run("(push 1)")
    if borrowed.holds([Obligation("false")]):
        raise CheckerError("Z3 proved false")
    yield borrowed
    borrowed._run("(pop 1)")
    _idle.append(borrowed)
