"""The LP of a case, in the form that the covering search's tree and branching rule expect.

Those know only of sets that are taken or dropped. Here a "set" is a threshold x_j ≥ k of an integer
variable: taken, it is a lower bound, and dropped, an upper one.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import floor
from typing import Any

import highspy
import numpy as np

from partialcover_checks import Dual
from partialcover_checks.proof import Split
from partialcover_reference.instance import Cover

from ..proofs.relaxation import Relaxation, round_up
from . import tuning
from .duals import bounds_of, ray_of
from .floats import FloatLp, Status
from .matrix import Box

INFINITE = Fraction(10**9999)
"""The bound of a case that is empty. Its negative is that of a case with no bound."""


class RowRelaxer:
    """Solves the LP of each case, and numbers the thresholds as they come up."""

    def __init__(self, lp: FloatLp) -> None:
        self.lp, self.matrix = lp, lp.matrix
        self.thresholds: list[tuple[int, int]] = []
        self.costs: list[float] = []
        """For each threshold, a guess at how much it matters."""
        self.taken = self.dropped = Cover()
        self.x: Sequence[float] | None = None
        """The last case's LP solution, if it has one."""
        self.status: Any = None
        self._places: dict[tuple[int, int], int] = {}
        self._integers = np.array(self.matrix.integers, np.intp)
        self._usual_cost = float(np.abs(lp.costs).mean()) if len(lp.costs) else 0.0

    def threshold(self, j: int, at_least: int) -> int:
        if (j, at_least) not in self._places:
            self._places[j, at_least] = len(self.thresholds)
            self.thresholds.append((j, at_least))
            self.costs.append(abs(float(self.lp.costs[j])) or self._usual_cost or 1.0)
        return self._places[j, at_least]

    def split(self, threshold: int) -> Split:
        j, at_least = self.thresholds[threshold]
        return Split(self.matrix.names[j], at_least)

    def restrict(self, taken: Cover, dropped: Cover) -> None:
        lower, upper = map(list, self.matrix.box)
        for j, k in map(self.thresholds.__getitem__, taken):
            lower[j] = k if (end := lower[j]) is None else max(end, k)
        for j, k in map(self.thresholds.__getitem__, dropped):
            upper[j] = k - 1 if (end := upper[j]) is None else min(end, k - 1)
        changed = (taken ^ self.taken) | (dropped ^ self.dropped)
        self.lp.move_to(Box(lower, upper), sorted({self.thresholds[t][0] for t in changed}))
        self.taken, self.dropped = taken, dropped

    def solve(self) -> dict[int, float]:
        """Solve the LP. Returns the fractional part of each integer, by the threshold above it."""
        self.status = self.lp.run()
        self.x = self.lp.highs.getSolution().col_value if self.status == Status.kOptimal else None
        if self.x is None:
            return {}
        x = np.array(self.x)[self._integers]
        places = np.flatnonzero(np.abs(x - np.round(x)) > tuning.WHOLE)
        pairs = zip(self._integers[places].tolist(), x[places].tolist(), strict=True)
        return {self.threshold(j, floor(value) + 1): value - floor(value) for j, value in pairs}

    def relaxation(self, fractional: dict[int, float], enough: Fraction) -> Relaxation:
        """The exact bound of the LP that was just solved.

        It is refined if that could close the case.
        """
        lp, grid = self.lp, self.matrix.grid
        if self.status == Status.kInfeasible and (ray := ray_of(lp)) is not None:
            return Relaxation(ray, INFINITE, {}, ())
        dual, bound = Dual[int](1, {}), self.matrix.bound(1, {}, lp.box)
        bound = -INFINITE if bound is None else bound
        is_solved = self.x is not None
        doubt = tuning.WHOLE * (1 + abs(lp.value))
        may_close = is_solved and lp.value + (-doubt if grid else doubt) >= self.to_pass(enough)
        for other, proved in bounds_of(lp):
            if proved > bound:
                dual, bound = other, proved
            is_near = not is_solved or lp.in_floats(bound) > lp.value - tuning.NEAR_THE_LP * doubt
            if round_up(bound, grid) >= enough or (is_near and not may_close):
                break
        return Relaxation(
            dual, bound, fractional, (), lp.value, lp.highs.getBasis() if is_solved else None
        )

    def to_pass(self, enough: Fraction) -> float:
        """The value above which the LP's bound is rounded up to `enough`."""
        return self.lp.in_floats(enough - self.matrix.grid)

    def any_threshold(self, taken: Cover, dropped: Cover) -> int | None:
        """A threshold that halves some integer's range, for when no value looks fractional."""
        self.restrict(taken, dropped)
        for j in self.matrix.integers:
            lower, upper = self.lp.box.lower[j], self.lp.box.upper[j]
            if lower is not None and upper is not None and lower + 1 <= upper:
                return self.threshold(j, floor((lower + upper) / Fraction(2)) + 1)
        return None

    # What the prober asks for.

    @property
    def value(self) -> float:
        return self.lp.value

    def resume(self, basis: Any) -> None:
        if basis is not None:
            self.lp.highs.setBasis(basis)

    def probe(self, j: int, take: bool, steps: int) -> float:
        """About the LP's value with this threshold taken or dropped, after a few simplex steps."""
        lp, (column, k) = self.lp, self.thresholds[j]
        lower, upper = lp.lower[column], lp.upper[column]
        lp.highs.changeColBounds(column, *((k, upper) if take else (lower, k - 1)))
        lp.highs.setOptionValue("simplex_iteration_limit", steps)
        value = np.inf if lp.run(brief=True) == Status.kInfeasible else lp.value
        lp.highs.setOptionValue("simplex_iteration_limit", highspy.kHighsIInf)
        lp.highs.changeColBounds(column, lower, upper)
        return value
