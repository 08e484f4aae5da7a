"""The kernel's rules for the cost of reaching a target: duals and branch trees.

A dual is a sum of rows and cuts that fits the costs and λp.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from .certificate import Case, Cut, Dual, Node, Unreachable
from .exact import Rational, as_integers, show
from .inequalities import Inequalities, Limits
from .instance import Instance
from .refutation import Refuted, at_least


class Bounds(Inequalities):
    """What it costs at least to reach this target. Each method raises `Refuted` on a false step."""

    def __init__(self, instance: Instance, target: Rational) -> None:
        super().__init__(instance)
        self.target = target
        self.costs, self.cost_unit = as_integers(instance.costs)
        self.profits, self.profit_unit = as_integers(instance.profits)
        self.total_profit = Fraction(sum(self.profits), self.profit_unit)

    def cost(self, cover: Iterable[int]) -> Fraction:
        return Fraction(sum(self.costs[j] for j in cover), self.cost_unit)

    def profit(self, cover: Iterable[int]) -> Fraction:
        covered = set[int]().union(*(self.instance.covers[j] for j in cover))
        return Fraction(sum(map(self.profits.__getitem__, covered)), self.profit_unit)

    def profit_without(self, dropped: Iterable[int]) -> Fraction:
        return self.profit(set(range(len(self.costs))).difference(dropped))

    def falls_short(self, dropped: Iterable[int]) -> None:
        if (profit := self.profit_without(dropped)) >= self.target:
            raise Refuted(
                f"the sets cover {show(profit)}, which reaches the target {show(self.target)}"
            )

    def of_dual(self, dual: Dual[int], case: Case) -> Fraction:
        """A bound on cost + λ × the profit left out, less λ × the most that may be left out."""
        at_least("λ = ", dual.multiplier, 0)
        costs = Limits("its cost", self.costs, Fraction(1, self.cost_unit))
        penalties = Limits("λ·p =", self.profits, Fraction(dual.multiplier, self.profit_unit))
        with_penalties = self.of_leaf(Cut(dual.y, dual.u), costs, penalties, case)
        return with_penalties - dual.multiplier * (self.total_profit - self.target)

    def of_tree(self, tree: Sequence[Node[int]]) -> Fraction | None:
        """The weakest leaf's bound, or None if the target cannot be reached in any case."""
        bounds = []

        def check(leaf: Dual[int] | Unreachable, case: Case) -> None:
            if isinstance(leaf, Unreachable):
                self.falls_short(case.dropped)
            else:
                bounds.append(self.of_dual(leaf, case))

        self.in_every_case(Case.of(self.instance), tree, check)
        return min(bounds, default=None)
