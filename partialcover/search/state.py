"""What the steps share: the best cover and the best proved bound, so any step may be the last."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from math import inf
from random import Random
from typing import TYPE_CHECKING, Any

from partialcover.basics.control import Control
from partialcover.problems.question import Goal
from partialcover_checks import Dual
from partialcover_reference.instance import Cover, Instance
from partialcover_reference.separable import Separation, round_separable

from . import pacing, tuning
from .aims import Aim, Budget, Target
from .bounds.cliques import TriangleEdges
from .covers.draft import WorkingCover
from .proofs.cuts import ValidInequality
from .proofs.relaxation import Relaxation, round_up
from .proofs.spreading import Proof
from .proofs.tree import BranchTree
from .proofs.twins import Repeat
from .sizes import is_beyond_simplex
from .timekeeping import Timekeeper

if TYPE_CHECKING:
    from .bounds.lp_relaxer import LpRelaxer


@dataclass(frozen=True)
class Setting:
    """What is known of a matrix, whatever the target. A budget's searches all share one."""

    control: Control
    timekeeper: Timekeeper
    repeats: Mapping[int, Repeat] = field(default_factory=dict)
    separation: Separation | None = None
    first_penalty: float = inf
    """Sets from this one on stand for leaving an element out, so no tree may branch on them."""
    known_parts: dict[Any, Any] = field(default_factory=dict)
    nudge: float = 0.0
    """The share of the profit to spare that the LP gives up. See `tuning.NUDGE`."""


class Search(ABC):
    """A `value` is the cover's cost, or with a budget its profit. No value passes `bound`."""

    def __init__(self, aim: Aim, goal: Goal | None, setting: Setting) -> None:
        self.aim, self.model, self.goal = aim, aim.model, goal
        self.setting, self.control = setting, setting.control
        self.cover, self.value, self._rank = Cover(), aim.worst_value, inf
        self.promising: Sequence[int] = ()
        """The sets, from the one that the LP is nearest to using."""
        self.has_lp = self.is_near_lp = False
        """Whether the LP has been solved, and whether an estimate has come near its value."""
        self.random, self.local_work, self.due = Random(0), 0, 0.0
        """The length of the last local search, and the LP's work after which it runs again."""

    @property
    @abstractmethod
    def bound(self) -> Fraction: ...

    @abstractmethod
    def is_open(self) -> bool:
        """Whether there is a goal that is neither proved nor refuted."""

    @abstractmethod
    def adopt(self, relaxation: Relaxation) -> None:
        """Take the bound and the covers of a relaxation of the whole instance."""

    def offer(self, *starts: Cover) -> None:
        """Finish each cover, and keep it if it is the best so far."""
        for start in starts:
            if self.value == self.bound:
                return
            self.aim.finish(draft := WorkingCover(self.model, start, self.is_late))
            if (rank := self.aim.rank(draft)) < self._rank:
                self.cover, self._rank = frozenset(draft.chosen), rank
                self.value = self.aim.value(self.cover)
            if self.is_late():
                return

    def has_cover(self) -> bool:
        return self._rank < inf

    def has_time_for(self, passes: float) -> bool:
        return pacing.has_time_for(passes, self.model, self.control)

    def is_late(self) -> bool:
        return not self.has_time_for(0)

    @property
    def good_enough(self) -> Fraction:
        """The value at which a search for covers may stop."""
        return self.bound

    def wants_cover(self) -> bool:
        return self.has_gap()

    def wants_proof(self) -> bool:
        return self.is_open() and self.control.seconds_left > 0

    def has_gap(self) -> bool:
        return self.value != self.bound

    def has_few_sets(self) -> bool:
        return min(len(self.model.costs), self.setting.first_penalty) <= tuning.FEW_SETS

    def has_many_elements(self) -> bool:
        return is_beyond_simplex(self.model)


class TargetSearch(Search):
    """`root` is the best bound with no cuts. Branching goes on in `tree`, which cites `cuts`."""

    def __init__(self, model: Instance, goal: Goal | None, setting: Setting) -> None:
        super().__init__(Target(model), goal, setting)
        self.root, self.cuts = Relaxation(Dual(0, {}), Fraction(0), {}, []), list[ValidInequality]()
        self.tree = self._best_finished = BranchTree(self.root, model.cost_grid)
        self.has_tried_parts = self.has_tried_cuts = False

    @property
    def best_tree(self) -> BranchTree:
        return self.tree if self.tree.bound > self._best_finished.bound else self._best_finished

    @property
    def bound(self) -> Fraction:
        return self.best_tree.bound

    @property
    def enough(self) -> Fraction:
        """The bound that would prove the goal."""
        wanted = self.goal.lower_bound_for(self.value) if self.goal else Fraction(0)
        return round_up(wanted, self.model.cost_grid)

    def is_open(self) -> bool:
        return self.bound < self.enough <= self.value

    def adopt(self, relaxation: Relaxation) -> None:
        """Branching then starts afresh, from its solution."""
        if not relaxation.dual.u and relaxation.bound >= self.root.bound:
            self.root = relaxation
        self.keep(self.tree)
        self.tree = BranchTree(relaxation.or_else(self.tree.top.relaxation), self.model.cost_grid)
        self.offer(*relaxation.covers)

    def take(self, cover: Cover) -> None:
        """A first cover that reaches the target, as it is."""
        self.cover, self.value = cover, self.model.cost(cover)
        self._rank = int(self.value * self.model.scaled_costs.scale)

    def keep(self, tree: BranchTree) -> None:
        """Hold on to a finished proof, if it is the best so far."""
        if tree.bound > self._best_finished.bound:
            self._best_finished = tree

    def proof(self, tree: BranchTree | None = None) -> Proof:
        """Of the bound, or of the cover's cost if that is less."""
        tree = tree or self.best_tree
        bound = min(tree.bound, self.value)
        if bound <= round_up(self.root.bound, self.model.cost_grid):
            return Proof(self.root.dual, (), self.cuts)
        return Proof(self.root.dual, list(tree.nodes(bound)), self.cuts, tree.margin(bound))

    def has_time_to_split(self) -> bool:
        otherwise = partial(self.proof, self._best_finished)
        return self.setting.timekeeper.allows_a_split(self.tree, otherwise)

    @property
    def spare_seconds(self) -> float:
        """Beyond those that the check would take if the search ended now."""
        checking = self.setting.timekeeper.seconds_for(self.tree.needed_splits)
        return self.control.seconds_left - checking

    @property
    def good_enough(self) -> Fraction:
        return self.enough - self.model.cost_grid if self._is_judging() else self.bound

    def wants_cover(self) -> bool:
        return self.is_open() if self._is_judging() else self.has_gap()

    def has_wide_gap(self) -> bool:
        """Then no small tree is likely to close it."""
        return (self.value - self.bound) * len(self.cover) >= tuning.WIDE_GAP * self.value

    def is_exact(self) -> bool:
        return self.goal is not None and self.goal.ratio == 1

    def is_at_paper_ratio(self) -> bool:
        """Then the paper's way of branching bounds the tree."""
        rho = self.setting.separation.rho if self.setting.separation else 1
        return self.goal is not None and 1 < self.goal.ratio >= rho

    @cached_property
    def graph(self) -> TriangleEdges:
        return TriangleEdges(self.model, self.setting.first_penalty)

    @cached_property
    def lp(self) -> "LpRelaxer":
        from .bounds.lp_relaxer import LpRelaxer
        from .floats.model import FloatModel

        rounding = None
        if self.setting.separation and not self.is_exact():
            rounding = partial(round_separable, self.model, self.setting.separation)
        floats = FloatModel(self.model, self.cover, self.control, self.cuts, self.setting.nudge)
        return LpRelaxer(floats, rounding)

    def _is_judging(self) -> bool:
        """Another program's value is settled by any cover that beats it. Ours is to be good."""
        return self.goal is not None and self.goal.of_value is not None


class BudgetSearch(Search):
    """Profits are multiples of `step`. `proof` says that a step above the bound costs too much."""

    aim: Budget

    def __init__(self, aim: Budget, goal: Goal | None, setting: Setting, step: Fraction) -> None:
        super().__init__(aim, goal, setting)
        self.step, self._bound = step, aim.model.reachable_profit
        self.proof: Proof | None = None

    @property
    def bound(self) -> Fraction:
        return self._bound

    @property
    def enough(self) -> Fraction:
        """The bound that would prove the goal."""
        wanted = self.goal.upper_bound_for(self.value) if self.goal else self.bound
        return wanted // self.step * self.step

    def is_open(self) -> bool:
        return self.value <= self.enough < self.bound

    def adopt(self, relaxation: Relaxation) -> None:
        """A dual's value rises with the target at the rate λ, so it passes the budget somewhere."""
        if (dual := relaxation.dual).multiplier:
            left_out = Fraction(sum(dual.y.values()) - self.aim.amount, dual.multiplier)
            self.prove((self.model.total_profit - left_out) // self.step * self.step, Proof(dual))
        self.offer(*relaxation.covers)

    def prove(self, bound: Fraction, proof: Proof) -> None:
        if bound < self._bound:
            self._bound, self.proof = bound, proof
