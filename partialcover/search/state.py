"""What the steps share: the best cover and the best proved bound, so any step may be the last."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from math import inf
from random import Random
from typing import TYPE_CHECKING

from partialcover.basics.control import Control
from partialcover.problems.question import Goal
from partialcover_checks import Certificate, Dual
from partialcover_reference.instance import Cover, Instance
from partialcover_reference.separable import Separation, round_separable

from . import tuning
from .aims import Aim, Budget, Target
from .covers.draft import Draft
from .proofs.cuts import HalfSum
from .proofs.relaxation import Relaxation, round_up
from .proofs.tree import Tree

if TYPE_CHECKING:
    from .bounds.lp_relaxer import LpRelaxer


class Search(ABC):
    """A `value` is the cover's cost, or with a budget its profit. No value passes `bound`."""

    def __init__(self, aim: Aim, goal: Goal | None, control: Control, value: Fraction) -> None:
        self.aim, self.model, self.goal, self.control = aim, aim.model, goal, control
        self.cover, self.value = Cover(), value
        self._rank = aim.rank(Draft(aim.model, ())) if isinstance(aim, Budget) else inf
        self.promising: Sequence[int] = ()
        """The sets, from the one that the LP is nearest to using."""
        self.random, self.local_work, self.due = Random(0), 0, 0.0
        """The length of the last local search, and the LP's work after which it runs again."""

    @property
    @abstractmethod
    def bound(self) -> Fraction: ...

    @abstractmethod
    def is_open(self) -> bool:
        """Whether there is a goal that is neither proved nor refuted."""

    def offer(self, *starts: Cover) -> None:
        """Finish each cover, and keep it if it is the best so far."""
        for start in starts:
            if self.value == self.bound:
                return
            self.aim.finish(draft := Draft(self.model, start))
            if (rank := self.aim.rank(draft)) < self._rank:
                self.cover, self._rank = frozenset(draft.chosen), rank
                self.value = self.aim.value(self.cover)

    @property
    def good_enough(self) -> Fraction:
        """The value at which a search for covers may stop."""
        return self.bound

    def wants_cover(self) -> bool:
        return self.value != self.bound

    def wants_proof(self) -> bool:
        return self.is_open() and self.control.seconds_left > 0

    def is_exact(self) -> bool:
        return self.goal is not None and self.goal.ratio == 1

    def has_few_sets(self) -> bool:
        return len(self.model.costs) <= tuning.FEW_SETS

    def has_many_elements(self) -> bool:
        return len(self.model.rows) > tuning.SIMPLEX_ROWS


class TargetSearch(Search):
    """`root` is the best bound with no cuts. `tree` has the best of all, and cites `cuts`."""

    def __init__(
        self,
        model: Instance,
        goal: Goal | None,
        control: Control,
        hint: Cover | None = None,
        separation: Separation | None = None,
    ) -> None:
        dearer_than_any = model.cost(range(len(model.costs))) + 1
        super().__init__(Target(model), goal, control, dearer_than_any)
        self.hints, self.separation = [] if hint is None else [hint], separation
        self.root = Relaxation(Dual(0, {}), Fraction(0), {}, [])
        self.tree, self.cuts = Tree(self.root, model.cost_grid), list[HalfSum]()
        self.has_root = self.has_lp = False

    @property
    def bound(self) -> Fraction:
        return self.tree.bound

    @property
    def enough(self) -> Fraction:
        """The bound that would prove the goal."""
        wanted = self.goal.lower_bound_for(self.value) if self.goal else Fraction(0)
        return round_up(wanted, self.model.cost_grid)

    def is_open(self) -> bool:
        return self.bound < self.enough <= self.value

    def adopt(self, relaxation: Relaxation) -> None:
        """Take this for the whole instance's relaxation, before any branching."""
        if not self.has_root or (not relaxation.dual.u and relaxation.bound > self.root.bound):
            self.root = relaxation
        best = relaxation.or_else(self.tree.top.relaxation) if self.has_root else relaxation
        self.tree, self.has_root = Tree(best, self.model.cost_grid), True
        self.offer(*relaxation.covers)

    @property
    def good_enough(self) -> Fraction:
        return self.enough - self.model.cost_grid if self._is_judging() else self.bound

    def wants_cover(self) -> bool:
        return self.is_open() if self._is_judging() else super().wants_cover()

    def _is_judging(self) -> bool:
        """Another program's value is settled by any cover that beats it. Ours is to be good."""
        return self.goal is not None and self.goal.of_value is not None

    @cached_property
    def greedy(self) -> Cover:
        return self.aim.finished(Cover())

    @cached_property
    def lp(self) -> "LpRelaxer":
        return self.lp_of(self.model)

    def lp_of(self, model: Instance) -> "LpRelaxer":
        from .bounds.lp_relaxer import LpRelaxer
        from .floats.model import FloatModel

        rounding = None
        if self.separation and self.goal and self.goal.ratio > 1:
            rounding = partial(round_separable, self.model, self.separation)
        return LpRelaxer(FloatModel(model, self.greedy, self.control, self.cuts), rounding)


class BudgetSearch(Search):
    """Profits are multiples of `step`. `proof` says that a step above the bound costs too much."""

    aim: Budget

    def __init__(
        self,
        aim: Budget,
        goal: Goal | None,
        control: Control,
        step: Fraction,
        cheapest: Callable[[Fraction, Goal, Cover], tuple[Cover, Certificate[str]]],
    ) -> None:
        super().__init__(aim, goal, control, Fraction(0))
        self.step, self.cheapest = step, cheapest
        self._bound = aim.model.reachable_profit
        self.proof: Certificate[str] | Dual[int] = Certificate()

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

    def prove(self, bound: Fraction, proof: Certificate[str] | Dual[int]) -> None:
        if bound < self._bound:
            self._bound, self.proof = bound, proof

    def adopt(self, dual: Dual[int], *covers: Cover) -> None:
        """A dual's value rises with the target at the rate λ, so it passes the budget somewhere."""
        if dual.multiplier:
            left_out = (sum(dual.y.values()) - self.aim.amount) / dual.multiplier
            self.prove((self.model.total_profit - left_out) // self.step * self.step, dual)
        self.control.begin("improving the cover")
        self.offer(*covers, Cover())
