"""The search on a matrix that is not totally balanced: what is tried, and in what order.

Each step brings more for its time than the next, so a time limit cuts off the least useful.
"""

from collections.abc import Sequence
from functools import cached_property, partial
from random import Random

import numpy as np

from partialcover.basics.control import Control
from partialcover.problems.question import Goal
from partialcover_reference.instance import Cover, Instance
from partialcover_reference.separable import Separation, round_separable

from .annealing import cheaper_by_annealing
from .branching import ENUMERABLE_SETS, BranchSearch
from .cuts import HalfSum
from .cutting import Cutter
from .float_model import SIMPLEX_ROWS, FloatModel
from .improve import finished
from .lp_relaxer import LpRelaxer
from .relaxation import Relaxation
from .twins import Twins
from .weighting import cheaper_by_weighting

_NOTHING = Cover()
_WORK_PER_ONE = 300
_MOST_WORK = 20_000_000
_PACE = 4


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
        self.random, self.effort, self.due = Random(0), 1, 0
        self.promising: list[int] = []
        """The sets, from the one that the LP is nearest to using."""

        control.begin("solving the LP")
        self.greedy = finished(model, _NOTHING)
        starts = [self.greedy] if hint is None else [self.greedy, hint]
        if len(model.rows) > SIMPLEX_ROWS:
            self._start_large(starts)
        else:
            self._start(starts)

    @cached_property
    def relaxer(self) -> LpRelaxer:
        return self._relaxer_of(self.model)

    def run(self) -> Sequence[HalfSum]:
        """Returns the cuts that the search's duals cite."""
        search, goal = self.search, self.goal
        if not search.is_open(goal) or not self.control.seconds_left:
            return []
        if len(self.model.rows) > SIMPLEX_ROWS:
            self._improve()  # One more LP of this size takes longer.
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
        root = self._root(self.relaxer)
        self.control.begin("improving the cover")
        self.search = BranchSearch(self.model, root._replace(covers=[*root.covers, *starts]))
        if self._wants_cover():
            self.search.offer(self.relaxer.dive())
        if self._wants_cover():
            self.search.polish()
        self._improve()

    def _start_large(self, starts: list[Cover]) -> None:
        """The LP itself takes long, so a rough solution and the local search come before it."""
        twins = Twins(self.model)
        is_smaller = 5 * len(twins.groups) < 4 * len(self.model.rows)
        relaxer = self._relaxer_of(twins.merged) if is_smaller else self.relaxer

        def of_model(root: Relaxation) -> Relaxation:
            return root._replace(dual=twins.spread(root.dual)) if is_smaller else root

        rough = of_model(relaxer.estimate())
        self._rank_sets(relaxer.floats)
        self.control.begin("improving the cover")
        self.search = BranchSearch(self.model, rough._replace(covers=[*rough.covers, *starts]))
        self._improve()
        if self.search.cost > self.search.bound and self.control.seconds_left:
            self.control.begin("solving the LP")
            self.search.strengthen(of_model(self._root(relaxer)))

    def _relaxer_of(self, model: Instance) -> LpRelaxer:
        rounding = partial(round_separable, self.model, self.separation)
        floats = FloatModel(model, self.greedy, self.control)
        return LpRelaxer(floats, rounding if self.goal.ratio > 1 else None)

    def _root(self, relaxer: LpRelaxer) -> Relaxation:
        root = relaxer.relax(_NOTHING, _NOTHING, self.model.cost(self.greedy), in_full=True)
        self._rank_sets(relaxer.floats)
        return root

    def _cut(self) -> None:
        search, relaxer, floats = self.search, self.relaxer, self.relaxer.floats

        def take_bound() -> None:
            search.strengthen(relaxer.relax(_NOTHING, _NOTHING, search.enough(self.goal)))

        floats.restrict(_NOTHING, _NOTHING)
        if not floats.run():
            return
        cutter = Cutter(floats, lambda: floats.to_pass(search.enough(self.goal)))
        for _ in cutter.rounds():
            if floats.to_pass(search.bound + search.grid) + 1e-6 < floats.value:
                take_bound()
            if self._is_cover_s_turn():
                self._rank_sets(floats)
                self._improve()
            if not search.is_open(self.goal):
                return
        take_bound()
        if search.is_open(self.goal):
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
        """Local search among the sets that the LP finds promising, for twice as long each time.

        It gets an ever smaller share of the time while it finds nothing.
        """
        model, search = self.model, self.search
        cover, before = search.cover, search.cost
        if not self._wants_cover() or len(model.costs) <= ENUMERABLE_SETS:
            self.due = 10**30
            return
        sets = sorted(cover.union(self.promising[: max(len(model.rows), 5 * len(cover))]))
        part = Twins(model, sets).merged
        start = frozenset(k for k, j in enumerate(sets) if j in cover)
        leaves_some = part.reachable_profit - part.target >= min(part.profits)
        method = cheaper_by_annealing if leaves_some else cheaper_by_weighting
        work = self.effort * min(_WORK_PER_ONE * part.ones, _MOST_WORK)
        floor = search.bound
        if self.goal.of_value is not None:
            floor = search.enough(self.goal) - search.grid
        found = method(part, start, floor, work, self.random, self.control)
        search.offer(frozenset(sets[k] for k in found))
        self.effort *= 2
        self.due = self.due * (1 if search.cost < before else 2) + _PACE * work
