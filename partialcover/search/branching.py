"""Branch and bound, weakest case first, keeping the tree as a proof."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush

from partialcover.basics.control import Control
from partialcover.basics.numbers import approximate
from partialcover.problems.question import Goal
from partialcover_checks import Branch, Dual, Unreachable
from partialcover_reference.instance import Cover, Instance

from .improve import exchanged, finished
from .relaxation import Relaxation, Relaxer, out_of_reach, round_up, spare_profit

ENUMERABLE_SETS = 16
"""With so few sets, branching alone is quick."""

_FLOAT_SIGHT = 1 - Fraction(1, 10**12)
_BLIND_LIMIT = 2000
_CHECK_SECONDS_PER_ENTRY = 3e-7
"""Half of the nodes are leaves, and time must be left to check those."""


@dataclass
class _Node:
    taken: Cover
    dropped: Cover
    relaxation: Relaxation
    bound: Fraction
    split: "tuple[int, _Node, _Node | None] | None" = None
    """The set, the case with it, and the case without it unless that cannot reach the target."""


class BranchSearch:
    """Holds the best cover and the best proved bound at all times, so it can stop at any time."""

    def __init__(self, model: Instance, root: Relaxation) -> None:
        self.model, self.root = model, root
        self.grid = model.cost_grid
        self.cover = finished(model, root.covers[0])
        self.cost = model.cost(self.cover)
        self._top = _Node(frozenset(), frozenset(), root, round_up(root.bound, self.grid))
        self._open = [(root.bound, 0, self._top)]
        self._nodes, self._entries = 1, 0
        for cover in root.covers[1:]:
            if self.cost > self.bound:
                self.offer(cover)

    @property
    def bound(self) -> Fraction:
        return self._open[0][2].bound

    def offer(self, start: Cover) -> None:
        """Finish this cover, and keep it if it is the best so far."""
        cover = finished(self.model, start)
        if (cost := self.model.cost(cover)) < self.cost:
            self.cover, self.cost = cover, cost

    def polish(self) -> None:
        """Try exchanges, unless the cover is within 0.1% of the bound already."""
        if self.cost > self.bound * Fraction(1001, 1000):
            self.offer(exchanged(self.model, self.cover))

    def strengthen(self, relaxation: Relaxation) -> None:
        """Take this for the whole instance's relaxation, before any branching."""
        if not relaxation.dual.u and relaxation.bound > self.root.bound:
            self.root = relaxation
        self._open.clear()
        self._top = self._opened(Cover(), Cover(), relaxation, self._top.relaxation)

    def enough(self, goal: Goal) -> Fraction:
        """The bound that would prove the goal."""
        return round_up(goal.lower_bound_for(self.cost), self.grid)

    def is_open(self, goal: Goal) -> bool:
        """Whether the goal is neither proved nor refuted."""
        return self.bound < self.enough(goal) <= self.cost

    def splits(
        self, relaxer: Relaxer, goal: Goal, by_cost_alone: bool, control: Control
    ) -> Iterator[tuple[Cover, Cover]]:
        """Branch until the goal is proved or refuted, time is up, or the LP is of no more help.

        Branching on cost alone is what bounds the tree at the paper's ratios. The relaxer's choice
        gives smaller trees on the way to an optimum. It yields each case that it has split.
        """
        blind = 0
        while self.bound < (enough := self.enough(goal)) <= self.cost:
            if control.seconds_left <= self._entries / 2 * _CHECK_SECONDS_PER_ENTRY:
                return
            if blind > _BLIND_LIMIT and len(self.model.costs) > ENUMERABLE_SETS:
                return
            cost, bound = approximate(self.cost), approximate(self.bound)
            control.report(f"cost {cost}, bound {bound}, {self._nodes} nodes")
            node = heappop(self._open)[2]
            blind += not node.relaxation.fractional or node.bound > enough * _FLOAT_SIGHT
            j = self._choose(relaxer, node, by_cost_alone, enough)
            with_j = self._child(relaxer, node, node.taken | {j}, node.dropped, enough)
            without_j = None
            if spare_profit(self.model, out_of_reach(self.model, node.dropped | {j})) >= 0:
                without_j = self._child(relaxer, node, node.taken, node.dropped | {j}, enough)
            node.split = j, with_j, without_j
            yield node.taken, node.dropped

    def tree(self, bound: Fraction) -> Iterator[Branch[int] | Dual[int] | Unreachable]:
        """In preorder, the least part of the tree that proves this bound."""
        pending: list[_Node | None] = [self._top]
        while pending:
            node = pending.pop()
            if node is None:
                yield Unreachable()
            elif node.bound >= bound or node.split is None:
                yield node.relaxation.dual
            else:
                j, with_j, without_j = node.split
                yield Branch(j)
                pending += [without_j, with_j]

    def _choose(self, relaxer: Relaxer, node: _Node, by_cost_alone: bool, enough: Fraction) -> int:
        costs, x = self.model.scaled_costs.whole, node.relaxation.fractional
        if not x:
            # The floats see nothing to branch on. Any free set makes progress.
            decided = node.taken | node.dropped
            liked = set[int]().union(*node.relaxation.covers)
            free = {j for j, members in enumerate(self.model.columns) if members} - decided
            return max(liked & free or free, key=lambda j: (costs[j], j))
        if by_cost_alone:
            return max(x, key=lambda j: (costs[j], j))
        return relaxer.choose(node.taken, node.dropped, node.relaxation, enough)

    def _child(
        self, relaxer: Relaxer, parent: _Node, taken: Cover, dropped: Cover, enough: Fraction
    ) -> _Node:
        cost = self.model.cost(taken)
        if cost >= enough or self.model.profit(taken) >= self.model.target:
            relaxation = Relaxation(Dual(0, {}), cost, {}, [taken])
        else:
            relaxation = relaxer.relax(taken, dropped, parent.bound, enough)
        return self._opened(taken, dropped, relaxation, parent.relaxation)

    def _opened(
        self, taken: Cover, dropped: Cover, relaxation: Relaxation, inherited: Relaxation
    ) -> _Node:
        if relaxation.bound < inherited.bound:
            # A parent's dual holds in its children, and proves at least as much there.
            relaxation = relaxation._replace(dual=inherited.dual, bound=inherited.bound)
        node = _Node(taken, dropped, relaxation, round_up(relaxation.bound, self.grid))
        self._nodes += 1
        self._entries += (
            self.model.ones + 20 * len(relaxation.dual.y) + 200 * len(relaxation.dual.u)
        )
        heappush(self._open, (relaxation.bound, -self._nodes, node))
        if node.bound < self.cost:
            for cover in relaxation.covers:
                self.offer(cover)
        return node
