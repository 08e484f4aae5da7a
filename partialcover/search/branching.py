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

_MIP_AFTER = 40
_FLOAT_SIGHT = 1 - Fraction(1, 10**12)
_BLIND_LIMIT = 2000
_ENUMERABLE_SETS = 16
_CHECK_SECONDS_PER_ENTRY = 6e-7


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

    def __init__(self, model: Instance, relaxer: Relaxer, root: Relaxation) -> None:
        self.model, self.relaxer, self.root = model, relaxer, root
        self.grid = model.cost_grid
        self.cover = finished(model, root.covers[0])
        self.cost = model.cost(self.cover)
        self._top = _Node(frozenset(), frozenset(), root, round_up(root.bound, self.grid))
        self._open = [(root.bound, 0, self._top)]
        self._nodes = 1
        self._asked = False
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
        """Local search, unless the cover is within 0.1% of the bound already."""
        if self.cost > self.bound * Fraction(1001, 1000):
            self.offer(exchanged(self.model, self.cover))

    def run(self, goal: Goal, by_cost_alone: bool, control: Control) -> None:
        """Branch until the goal is proved or refuted, time is up, or the LP is of no more help.

        Branching on cost alone is what bounds the tree at the paper's ratios. Weighing in how
        fractional a set is gives smaller trees on the way to an optimum.
        """
        blind = 0
        while self.bound < (enough := self._enough(goal)) <= self.cost:
            time_to_check = self._nodes / 2 * self.model.ones * _CHECK_SECONDS_PER_ENTRY
            if control.seconds_left <= time_to_check:
                return
            if blind > _BLIND_LIMIT and len(self.model.costs) > _ENUMERABLE_SETS:
                return
            cost, bound = approximate(self.cost), approximate(self.bound)
            control.report(f"cost {cost}, bound {bound}, {self._nodes} nodes")
            node = heappop(self._open)[2]
            blind += not node.relaxation.fractional or node.bound > enough * _FLOAT_SIGHT
            j = self._choose(node, by_cost_alone)
            with_j = self._child(node, node.taken | {j}, node.dropped, enough)
            without_j = None
            if spare_profit(self.model, out_of_reach(self.model, node.dropped | {j})) >= 0:
                without_j = self._child(node, node.taken, node.dropped | {j}, enough)
            node.split = j, with_j, without_j
            self._ask_highs_once(control)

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

    def _enough(self, goal: Goal) -> Fraction:
        return round_up(goal.lower_bound_for(self.cost), self.grid)

    def _choose(self, node: _Node, by_cost_alone: bool) -> int:
        costs, x = self.model.scaled_costs.whole, node.relaxation.fractional
        if not x:
            # The floats see nothing to branch on. Any free set makes progress.
            decided = node.taken | node.dropped
            liked = set[int]().union(*node.relaxation.covers)
            free = {j for j, members in enumerate(self.model.columns) if members} - decided
            return max(liked & free or free, key=lambda j: (costs[j], j))
        if by_cost_alone:
            return max(x, key=lambda j: (costs[j], j))
        return max(x, key=lambda j: (costs[j] * round(min(x[j], 1 - x[j]) * 2**30), j))

    def _child(self, parent: _Node, taken: Cover, dropped: Cover, enough: Fraction) -> _Node:
        cost = self.model.cost(taken)
        if cost >= enough or self.model.profit(taken) >= self.model.target:
            relaxation = Relaxation(Dual(0, {}), cost, {}, [taken])
        else:
            relaxation = self.relaxer.relax(taken, dropped, enough)
        if relaxation.bound < parent.relaxation.bound:
            # A parent's dual holds in its children, and proves at least as much there.
            inherited = parent.relaxation
            relaxation = relaxation._replace(dual=inherited.dual, bound=inherited.bound)
        node = _Node(taken, dropped, relaxation, round_up(relaxation.bound, self.grid))
        self._nodes += 1
        heappush(self._open, (relaxation.bound, -self._nodes, node))
        if node.bound < self.cost:
            for cover in relaxation.covers:
                self.offer(cover)
        return node

    def _ask_highs_once(self, control: Control) -> None:
        """With an optimal cover in hand, no case is opened that the proof does not need."""
        if (
            not self._asked
            and self._nodes > _MIP_AFTER
            and len(self.model.costs) > _ENUMERABLE_SETS
        ):
            from .highs import propose_cover

            self._asked = True
            self.offer(propose_cover(self.model, self.cover, control))
