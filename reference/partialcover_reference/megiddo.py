"""The threshold λ by Megiddo's parametric search, with O(n log m) runs of Kolen (Section 4.1).

Kolen's dual update is run at the unknown threshold, with every number a linear function of λ.
Whenever a minimum depends on λ, real runs narrow an interval round the threshold until it does not.
"""

from fractions import Fraction
from typing import NamedTuple

from .instance import Instance, Rational
from .kolen import kolen
from .threshold import Threshold, dual_value


class _Linear(NamedTuple):
    constant: Rational
    slope: Rational

    def at(self, multiplier: Fraction) -> Fraction:
        return self.constant + self.slope * multiplier


def megiddo(instance: Instance) -> Threshold:
    """The instance must be in greedy standard form, with a target that can be reached."""
    low = kolen(instance, 0)
    if low.profit >= instance.target:
        return Threshold(low, (low.multiplier,))
    high = kolen(instance, instance.saturating_multiplier)
    probes = [low.multiplier, high.multiplier]
    residual = [_Linear(cost, 0) for cost in instance.costs]
    for row, profit in zip(instance.rows, instance.profits, strict=True):
        limits = [_Linear(0, profit), *(residual[j] for j in row)]
        corners = _corners(limits, low.multiplier, high.multiplier)
        while corners:
            middle = len(corners) // 2
            probes.append(corners[middle])
            answer = kolen(instance, corners[middle])
            if answer.profit < instance.target:
                low, corners = answer, corners[middle + 1 :]
            else:
                high, corners = answer, corners[:middle]
        rise = _least_after(limits, low.multiplier)
        for j in row:
            residual[j] = _Linear(
                residual[j].constant - rise.constant, residual[j].slope - rise.slope
            )
    # Every y_i is now linear between the two ends. So is g, whose maximum is therefore at one.
    return Threshold(max(high, low, key=lambda end: dual_value(instance, end)), tuple(probes))


def _least_after(lines: list[_Linear], multiplier: Fraction) -> _Linear:
    return min(lines, key=lambda line: (line.at(multiplier), line.slope))


def _corners(lines: list[_Linear], low: Fraction, high: Fraction) -> list[Fraction]:
    """Where the least of the lines changes, strictly between low and high, in increasing order."""
    corners: list[Fraction] = []
    while True:
        least = _least_after(lines, low)
        lines = [line for line in lines if line.slope < least.slope]
        crossings = (
            Fraction(line.constant - least.constant, least.slope - line.slope) for line in lines
        )
        low = min(crossings, default=high)
        if low >= high:
            return corners
        corners.append(low)
