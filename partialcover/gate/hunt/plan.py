"""How long a hunt is to last, and what came of it."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from partialcover.gate.solver_under_test import SolverUnderTest, Trial
from partialcover_checks import InputError

from .quality import Quality

STREAMED_CASES, SPAWNED_CASES = 25_000, 1_500
"""In a thorough run: with one process for all the cases, and with one for each."""
DEFAULT_STREAMED_CASES, DEFAULT_SPAWNED_CASES = 5_000, 250
"""In any other run."""
_FEWER_IF_CERTIFIED = 5
"""The checker then sees every answer, which takes about so many times as long."""


@dataclass(frozen=True)
class HuntPlan:
    """A hunt's seed and limits. It ends at whichever limit comes first.

    A default hunt is one that the user did not ask for. It saves nothing but a fault, and where
    each case takes a process, it has no more cases than the suite had.
    """

    seed: int
    seconds: float | None = None
    cases: int | None = None
    is_default: bool = False

    @classmethod
    def of(
        cls, solver: SolverUnderTest, seed: int, seconds: float | None, cases: int | None
    ) -> Self | None:
        """The plan that these options give, or None if there is to be no hunt."""
        if seconds is not None or cases is not None:
            plan = cls(seed, seconds, cases)
            return None if 0 in (seconds, cases) else plan
        if solver.domain.thorough:
            return cls(seed, None, _length(solver, STREAMED_CASES, SPAWNED_CASES))
        return cls(seed, None, default_length(solver), is_default=True)

    def __post_init__(self) -> None:
        if self.seconds is not None and not self.seconds >= 0:
            raise InputError(f"--hunt: expected 0 seconds or more, got {self.seconds}")
        if self.cases is not None and self.cases < 0:
            raise InputError(f"--hunt-cases: expected 0 or more, got {self.cases}")


def default_length(solver: SolverUnderTest) -> int:
    """The cases of a hunt that was not asked for. Every longer hunt begins with them."""
    return _length(solver, DEFAULT_STREAMED_CASES, DEFAULT_SPAWNED_CASES)


def _length(solver: SolverUnderTest, streamed: int, spawned: int) -> int:
    if not solver.is_quick:
        return spawned
    return streamed // _FEWER_IF_CERTIFIED if solver.contract.is_certified else streamed


class WorstTrial(NamedTuple):
    """A case that passed, and how near it came. Both have been checked."""

    trial: Trial
    quality: Quality


@dataclass
class HuntResult:
    """What a hunt did. Of its `cases`, those not `checked` passed on estimates."""

    is_default: bool = False
    cases: int = 0
    checked: int = 0
    worst: WorstTrial | None = None
