"""What the solvers share: their promise to the gate, and sets as bit masks."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar

from partialcover.gate.contracts import Contract
from partialcover.generate.domain import Domain
from partialcover_checks import Instance, Rational

Cover = list[int]


class Solver(ABC):
    domain: ClassVar[Domain] = Domain("general")
    contract: ClassVar[Contract] = Contract("optimal")

    def __init__(self, instance: Instance) -> None:
        self.instance, self.costs, self.target = instance, instance.costs, instance.target
        self.masks = [sum(1 << i for i in members) for members in instance.covers]
        self.sets, self._profits = range(len(self.masks)), dict[int, Rational]()

    @classmethod
    def solve(cls, instance: Instance) -> Cover | None:
        solver = cls(instance)
        is_feasible = solver.profit(solver.union(solver.sets)) >= instance.target
        return solver.cover() if is_feasible else None

    @abstractmethod
    def cover(self) -> Cover: ...

    def union(self, sets: Iterable[int]) -> int:
        covered = 0
        for j in sets:
            covered |= self.masks[j]
        return covered

    def profit(self, mask: int) -> Rational:
        if mask not in self._profits:
            self._profits[mask] = sum(self.instance.profits[i] for i in bits(mask))
        return self._profits[mask]

    def gain(self, j: int, covered: int) -> Rational:
        return self.profit(self.masks[j] & ~covered)

    def cost(self, sets: Iterable[int]) -> Rational:
        return sum(self.costs[j] for j in sets)

    def row(self, i: int) -> Cover:
        return [j for j in self.sets if self.masks[j] >> i & 1]

    def pruned(self, cover: Cover, order: Iterable[int]) -> Cover:
        """Without the sets that are not needed when their turn comes."""
        for j in order:
            if self.profit(self.union(rest := [k for k in cover if k != j])) >= self.target:
                cover = rest
        return cover


def bits(mask: int) -> Iterable[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
