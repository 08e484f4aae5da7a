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
from .matrix import Box, End, Matrix, ScaledRow

Floats = NDArray[np.float64]
Status = highspy.HighsModelStatus


class FloatLp:
    """Each line and the goal are divided by a power of 2, to be of a size that HiGHS likes.

    `scales` has those of the lines, and `goal_scale` that of the goal.
    """

    def __init__(self, matrix: Matrix, control: Control, with_cuts: bool = True) -> None:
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
        self.add(matrix.lines if with_cuts else matrix.lines[: matrix.rows])

    def add(self, lines: Sequence[ScaledRow]) -> None:
        scales = [_scale(list(line.terms.values()), tuning.LINE_BITS) for line in lines]
        pairs = list(zip(lines, scales, strict=True))
        terms = [
            line.terms if s == 1 else {j: a / s for j, a in line.terms.items()} for line, s in pairs
        ]
        lower = _floats([line.lower and Fraction(line.lower, s) for line, s in pairs], -1)
        upper = _floats([line.upper and Fraction(line.upper, s) for line, s in pairs], 1)
        self.highs.addRows(len(lines), lower, upper, *packed(terms))
        self.scales += scales

    def remove(self, places: Sequence[int]) -> None:
        self.highs.deleteRows(len(places), np.array(places, np.int32))
        gone = set(places)
        self.scales = [scale for k, scale in enumerate(self.scales) if k not in gone]

    def move_to(self, box: Box, changed: Sequence[int]) -> None:
        """The box differs from the last one in no other variables."""
        self.box = box
        if changed:
            lower, upper = ([ends[j] for j in changed] for ends in box)
            self.lower[changed], self.upper[changed] = _floats(lower, -1), _floats(upper, 1)
            columns = np.array(changed, np.int32)
            self.highs.changeColsBounds(
                len(changed), columns, self.lower[changed], self.upper[changed]
            )

    def run(self, brief: bool = False) -> Any:
        """HiGHS's status. Its presolve leaves no ray and no cause, so it may run again without."""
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
        """An LP whose optimum is how far the lines are from being met. Its duals are a ray."""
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
