"""The LP of a target or of a budget, in one form and as NumPy arrays.

With z = (r, x), it is min objective·z, with Ax + r ≥ 1 and side·z ≤ limit. A target has the costs
as its objective and the profits on the side, and a budget has them the other way round.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from math import floor, log10
from typing import Any

import numpy as np
from numpy.typing import NDArray

from partialcover_checks import Dual
from partialcover_reference.instance import Cover, Instance, Matrix

from ..proofs.relaxation import Relaxation
from ..proofs.repair import repaired_dual
from .highs import LARGEST, covering_lp, in_units

Floats = NDArray[np.float64]


class _Sums:
    """The product of a 0/1 matrix with a vector."""

    def __init__(self, lines: Matrix) -> None:
        lengths = np.fromiter(map(len, lines), np.intp)
        self.size, self.filled = len(lines), np.flatnonzero(lengths)
        self.starts = (np.cumsum(lengths) - lengths)[self.filled]
        self.places = np.fromiter(chain.from_iterable(lines), np.intp)

    def of(self, vector: Floats) -> Floats:
        sums = np.zeros(self.size)
        sums[self.filled] = np.add.reduceat(vector.take(self.places), self.starts)
        return sums


class ScaledCover:
    """That LP, with costs and profits in units of their own so that any number fits a float."""

    def __init__(self, instance: Instance, cover: Cover, budget: Fraction | None = None) -> None:
        self.instance, self.budget = instance, budget
        self.elements, self.sets = len(instance.rows), len(instance.costs)
        self.cost_unit = instance.cost(cover) / max(len(cover), 1) or instance.cost_grid
        self.profit_unit = instance.total_profit / self.elements
        costs, profits = instance.scaled_costs, instance.scaled_profits
        self.costs = np.array(in_units(costs.whole, self.cost_unit * costs.scale))
        self.profits = np.array(in_units(profits.whole, self.profit_unit * profits.scale))
        of_x = np.concatenate([np.zeros(self.elements), self.costs])
        of_r = np.concatenate([self.profits, np.zeros(self.sets)])
        if budget is not None:
            self.objective, self.side, limit = of_r, of_x, budget / self.cost_unit
        else:
            spare = instance.total_profit - instance.target
            self.objective, self.side, limit = of_x, of_r, spare / self.profit_unit
        self.limit = float(min(limit, Fraction(LARGEST)))

        self.row_lengths = np.fromiter(map(len, instance.rows), np.intp)
        self._by_row, self._by_column = _Sums(instance.rows), _Sums(instance.columns)

    def coverage(self, z: Floats) -> Floats:
        """Ax + r."""
        return z[: self.elements] + self._by_row.of(z[self.elements :])

    def loads(self, y: Floats) -> Floats:
        """The product of y with each column."""
        return np.concatenate([y, self._by_column.of(y)])

    def for_highs(self) -> Any:
        upper = [np.inf] * len(self.side)
        objective, side = self.objective.tolist(), self.side.tolist()
        return covering_lp(self.instance, objective, side, self.limit, upper)

    def relaxation(
        self, z: Sequence[float] | Floats, y: Sequence[float] | Floats, price: float, parts: int
    ) -> tuple[Relaxation, list[int]]:
        """An exact dual near y, the covers that z suggests, and the sets, most promising first.

        `price` is the dual of the side row.
        """
        instance, z, y = self.instance, np.asarray(z), np.asarray(y)
        reduced = (self.objective + price * self.side - self.loads(y))[self.elements :]
        if self.budget is not None:
            # This is the dual for a target that is the LP's own profit.
            most = instance.total_profit - Fraction(float(self.objective @ z)) * self.profit_unit
            instance = replace(
                instance, target=min(max(most, Fraction(0)), instance.reachable_profit)
            )
            y = y / price if price > 1e-12 else np.zeros_like(y)
        dual, bound = self.exact_dual(instance, Cover(), Cover(), y, parts)
        x = z[self.elements :]
        covers = [frozenset(np.flatnonzero(x > share).tolist()) for share in (0.5, 0.99, 0.01)]
        promising = np.argsort(reduced, kind="stable").tolist()
        return Relaxation(dual, bound, {}, list(dict.fromkeys(covers))), promising

    def exact_dual(
        self, instance: Instance, taken: Cover, dropped: Cover, y: Floats, parts: int
    ) -> tuple[Dual[int], Fraction]:
        """An exact dual near y, with its bound in this case.

        Its numbers are rounded to about one of `parts` of an average y.
        """
        mean = float(y[y > 0].mean()) if (y > 0).any() else 1.0
        step = Fraction(10) ** floor(log10(mean / parts) + _log10(self.cost_unit))
        guess = dict(enumerate(map(int, y * float(self.cost_unit / step))))
        return repaired_dual(instance, taken, dropped, guess, step)


def _log10(value: Fraction) -> float:
    return log10(value.numerator) - log10(value.denominator)
