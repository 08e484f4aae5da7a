"""Partial Cover as Section 2 states it: a 0/1 matrix, costs, profits and a target."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm
from typing import NamedTuple, Self

Rational = int | Fraction
Cover = frozenset[int]
Matrix = Sequence[Sequence[int]]
"""A sparse 0/1 matrix: for each row, the columns of its ones in increasing order."""


class Scaled(NamedTuple):
    """The rationals `whole[k] / scale`, so that loops over them need only integers."""

    whole: Sequence[int]
    scale: int

    @classmethod
    def of(cls, values: Sequence[Rational]) -> Self:
        scale = lcm(*{value.denominator for value in values})
        return cls([value.numerator * (scale // value.denominator) for value in values], scale)

    def total(self, indices: Iterable[int]) -> Fraction:
        return Fraction(sum(map(self.whole.__getitem__, indices)), self.scale)

    def fractions(self) -> list[Fraction]:
        exact = {value: Fraction(value, self.scale) for value in set(self.whole)}
        return [exact[value] for value in self.whole]


def transpose(rows: Matrix, width: int) -> list[list[int]]:
    columns: list[list[int]] = [[] for _ in range(width)]
    for i, row in enumerate(rows):
        for j in row:
            columns[j].append(i)
    return columns


@dataclass(frozen=True)
class Instance:
    """Row i lists the sets that cover element i. No cost or profit is negative."""

    rows: Matrix
    costs: Sequence[Rational]
    profits: Sequence[Rational]
    target: Rational = 0

    @classmethod
    def from_columns(
        cls,
        columns: Matrix,
        costs: Sequence[Rational],
        profits: Sequence[Rational],
        target: Rational,
    ) -> Self:
        """From each set's elements, in any order."""
        instance = cls(transpose(columns, len(profits)), costs, profits, target)
        vars(instance)["columns"] = columns
        return instance

    @cached_property
    def columns(self) -> Matrix:
        return transpose(self.rows, len(self.costs))

    @cached_property
    def scaled_costs(self) -> Scaled:
        return Scaled.of(self.costs)

    @cached_property
    def scaled_profits(self) -> Scaled:
        return Scaled.of(self.profits)

    @cached_property
    def total_profit(self) -> Fraction:
        """p(U)."""
        return self.scaled_profits.total(range(len(self.rows)))

    @cached_property
    def uncoverable(self) -> Sequence[int]:
        return [i for i, row in enumerate(self.rows) if not row]

    @cached_property
    def reachable_profit(self) -> Fraction:
        """What all the sets together cover."""
        return self.total_profit - self.scaled_profits.total(self.uncoverable)

    @cached_property
    def cost_grid(self) -> Fraction:
        """Every cover's cost is a multiple of this."""
        return Fraction(gcd(*self.scaled_costs.whole) or 1, self.scaled_costs.scale)

    @cached_property
    def saturating_multiplier(self) -> Fraction:
        """A λ at which every penalty that is not 0 exceeds every cost."""
        least_profit = min(filter(None, self.profits), default=1)
        return Fraction(max(self.costs, default=0) + 1, least_profit)

    @cached_property
    def ones(self) -> int:
        return sum(map(len, self.rows))

    def covered(self, cover: Iterable[int]) -> set[int]:
        return set().union(*map(self.columns.__getitem__, cover))

    def cost(self, cover: Iterable[int]) -> Fraction:
        """c(C)."""
        return self.scaled_costs.total(cover)

    def profit(self, cover: Iterable[int]) -> Fraction:
        """p(C)."""
        return self.scaled_profits.total(self.covered(cover))

    def remainder(self, taken: Cover, free: Sequence[int]) -> tuple["Instance", list[int]]:
        """What is left for the free sets to do once `taken` is chosen, and its elements."""
        covered = self.covered(taken)
        elements = [i for i in range(len(self.rows)) if i not in covered]
        return self.select(
            elements, free, self.target - self.scaled_profits.total(covered)
        ), elements

    def select(self, elements: Sequence[int], sets: Sequence[int], target: Rational) -> "Instance":
        """The instance of just these elements and sets, numbered in the order given."""
        position = [-1] * len(self.costs)
        for new, old in enumerate(sets):
            position[old] = new
        rows = [sorted(map(position.__getitem__, self.rows[i])) for i in elements]
        if len(sets) < len(self.costs):
            rows = [row[row.count(-1) :] for row in rows]
        costs = [self.costs[j] for j in sets]
        return Instance(rows, costs, [self.profits[i] for i in elements], target)
