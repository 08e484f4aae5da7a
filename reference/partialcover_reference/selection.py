"""The solution D that MERGE changes step by step, at constant cost a step."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from .instance import Cover, Instance
from .kolen import PrizeCollecting
from .merger_graph import MergerGraph


class Move(NamedTuple):
    """D ← D ⊕ T_j ("flip") or D ← D + j ("add")."""

    kind: Literal["flip", "add"]
    vertex: int


class Snapshot(NamedTuple):
    """c(D) and p(D) after this many moves. Snapshots compare by cost, then by age."""

    cost: Fraction
    moves: int
    profit: Fraction


class Selection:
    """D as a list of moves from the cover below the target, with c(D) and p(D) kept current.

    MERGE only walks down the forest, so a flip is passed on to a vertex's children when it is
    entered, and not before. The methods apply to roots and to children of entered vertices.
    """

    def __init__(self, instance: Instance, graph: MergerGraph, below: PrizeCollecting) -> None:
        self.graph = graph
        self.cost = below.cost
        self.profit = below.profit
        self.moves: list[Move] = []
        self._costs = instance.costs
        self._start = below.cover
        self._flipped = dict.fromkeys(graph.roots, False)

    def __contains__(self, j: int) -> bool:
        return (j in self._start) != self._flipped[j]

    def enter(self, j: int) -> None:
        self._flipped.update(dict.fromkeys(self.graph.children[j], self._flipped[j]))

    def delta(self, j: int) -> Fraction:
        """Δ(T_j, D), for a subtree that has not been split."""
        return self._sign(j) * self.graph.subtree_benefit[j]

    def flip(self, j: int) -> None:
        """D ← D ⊕ T_j."""
        self.profit += self.delta(j)
        self.cost += self._sign(j) * self.graph.subtree_cost[j]
        self._flipped[j] = not self._flipped[j]
        self.moves.append(Move("flip", j))

    def add(self, j: int) -> None:
        """D ← D + j. MERGE does this once for a vertex, and then moves on below it."""
        if j not in self:
            self.profit += self.graph.benefit[j]
            self.cost += self._costs[j]
            self.moves.append(Move("add", j))

    def snapshot(self) -> Snapshot:
        return Snapshot(self.cost, len(self.moves), self.profit)

    def _sign(self, j: int) -> int:
        return -1 if self._flipped[j] else 1


def replay(graph: MergerGraph, start: Cover, moves: Sequence[Move]) -> Cover:
    """The sets of D after these moves, in linear time."""
    flipped: set[int] = set()
    for move in moves:
        if move.kind == "flip":
            flipped ^= {move.vertex}
    for j in sorted(graph.children, reverse=True):
        if j in flipped:
            flipped.symmetric_difference_update(graph.children[j])
    return (start ^ flipped) | {move.vertex for move in moves if move.kind == "add"}
