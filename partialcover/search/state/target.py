"""The state of a search for the cheapest cover that reaches a target."""

from fractions import Fraction
from functools import cached_property, partial
from math import ceil, inf
from typing import TYPE_CHECKING

from partialcover.problems.goal import Goal
from partialcover_checks import Dual
from partialcover_checks.proof import Step
from partialcover_reference.instance import Cover, Instance
from partialcover_reference.separable import round_separable

from .. import tuning
from ..bounds.cliques import TriangleEdges
from ..covers.draft import WorkingCover
from ..proofs.cuts import ValidInequality
from ..proofs.relaxation import Relaxation, round_up
from ..proofs.spreading import Proof
from ..proofs.tree import BranchTree

if TYPE_CHECKING:
    from ..bounds.lp_relaxer import LpRelaxer


from .search import Search, Setting


class TargetSearch(Search):
    """A search for the least cost. The target must be reachable.

    `root` is the best relaxation that uses no cuts. Branching goes on in `tree`, which may cite the
    `cuts`.
    """

    def __init__(self, instance: Instance, goal: Goal | None, setting: Setting) -> None:
        super().__init__(instance, goal, setting, instance.cost(range(len(instance.costs))) + 1)
        self.needed = ceil(instance.target * instance.scaled_profits.scale)
        """The target, in the whole numbers of `instance.scaled_profits`."""
        self.root, self.cuts = Relaxation(Dual(0, {}), Fraction(0), {}, []), list[ValidInequality]()
        self.tree = self._best_finished = BranchTree(self.root, instance.cost_grid)
        self.steps, self.bound_of_steps = list[Step](), Fraction(0)
        """A proof in the checker's own form, which is written if no tree proves as much."""
        self.has_tried_parts = self.has_tried_cuts = False

    @property
    def best_tree(self) -> BranchTree:
        return self.tree if self.tree.bound > self._best_finished.bound else self._best_finished

    @property
    def bound(self) -> Fraction:
        return max(self.best_tree.bound, self.bound_of_steps)

    @property
    def enough(self) -> Fraction:
        """The bound that would prove the goal."""
        wanted = self.goal.lower_bound_for(self.value) if self.goal else Fraction(0)
        return round_up(wanted, self.instance.cost_grid)

    def is_open(self) -> bool:
        return self.bound < self.enough <= self.value

    def adopt(self, relaxation: Relaxation) -> None:
        """Take a relaxation of the whole instance, and start a new tree from it."""
        if not relaxation.dual.u and relaxation.bound >= self.root.bound:
            self.root = relaxation
        self.keep(self.tree)
        self.tree = BranchTree(
            relaxation.or_else(self.tree.top.relaxation), self.instance.cost_grid
        )
        self.offer(*relaxation.covers)

    def rank(self, draft: WorkingCover) -> float:
        return draft.cost if draft.profit >= self.needed else inf

    def finish(self, draft: WorkingCover, banned: int = -1) -> None:
        needed = self.needed
        buys = draft.best_buys(lambda gain: min(gain, needed - draft.profit))
        while draft.profit < needed and (j := next(buys, None)) is not None:
            if j != banned:
                draft.add(j)
        draft.prune(needed)

    def take(self, cover: Cover) -> None:
        """Accept a first cover that reaches the target, without improving it."""
        self.cover, self.value = cover, self.instance.cost(cover)
        self._rank = int(self.value * self.instance.scaled_costs.scale)

    def keep(self, tree: BranchTree) -> None:
        """Hold on to a finished proof, if it is the best so far."""
        if tree.bound > self._best_finished.bound:
            self._best_finished = tree

    def proof(self, tree: BranchTree | None = None) -> Proof:
        """The least part of the tree that proves the bound, or the cover's cost if that is less."""
        tree = tree or self.best_tree
        bound = min(tree.bound, self.value)
        if bound <= round_up(self.root.bound, self.instance.cost_grid):
            return Proof(self.root.dual, (), self.cuts)
        return Proof(self.root.dual, list(tree.nodes(bound)), self.cuts, tree.margin(bound))

    def has_time_to_split(self) -> bool:
        otherwise = partial(self.proof, self._best_finished)
        return self.setting.timekeeper.allows_a_split(self.tree, otherwise)

    @property
    def spare_seconds(self) -> float:
        """The time that is left, less what the check would take if the search ended now."""
        checking = self.setting.timekeeper.seconds_for(self.tree.needed_splits)
        return self.control.seconds_left - checking

    @property
    def good_enough(self) -> Fraction:
        return self.enough - self.instance.cost_grid if self._is_judging() else self.bound

    def wants_cover(self) -> bool:
        return self.is_open() if self._is_judging() else self.has_gap()

    def has_wide_gap(self) -> bool:
        """Whether the gap is too wide for a small tree to be likely to close it."""
        return (self.value - self.bound) * len(self.cover) >= tuning.WIDE_GAP * self.value

    def is_exact(self) -> bool:
        return self.goal is not None and self.goal.ratio == 1

    def is_at_paper_ratio(self) -> bool:
        """Whether the ratio is at least ρ.

        The paper's way of branching then keeps the tree small.
        """
        rho = self.setting.separation.rho if self.setting.separation else 1
        return self.goal is not None and 1 < self.goal.ratio >= rho

    @cached_property
    def graph(self) -> TriangleEdges:
        return TriangleEdges(self.instance, self.setting.first_penalty)

    @cached_property
    def lp(self) -> "LpRelaxer":
        from ..bounds.lp_relaxer import LpRelaxer
        from ..floats.cover_lp import CoverLp

        rounding = None
        if self.setting.separation and not self.is_exact():
            rounding = partial(round_separable, self.instance, self.setting.separation)
        floats = CoverLp(self.instance, self.cover, self.control, self.cuts, self.setting.nudge)
        return LpRelaxer(floats, rounding)

    def _is_judging(self) -> bool:
        """Whether the goal is about another program's cover.

        Any cover that beats it then ends the search, while a cover for the user should be the best
        that we can find.
        """
        return self.goal is not None and self.goal.of_value is not None
