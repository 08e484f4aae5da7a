"""A branch tree as it grows. Every node keeps its dual, so the tree is a proof at all times."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush

from partialcover_checks import Branch, Unreachable
from partialcover_checks.certificate import Node
from partialcover_reference.instance import Cover

from .relaxation import Relaxation, round_up


@dataclass
class Case:
    taken: Cover
    dropped: Cover
    relaxation: Relaxation
    bound: Fraction
    split: "tuple[int, Case, Case | None] | None" = None
    """The set, the case with it, and the case without it unless that cannot reach the target."""


class Tree:
    def __init__(self, root: Relaxation, grid: Fraction) -> None:
        self.grid, self.size = grid, 0
        self._leaves: list[tuple[Fraction, int, Case]] = []
        self.top = self.open(Cover(), Cover(), root)

    @property
    def bound(self) -> Fraction:
        return self._leaves[0][2].bound

    def open(self, taken: Cover, dropped: Cover, relaxation: Relaxation) -> Case:
        case = Case(taken, dropped, relaxation, round_up(relaxation.bound, self.grid))
        self.size += 1
        heappush(self._leaves, (relaxation.bound, -self.size, case))
        return case

    def pop_weakest(self) -> Case:
        """The caller splits it, and opens its halves."""
        return heappop(self._leaves)[2]

    def nodes(self, bound: Fraction) -> Iterator[Node[int]]:
        """In preorder, the least part of the tree that proves this bound."""
        pending: list[Case | None] = [self.top]
        while pending:
            case = pending.pop()
            if case is None:
                yield Unreachable()
            elif case.bound >= bound or case.split is None:
                yield case.relaxation.dual
            else:
                j, with_j, without_j = case.split
                yield Branch(j)
                pending += [without_j, with_j]
