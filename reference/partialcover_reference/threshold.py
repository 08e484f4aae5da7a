"""The threshold λ (Section 4.1), by crossing lines.

g(λ) = OPT-PC(λ) - λ(p(U) - P) is the least of the lines c(C) + λ(P - p(C)), one for each cover C.
So it is concave, its maximum is the LP value, and a λ that attains the maximum is a threshold.
"""

from fractions import Fraction
from typing import NamedTuple, Self

from .instance import Instance, Rational
from .kolen import PrizeCollecting, kolen


class Line(NamedTuple):
    """The line of a cover with this cost and profit."""

    cost: Fraction
    profit: Fraction

    @classmethod
    def of(cls, answer: PrizeCollecting) -> Self:
        return cls(answer.cost, answer.profit)

    def at(self, multiplier: Fraction, target: Rational) -> Fraction:
        return self.cost + multiplier * (target - self.profit)


class Threshold(NamedTuple):
    """Kolen's answer at a threshold, and every λ at which it was run to get there."""

    answer: PrizeCollecting
    probes: tuple[Fraction, ...]


def dual_value(instance: Instance, answer: PrizeCollecting) -> Fraction:
    """g(λ), which by (4.2) is also Σy - λ(p(U) - P)."""
    return Line.of(answer).at(answer.multiplier, instance.target)


def line_crossing(instance: Instance) -> Threshold:
    """Keep a cover short of the target and one that reaches it; probe where their lines cross.

    The instance must be in greedy standard form, with a target that can be reached.
    """
    free = [j for j, cost in enumerate(instance.costs) if cost == 0]
    below = Line(Fraction(0), instance.profit(free))
    if below.profit >= instance.target:
        return Threshold(kolen(instance, 0), (Fraction(0),))
    above = Line(instance.cost(range(len(instance.costs))), instance.reachable_profit)
    probes: list[Fraction] = []
    while True:
        crossing = (above.cost - below.cost) / (above.profit - below.profit)
        probes.append(crossing)
        answer = kolen(instance, crossing)
        no_better_line = dual_value(instance, answer) >= below.at(crossing, instance.target)
        if no_better_line or answer.profit == instance.target:
            return Threshold(answer, tuple(probes))
        if answer.profit < instance.target:
            below = Line.of(answer)
        else:
            above = Line.of(answer)
