"""The solver under test: putting a case to it, and reading what it did."""

import signal
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from threading import Event
from time import monotonic
from typing import NamedTuple, Self

from partialcover.basics.control import Control
from partialcover.basics.numbers import quoted
from partialcover.generate.cases import GateCase
from partialcover.generate.domain import Domain
from partialcover_checks import Certificate, InputError, Instance

from .contracts import Contract
from .faults import Fault, UndecidedError, find_fault
from .process import ANSWER_FILE, INSTANCE_FILE, MAX_OUTPUT, Run, mentions, run_program
from .stream import Stream

_INFEASIBLE_EXIT = 4
_LONGEST_HISTORY = 10_000
_BRIEFLY = 3


class Trial(NamedTuple):
    """One case, what the solver did with it, and what was wrong with that.

    For a fault of a streamed solver, `history` has the cases that its process had answered before.
    """

    case: GateCase
    run: Run
    fault: Fault | None
    history: Sequence[GateCase] = ()
    seconds: float = 0


@dataclass(frozen=True)
class SolverUnderTest:
    """A command, the instances that it is meant for, and what it promises.

    `not_checked` gathers the keys of its answers that are not claims.
    """

    command: Sequence[str]
    domain: Domain
    contract: Contract
    timeout: float
    is_streamed: bool = False
    is_strict: bool = False
    stop: Event = field(default_factory=Event)
    not_checked: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        if self.contract.require == "bound" and not self.domain.is_balanced:
            raise InputError("Theorem 4.1's bound is for totally balanced instances; use --ratio")
        if self.contract.ratio == "greedy" and not self.domain.unit_costs:
            raise InputError("--ratio greedy is proved only at unit costs; add --unit-costs")
        if not self.timeout > 0:
            raise InputError(f"--timeout: expected more than 0 seconds, got {self.timeout}")
        if self.is_streamed and not self.domain.solver_format.fits_a_line:
            raise InputError(f"--stream: the {self.domain.format} format does not fit on a line")
        for placeholder in INSTANCE_FILE, ANSWER_FILE:
            if self.is_streamed and placeholder in self.command:
                raise InputError(f"--stream uses standard input and output, and no {placeholder}")

    @property
    def is_quick(self) -> bool:
        """Whether a case can be put to it without starting a process."""
        return self.is_streamed

    def run_once(self, instance: Instance) -> Run:
        solver_format = self.domain.solver_format
        text = solver_format.text(instance)
        return run_program(self.command, text, solver_format.suffix, self.timeout, self.stop)

    def assess(self, case: GateCase, run: Run, control: Control) -> Fault | None:
        instance = case.instance
        if isinstance(answer := self.read(instance, run), Fault):
            return answer
        fault = find_fault(instance, answer, self.contract.terms_for(instance), control)
        if fault and fault.kind == "unreadable answer":
            return self._unreadable(fault.detail, run)
        return fault

    def read(self, instance: Instance, run: Run) -> Certificate[str] | Fault:
        """What the solver claims, unchecked, or the fault if it gave no answer."""
        if run.ending == "time-out":
            advice = "; a streamed answer must end its line and be flushed" * self.is_streamed
            return Fault("time-out", f"no answer in {self.timeout:g} s{advice}")
        if run.ending == "flood":
            return Fault("unreadable answer", f"more than {MAX_OUTPUT >> 20} MiB of output")
        if run.ending not in (0, _INFEASIBLE_EXIT) or (self.is_streamed and not run.stdout):
            return _crash(run.ending, run.stderr)
        keys: list[str] = []
        try:
            if (output := run.answer_file if self._is_filed else run.stdout) is None:
                missing = Fault("unreadable answer", f"nothing was written to {ANSWER_FILE}")
                return _crash(run.ending, run.stderr) if run.ending else missing
            answer = self.domain.solver_format.answer(output, instance, keys.append)
        except InputError as error:
            if keys and self.is_strict:
                return Fault("unchecked claim", str(error))
            if run.ending:
                return _crash(run.ending, run.stderr)
            return self._unreadable(str(error), run)
        finally:
            self.not_checked.update(keys)
        if run.ending and answer.status != "infeasible":
            return _crash(run.ending, run.stderr)
        return answer

    @property
    def _is_filed(self) -> bool:
        return not self.is_streamed and mentions(self.command, ANSWER_FILE)

    def _unreadable(self, why: str, run: Run) -> Fault:
        what, output = ("file", run.answer_file) if self._is_filed else ("output", run.stdout)
        printed = quoted((output or b"")[:70].decode(errors="replace"))
        advice = f"the {what} must be just the answer, and begins {printed}"
        return Fault("unreadable answer", f"{why}; {advice}")


class SolverSession:
    """Puts cases to the solver one at a time, and keeps a streamed solver's process running."""

    def __init__(self, solver: SolverUnderTest) -> None:
        self._solver, self._answered = solver, deque[GateCase](maxlen=_LONGEST_HISTORY)
        self._stream: Stream | None = None
        self._seconds = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._restart()

    def run(self, case: GateCase, timeout: float | None = None) -> Run:
        """Runs one case, from any thread. `timeout` takes the place of the solver's own."""
        solver = self._solver if timeout is None else replace(self._solver, timeout=timeout)
        line = solver.domain.solver_format.line(case.instance) if solver.is_streamed else None
        start = monotonic()
        if line is None:
            run = solver.run_once(case.instance)
        else:
            self._stream = self._stream or Stream(solver.command)
            run = self._stream.ask(line, solver.timeout, solver.stop)
        self._seconds = monotonic() - start
        return run

    def assess(self, case: GateCase, run: Run, control: Control) -> Trial:
        fault = self._solver.assess(case, run, control)
        trial = Trial(case, run, fault, tuple(self._answered) if fault else (), self._seconds)
        self.remember(case, fault)
        return trial

    def assess_briefly(self, case: GateCase, run: Run) -> Trial | None:
        """Judges the run, or gives None if the optimum that this needs is slow to prove."""
        try:
            return self.assess(case, run, Control(_BRIEFLY))
        except UndecidedError:
            self.remember(case, None)
            return None

    def remember(self, case: GateCase, fault: Fault | None) -> None:
        """Adds the case to the process's history. Call it after each run that is not assessed."""
        if self._stream is not None:
            self._answered.append(case)
            # After a stray line, each answer would be taken for that to the next case.
            if not self._stream.is_open or (fault and fault.kind == "unreadable answer"):
                self._restart()

    def _restart(self) -> None:
        if self._stream is not None:
            self._stream.close()
        self._stream = None
        self._answered.clear()


def _crash(code: int, stderr: bytes) -> Fault:
    how = f"exit code {code}" if code else "it ended without an answer"
    if code < 0:
        how = f"killed by signal {-code} ({signal.strsignal(-code)})"
    last_line = stderr[-2000:].decode(errors="replace").strip().rpartition("\n")[2]
    return Fault("crash", f"{how}: {last_line[:200]!r}" if last_line else how)
