"""How long a hunt is to last, and what came of it."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from partialcover.oracle.program import Program, Trial
from partialcover_checks import InputError

from .standing import Standing

STREAMED_CASES, SPAWNED_CASES = 25_000, 1_500
"""In a thorough run: with one process for all the cases, and with one for each."""


@dataclass(frozen=True)
class Plan:
    """The hunt ends at whichever limit comes first."""

    seed: int
    seconds: float | None = None
    cases: int | None = None

    @classmethod
    def of(
        cls, program: Program, seed: int, seconds: float | None, cases: int | None
    ) -> Self | None:
        """None if there is to be no hunt."""
        if seconds is None and cases is None and program.domain.thorough:
            cases = STREAMED_CASES if program.is_quick else SPAWNED_CASES
        plan = cls(seed, seconds, cases)
        return None if 0 in (seconds, cases) or seconds is cases is None else plan

    def __post_init__(self) -> None:
        if self.seconds is not None and not self.seconds >= 0:
            raise InputError(f"--hunt: expected 0 seconds or more, got {self.seconds}")
        if self.cases is not None and self.cases < 0:
            raise InputError(f"--hunt-cases: expected 0 or more, got {self.cases}")


class Worst(NamedTuple):
    """A case that passed, and how near it came. Both have been checked."""

    trial: Trial
    standing: Standing


@dataclass
class Hunted:
    cases: int = 0
    worst: Worst | None = None
