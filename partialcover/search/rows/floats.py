"""The model in HiGHS: as an LP whose bounds move from case to case, and as a MIP."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from partialcover.basics.control import Control
from partialcover_checks import Rational

from ..floats.highs import packed, run_to_optimum
from . import tuning
from .matrix import Box, End, ScaledModel, ScaledRow

Floats = NDArray[np.float64]
Status = highspy.HighsModelStatus


class FloatLp:
    """A model's LP in HiGHS, with each constraint and the goal divided by a power of 2.

    That keeps the numbers in HiGHS's range. `scales` and `goal_scale` have the divisors.
    """

    def __init__(self, matrix: ScaledModel, control: Control, with_cuts: bool = True) -> None:
        self.matrix, self.control, self.box = matrix, control, matrix.box
        self.highs: Any = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("threads", 1)
        self.goal_scale = _scale(list(matrix.goal.values()), tuning.GOAL_BITS)
        count = len(matrix.names)
        self.costs = np.zeros(count)
        self.costs[list(matrix.goal)] = [c / self.goal_scale for c in matrix.goal.values()]
        self.lower, self.upper = _floats(matrix.box.lower, -1), _floats(matrix.box.upper, 1)
        self.highs.addVars(count, self.lower, self.upper)
        self.highs.changeColsCost(count, np.arange(count, dtype=np.int32), self.costs)
        self.scales: list[int] = []
        self.add(matrix.constraints if with_cuts else matrix.constraints[: matrix.model_rows])

    def add(self, constraints: Sequence[ScaledRow]) -> None:
        scales = [_scale(list(row.terms.values()), tuning.LINE_BITS) for row in constraints]
        pairs = list(zip(constraints, scales, strict=True))
        terms = [
            row.terms if s == 1 else {j: a / s for j, a in row.terms.items()} for row, s in pairs
        ]
        lower = _floats([row.lower and Fraction(row.lower, s) for row, s in pairs], -1)
        upper = _floats([row.upper and Fraction(row.upper, s) for row, s in pairs], 1)
        self.highs.addRows(len(constraints), lower, upper, *packed(terms))
        self.scales += scales

    def remove(self, places: Sequence[int]) -> None:
        self.highs.deleteRows(len(places), np.array(places, np.int32))
        gone = set(places)
        self.scales = [scale for k, scale in enumerate(self.scales) if k not in gone]

    def move_to(self, box: Box, changed: Sequence[int]) -> None:
        """Take these bounds, which differ from the last ones only in the `changed` variables."""
        self.box = box
        if changed:
            lower, upper = ([ends[j] for j in changed] for ends in box)
            self.lower[changed], self.upper[changed] = _floats(lower, -1), _floats(upper, 1)
            columns = np.array(changed, np.int32)
            self.highs.changeColsBounds(
                len(changed), columns, self.lower[changed], self.upper[changed]
            )

    def run(self, brief: bool = False) -> Any:
        """Solve it, and return HiGHS's status.

        If presolve leaves that in doubt, solve it without.
        """
        run_to_optimum(self.highs, self.control, brief)
        doubtful = (
            Status.kUnboundedOrInfeasible,
            Status.kUnknown,
            Status.kSolveError,
            Status.kNotset,
        )
        if self.highs.getModelStatus() in doubtful and not brief:
            self.highs.clearSolver()
            self.highs.setOptionValue("presolve", "off")
            run_to_optimum(self.highs, self.control)
        return self.highs.getModelStatus()

    @property
    def value(self) -> float:
        return float(self.highs.getObjectiveValue())

    def in_floats(self, goal: Rational) -> float:
        """A value of the goal, in HiGHS's units."""
        return clamped(Fraction(goal * self.matrix.unit, self.goal_scale))

    def as_mip(self) -> None:
        integers = np.array(self.matrix.integers, np.int32)
        self.highs.changeColsIntegrality(len(integers), integers, np.ones(len(integers), np.uint8))

    def loosened(self) -> "FloatLp":
        """The LP that minimises the constraints' total violation. Its duals are a Farkas ray."""
        other = FloatLp(self.matrix, self.control)
        columns = list(range(len(self.costs)))
        other.move_to(self.box, columns)
        other.costs[:] = 0
        other.highs.changeColsCost(len(columns), np.array(columns, np.int32), other.costs)
        for sign in 1, -1:
            ones = np.ones(count := len(self.scales))
            entries = packed([{k: sign} for k in range(count)])
            other.highs.addCols(count, ones, np.zeros(count), np.inf * ones, *entries)
        return other


def _scale(numbers: Sequence[int], bits: int) -> int:
    sizes = [abs(number).bit_length() for number in set(numbers)] or [1]
    return 1 << max(min(sizes) - 1, max(sizes) - bits)


def clamped(number: Rational) -> float:
    return float(max(-tuning.HUGE, min(number, tuning.HUGE)))


def _floats(ends: Sequence[End], side: int) -> Floats:
    return np.array([side * np.inf if end is None else clamped(end) for end in ends], float)
