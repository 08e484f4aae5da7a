"""Kolen's algorithm for Prize-Collecting Totally Balanced Cover (Section 4.1)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple, Self, TypeVar

from .instance import Cover, Instance, Matrix, Rational, Scaled

Side = Literal[-1, 0, 1]
"""Which of λ - δ, λ and λ + δ is meant, for an infinitesimal δ > 0."""


class Perturbed(NamedTuple):
    """value + slope·δ. Tuples compare lexicographically, which is how such numbers compare."""

    value: int
    slope: int

    def __sub__(self, other: "Perturbed") -> "Perturbed":
        return Perturbed(self[0] - other[0], self[1] - other[1])

    def __bool__(self) -> bool:
        return self != (0, 0)


Number = TypeVar("Number", int, Perturbed)


@dataclass(frozen=True)
class PrizeCollecting:
    """Kolen's answer at λ + side·δ: the cover Ĉ, and the dual y + slopes·δ that pays for it."""

    multiplier: Fraction
    side: Side
    cover: Cover
    cost: Fraction
    profit: Fraction
    y: Scaled
    slopes: Scaled

    @classmethod
    def of(cls, instance: Instance, multiplier: Rational, cover: Cover, y: Scaled) -> Self:
        cost, profit, flat = instance.cost(cover), instance.profit(cover), [0] * len(y.whole)
        return cls(Fraction(multiplier), 0, cover, cost, profit, y, Scaled(flat, 1))

    @property
    def nonzero_y(self) -> dict[int, Rational]:
        whole, scale = self.y
        exact = {y: Fraction(y, scale) if y % scale else y // scale for y in set(whole)}
        return {i: exact[y] for i, y in enumerate(whole) if y}

    def is_positive(self, i: int) -> bool:
        """Whether y_i > 0, with δ counted."""
        return (self.y.whole[i], self.slopes.whole[i]) > (0, 0)


def kolen(instance: Instance, multiplier: Rational, side: Side = 0) -> PrizeCollecting:
    """Minimise c(C) + λ·p(uncovered) exactly. The instance must be in greedy standard form.

    >>> answer = kolen(Instance(rows=[[0], [0, 1], [1]], costs=[3, 9], profits=[2, 2, 1]), 1)
    >>> set(answer.cover), answer.y.fractions()
    ({0}, [Fraction(2, 1), Fraction(1, 1), Fraction(1, 1)])
    """
    scale, costs, penalties = in_integers(instance, multiplier, side)
    if side == 0:
        y, tight = raise_duals(instance.rows, costs, penalties)
        return PrizeCollecting.of(
            instance, multiplier, reverse_delete(instance, y, tight), Scaled(y, scale)
        )

    profits = instance.scaled_profits
    per_delta = side * (scale // profits.scale)
    pairs, tight = raise_duals(
        instance.rows,
        [Perturbed(cost, 0) for cost in costs],
        [Perturbed(a, b * per_delta) for a, b in zip(penalties, profits.whole, strict=True)],
    )
    values, slopes = [pair.value for pair in pairs], [pair.slope for pair in pairs]
    cover = reverse_delete(instance, pairs, tight)
    answer = PrizeCollecting.of(instance, multiplier, cover, Scaled(values, scale))
    return replace(answer, side=side, slopes=Scaled(slopes, scale))


def in_integers(
    instance: Instance, multiplier: Rational, side: Side = 0
) -> tuple[int, list[int], list[int]]:
    """A scale, and on it every cost and every penalty λ·p_i as an integer."""
    if (multiplier, side) < (0, 0):
        raise ValueError("the multiplier must not be negative")
    c, p = instance.scaled_costs, instance.scaled_profits
    per_cost, per_profit = p.scale * multiplier.denominator, c.scale * multiplier.numerator
    costs = [cost * per_cost for cost in c.whole]
    return c.scale * per_cost, costs, [profit * per_profit for profit in p.whole]


def raise_duals(
    rows: Matrix, costs: Sequence[Number], penalties: Sequence[Number]
) -> tuple[list[Number], list[int]]:
    """Raise each y_i until it pays its penalty or a set is tight. Return y and the tight sets."""
    residual = list(costs)
    y: list[Number] = []
    for row, rise in zip(rows, penalties, strict=True):
        for j in row:
            if residual[j] < rise:
                rise = residual[j]
                if not rise:
                    break
        if rise:
            for j in row:
                residual[j] -= rise
        y.append(rise)
    return y, [j for j, left in enumerate(residual) if not left]


def reverse_delete(instance: Instance, y: Sequence[Number], tight: Sequence[int]) -> Cover:
    """From the last tight set down, keep each one that no kept set dominates (Definition 4.2)."""
    rows, columns = instance.rows, instance.columns
    kept: list[int] = []
    dominated: set[int] = set()
    for j in reversed(tight):
        if j not in dominated:
            kept.append(j)
            for i in columns[j]:
                if y[i]:
                    dominated.update(rows[i])
    return frozenset(kept)
