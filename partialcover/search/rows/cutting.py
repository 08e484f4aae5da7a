"""Chvátal-Gomory cuts: a sum of constraints over integer variables, with every number rounded.

The sums that are tried are one row divided by one of its coefficients, which suits a knapsack, and
half of some rows, which the covering search's elimination mod 2 finds.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from heapq import nlargest
from math import gcd, sqrt
from random import Random
from typing import NamedTuple

import numpy as np

from partialcover.basics.control import Control
from partialcover_checks import Rational
from partialcover_checks.exact import as_integers

from .. import tuning as shared
from ..bounds import zero_half
from . import tuning
from .floats import Floats
from .matrix import ScaledModel, Weights


class RoundingCut(NamedTuple):
    """terms·x ≥ least. It is the sum of the constraints with these weights, rounded."""

    terms: Mapping[int, int]
    least: int
    weights: Weights


class Separator:
    """Finds cuts that the LP's solution x breaks.

    Each variable is measured from the bound that x is nearer to. `ends` has that bound, `ways` is 1
    if it is the lower and −1 if not, and `away` is the distance.
    """

    def __init__(self, matrix: ScaledModel, x: Sequence[float]) -> None:
        self.matrix, self.x = matrix, x
        self.ways: list[int] = []
        self.ends: list[Rational | None] = []
        for value, lower, upper in zip(x, *matrix.box, strict=True):
            is_lower = upper is None or (lower is not None and 2 * value <= lower + upper)
            self.ways.append(1 if is_lower else -1)
            self.ends.append(lower if is_lower else upper)
        self.away = [abs(value - (end or 0)) for value, end in zip(x, self.ends, strict=True)]

    def cuts(self, random: Random, control: Control) -> list[RoundingCut]:
        """The cuts that x breaks by the greatest distance."""
        sides = list(self._tight_sides())
        sums = [*self._divided(sides), *self._halved(sides, random, control)]
        depths, constraints = {}, self.matrix.constraints
        entries = sum(len(row.terms) for row in constraints[: self.matrix.model_rows])
        room = max(tuning.CUT_ENTRIES_SHARE * entries, tuning.FEW_CUT_ENTRIES)
        for cut in filter(None, map(self.rounded, sums)):
            if (room := room - len(cut.terms)) < 0:
                break
            short = cut.least - sum(a * self.x[j] for j, a in cut.terms.items())
            size = sqrt(sum(a * a for a in cut.terms.values())) or 1
            if short > tuning.LEAST_DEPTH * size:
                depths[frozenset(cut.terms.items())] = short / size, cut
        return [cut for _, cut in nlargest(tuning.ROW_CUTS, depths.values(), key=lambda d: d[0])]

    def rounded(self, weights: Weights) -> RoundingCut | None:
        """The cut from this sum.

        None if it needs a bound that is missing, or a number is too big.
        """
        matrix, sums = self.matrix, dict[int, int]()
        numerators, unit = as_integers(list(weights.values()))
        side: Rational = 0
        for k, weight in zip(weights, numerators, strict=True):
            side += weight * (matrix.constraints[k].side(weight) or 0)
            for j, coefficient in matrix.constraints[k].terms.items():
                sums[j] = sums.get(j, 0) + weight * coefficient
        terms = {}
        for j, value in sums.items():
            whole = -self.ways[j] * (-self.ways[j] * value // unit) if matrix.is_whole[j] else 0
            if added := whole * unit - value:
                if (end := matrix.box[added < 0][j]) is None:
                    return None
                side += added * end
            if whole:
                terms[j] = whole
        least = -(-side // unit)
        is_small = max(map(abs, [least, *terms.values()])) <= tuning.LARGEST_IN_A_CUT
        return RoundingCut(terms, least, weights) if is_small else None

    def _tight_sides(self) -> Iterator["_Side"]:
        matrix, x = self.matrix, self.x
        for k, row in enumerate(matrix.constraints):
            if not row.terms or not all(matrix.is_whole[j] for j in row.terms):
                continue
            unit = gcd(*row.terms.values())
            largest = max(map(abs, row.terms.values())) // unit
            if largest > tuning.HUGE:
                continue
            value = sum(a // unit * x[j] for j, a in row.terms.items())
            for sign, side in (1, row.lower), (-1, row.upper):
                is_usable = side is not None and abs(side) < tuning.HUGE * unit
                if is_usable and (slack := sign * (value - (side or 0) / unit)) < largest:
                    yield _Side(k, Fraction(sign, unit), max(slack, 0), largest)

    def _divided(self, sides: Sequence["_Side"]) -> Iterator[Weights]:
        for side in sides:
            row = self.matrix.constraints[side.row]
            is_off_grid = ((row.side(side.weight) or 0) * side.weight).denominator != 1
            if is_off_grid:
                yield {side.row: side.weight}
            if side.largest > 1 and any(self.away[j] > tuning.WHOLE for j in row.terms):
                yield from ({side.row: side.weight * w} for w in self._best_multipliers(side))

    def _best_multipliers(self, side: "_Side") -> list[Fraction]:
        """The most promising multipliers k/a for a knapsack row, for small k and coefficients a."""
        row, times = self.matrix.constraints[side.row], float(side.weight)
        a = np.array([c * times * self.ways[j] for j, c in row.terms.items()])
        away = np.array([self.away[j] for j in row.terms])
        need = float(a @ away) - side.slack
        divisors = np.unique(np.abs(np.round(a)))[-tuning.MOST_DIVISORS :]
        divisors = np.union1d(
            divisors, np.abs(np.round(a[away > tuning.WHOLE]))[: tuning.MOST_DIVISORS]
        )
        tried = [Fraction(top, int(d)) for d in divisors for top in range(1, tuning.MOST_TIMES + 1)]
        weights: Floats = np.array(list(map(float, tried)))
        rounded = np.ceil(np.outer(weights, a) - tuning.ROUNDING_ERROR)
        short = np.ceil(weights * need - tuning.WHOLE) - rounded @ away
        depth = short / np.maximum(np.linalg.norm(rounded, axis=1), 1)
        best = np.argsort(-depth, kind="stable")[: tuning.CUTS_A_ROW]
        return [tried[k] for k in best if depth[k] > tuning.LEAST_DEPTH]

    def _halved(
        self, sides: Sequence["_Side"], random: Random, control: Control
    ) -> Iterator[Weights]:
        rows, usable = [], []
        for side in sides:
            row = self.matrix.constraints[side.row]
            right = (row.side(side.weight) or 0) * side.weight
            unit = side.weight.denominator
            odd = [j for j, a in row.terms.items() if a // unit % 2]
            right -= sum(self.ends[j] or 0 for j in odd)
            if right.denominator == 1 and side.slack < shared.HEAVIEST:
                moving = [j for j in odd if self.away[j] > tuning.WHOLE]
                rows.append(zero_half.ParityRow(moving, right % 2 == 1, side.slack, len(row.terms)))
                usable.append(side)
        for members in zero_half.deepest_sums(rows, self.away, tuning.ROW_CUTS, random, control):
            weights = {usable[k].row: usable[k].weight / 2 for k in members}
            yield weights if len(weights) == len(members) else {}


class _Side(NamedTuple):
    """A nearly tight side. Times `weight`, it reads ≥ in coprime integers, of at most `largest`."""

    row: int
    weight: Fraction
    slack: float
    largest: int
