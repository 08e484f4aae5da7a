"""A solver that is a Python function, in the place of a program."""

import traceback
from collections.abc import Callable
from dataclasses import dataclass

from partialcover_checks import Instance

from .process import Run
from .solver_under_test import SolverUnderTest


@dataclass(frozen=True, kw_only=True)
class FunctionUnderTest(SolverUnderTest):
    """A solver whose `answer` function returns what a program would print.

    An exception counts as a crash. There is no time-out.
    """

    answer: Callable[[Instance], str]

    @property
    def is_quick(self) -> bool:
        return True

    def run_once(self, instance: Instance) -> Run:
        try:
            return Run(0, self.answer(instance).encode(), b"")
        except Exception:
            return Run(1, b"", traceback.format_exc().encode())
