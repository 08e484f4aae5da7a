"""The search on a matrix that is not totally balanced: what is tried, and in what order.

Each step brings more for its time than the next, so a time limit cuts off the least useful.
"""

from collections.abc import Sequence
from functools import cached_property, partial
from math import inf
from random import Random

import numpy as np

from partialcover.basics.control import Control
from partialcover.problems.question import Goal
from partialcover_reference.instance import Cover, Instance
from partialcover_reference.separable import Separation, round_separable

from .branching import ENUMERABLE_SETS, BranchSearch
from .cuts import HalfSum
from .cutting import Cutter
from .float_model import SIMPLEX_ROWS, FloatModel
from .improve import finished
from .local_search import LocalSearch
from .lp_relaxer import LpRelaxer
from .relaxation import Relaxation
from .twins import Twins

_NOTHING = Cover()
_GRACE = 0.5
"""The seconds that each of the first steps may take, however short the time limit."""

_FIRST_WORK = 500_000
"""On the way to an optimum, cuts often settle the matter sooner than a long local search."""

_PACE = 5
"""The LP's turn is this many times as long as a local search that found nothing."""


class GeneralSearch:
    """`search` holds the best cover and bound from the start, and `run` goes on to the goal."""

    def __init__(
        self,
        model: Instance,
        separation: Separation,
        goal: Goal,
        control: Control,
        hint: Cover | None,
    ) -> None:
        self.model, self.separation, self.goal, self.control = model, separation, goal, control
        self.random, self.work, self.due = Random(0), 0, 0.0
        self.promising: list[int] = []
        """The sets, from the one that the LP is nearest to using."""

        control.begin("solving the LP")
        self.greedy = finished(model, _NOTHING)
        self._start([self.greedy] if hint is None else [self.greedy, hint])

    @cached_property
    def relaxer(self) -> LpRelaxer:
        return self._relaxer_of(self.model)

    def run(self) -> Sequence[HalfSum]:
        """Returns the cuts that the search's duals cite."""
        search, goal = self.search, self.goal
        if not search.is_open(goal) or not self.control.seconds_left:
            return []
        if len(self.model.rows) > SIMPLEX_ROWS and not self.relaxer.floats.work:
            self._improve()  # The LP that is still to be solved takes longer.
        self.control.begin("cutting")
        self._cut()
        self.control.begin("branching")
        by_cost_alone = 1 < goal.ratio >= self.separation.rho
        for taken, dropped in search.splits(self.relaxer, goal, by_cost_alone, self.control):
            if self._is_cover_s_turn():
                search.offer(self.relaxer.dive(taken, dropped))
                self._improve()
        return self.relaxer.floats.cuts

    def _start(self, starts: list[Cover]) -> None:
        control, root = self.control, None
        if len(self.model.rows) <= SIMPLEX_ROWS:
            with control.allowing(max(control.seconds_left / 3, _GRACE)):
                root = self._root(self.relaxer)
        if root is None or root.basis is None:
            self._start_roughly(starts)
            return
        control.begin("improving the cover")
        self.search = BranchSearch(self.model, root._replace(covers=[*root.covers, *starts]))
        if self._wants_cover():
            self.search.offer(self.relaxer.dive())
        self._improve()

    def _start_roughly(self, starts: list[Cover]) -> None:
        """The LP itself takes long, so a rough solution and the local search come before it."""
        control, twins = self.control, Twins(self.model)
        relaxer = self._relaxer_of(twins.merged)
        with control.allowing(max(control.seconds_left / 3, _GRACE)):
            rough = relaxer.estimate()
        self._rank_sets(relaxer.floats)
        control.begin("improving the cover")
        rough = rough._replace(dual=twins.spread(rough.dual), covers=[*rough.covers, *starts])
        self.search = BranchSearch(self.model, rough)
        with control.allowing(max(control.seconds_left, _GRACE)):
            self._improve()
        if self._wants_cover() and control.seconds_left:
            control.begin("solving the LP")
            if 5 * len(twins.groups) < 4 * len(self.model.rows):
                root = self._root(relaxer)
                self.search.strengthen(root._replace(dual=twins.spread(root.dual)))
            else:  # Cuts and branching need the model's own LP, which is then solved just once.
                self.search.strengthen(self._root(self.relaxer))

    def _relaxer_of(self, model: Instance) -> LpRelaxer:
        rounding = partial(round_separable, self.model, self.separation)
        floats = FloatModel(model, self.greedy, self.control)
        return LpRelaxer(floats, rounding if self.goal.ratio > 1 else None)

    def _root(self, relaxer: LpRelaxer) -> Relaxation:
        root = relaxer.relax(_NOTHING, _NOTHING, None, self.model.cost(self.greedy))
        self._rank_sets(relaxer.floats)
        return root

    def _cut(self) -> None:
        search, relaxer, floats = self.search, self.relaxer, self.relaxer.floats

        def take_bound() -> None:
            enough = search.enough(self.goal)
            search.strengthen(relaxer.relax(_NOTHING, _NOTHING, search.bound, enough))

        floats.restrict(_NOTHING, _NOTHING)
        cutter = Cutter(floats, lambda: floats.to_pass(search.enough(self.goal)))
        # A small instance has a small tree, and with no cuts its proof can be written as format 1.
        for _ in cutter.rounds() if len(self.model.costs) > ENUMERABLE_SETS else ():
            if floats.to_pass(search.bound + search.grid) + 1e-6 < floats.value:
                take_bound()
            if self._is_cover_s_turn():
                self._rank_sets(floats)
                self._improve()
            if not search.is_open(self.goal):
                return
        take_bound()  # Branching starts from this solution, so it is taken even if it is no better.
        if floats.active and search.is_open(self.goal):
            self._rank_sets(floats)
            search.offer(relaxer.dive())

    def _rank_sets(self, floats: FloatModel) -> None:
        self.promising = np.argsort(floats.reduced_costs(), kind="stable").tolist()

    def _wants_cover(self) -> bool:
        """Another program's value is settled by any cover that beats it. Ours is to be good."""
        if self.goal.of_value is not None:
            return self.search.is_open(self.goal)
        return self.search.cost > self.search.bound

    def _is_cover_s_turn(self) -> bool:
        return self.relaxer.floats.work > self.due and self.search.is_open(self.goal)

    def _improve(self) -> None:
        """Local search, for twice as long each time. It takes turns with the LP, by work done."""
        model, search = self.model, self.search
        cover, before = search.cover, search.cost
        if not self._wants_cover():
            return
        if len(model.costs) <= ENUMERABLE_SETS:
            self.due = inf
            search.polish()
            return
        nearby, floor = LocalSearch(model, cover, self.promising), search.bound
        if self.goal.of_value is not None:
            floor = search.enough(self.goal) - search.grid
        if self.work:
            nearby.work = 2 * self.work
        elif self.goal.ratio == 1 and len(model.rows) <= SIMPLEX_ROWS:
            nearby.work = min(nearby.work, _FIRST_WORK)
        search.offer(nearby.cheaper(floor, self.random, self.control))
        self.work = nearby.work
        self.due += self.work * (1 if search.cost < before else _PACE)
