"""A few splits on a large instance whose cover is small, to raise a bound that is far too low.

The whole LP would be too slow for that. So each case is solved on a core of promising sets, among
which most elements are twins. Its dual is spread over all the elements, and the sets whose dual
constraints that breaks join the core.
"""

from fractions import Fraction

import numpy as np

from partialcover.problems.goal import Goal
from partialcover_checks import Dual
from partialcover_reference.instance import Cover

from .. import tuning
from ..covers import core
from ..covers.local_search import Core
from ..floats.cover_lp import CoverLp
from ..floats.scaled_cover import Floats, ScaledCover
from ..proofs.relaxation import Relaxation, can_reach
from ..proofs.tree import Case
from ..state import Setting, TargetSearch
from ..timekeeping import Timekeeper
from . import branching


def is_wanted(search: TargetSearch) -> bool:
    is_wide = search.value > search.bound * tuning.NARROW_GAP
    return is_wide and core.is_wanted(search) and search.control.seconds_left > 0


def run(search: TargetSearch) -> None:
    control = search.control.share(tuning.LP_TIME_SHARE)
    setting = Setting(control, Timekeeper(control, None, search.setting.timekeeper.per_split))
    near = TargetSearch(search.instance, Goal(tuning.NARROW_GAP), setting)
    near.offer(search.cover)
    relaxer = _CoreRelaxer(near, core.sets_of(search))
    near.adopt(root := relaxer.relax(Cover(), Cover(), search.bound, near.enough))
    for splits_left in reversed(range(tuning.NARROWING_SPLITS if root.fractional else 0)):
        case = near.tree.weakest
        branching.by(near, relaxer, 1)
        if not _gains(case, splits_left, search.bound):
            break
    search.adopt(near.root)
    search.keep(near.tree)
    search.offer(near.cover)


def _gains(case: Case, splits_left: int, known: Fraction) -> bool:
    """Whether more splits like this one would lift its weaker half past the known bound."""
    if case.split is None:
        return False
    now = min(half.relaxation.bound for half in case.split[1])
    return now + (now - case.relaxation.bound) * splits_left > known


class _CoreRelaxer:
    """Solves each case by column generation on the core."""

    def __init__(self, search: TargetSearch, sets: Cover) -> None:
        self.search, self.instance = search, search.instance
        self.scaled = ScaledCover(search.instance, search.cover, search.budget)
        self._take(sets)

    def relax(self, taken: Cover, dropped: Cover, known: Fraction, enough: Fraction) -> Relaxation:
        scaled, y, x = self.scaled, np.zeros(self.scaled.elements), dict[int, float]()
        for _ in range(tuning.PRICING_ROUNDS):
            if not self._solves(taken, dropped):
                break
            y, x = self._spread_duals(), self._chosen()
            excess = scaled.loads(y)[scaled.elements :] / np.maximum(scaled.costs, 1e-9) - 1
            excess[[*self.core.sets]] = 0
            worst = np.argsort(-excess, kind="stable")[: len(self.core.sets)].tolist()
            if not (wanted := [j for j in worst if excess[j] > tuning.ESTIMATE_GAP]):
                break
            self._take(Cover([*self.core.sets, *wanted]))
        if not y.any():
            return Relaxation(Dual(0, {}), self.instance.cost(taken), {}, [])
        dual, bound = scaled.exact_dual(self.instance, taken, dropped, y, tuning.ESTIMATE_PARTS)
        return Relaxation(dual, bound, {j: v for j, v in x.items() if v < 1}, [Cover(x)])

    def choose(self, taken: Cover, dropped: Cover, case: Relaxation, enough: Fraction) -> int:
        """The set whose cost times x(1 − x) is greatest."""
        x = case.fractional
        return max(x, key=lambda j: self.scaled.costs[j] * x[j] * (1 - x[j]))

    def _take(self, sets: Cover) -> None:
        self.core = Core.of(self.instance, self.search.cover & sets, sets)
        self.floats = CoverLp(self.core.instance, self.core.start, self.search.control, [])

    def _solves(self, taken: Cover, dropped: Cover) -> bool:
        floats, decided = self.floats, taken | dropped
        if not core.is_small(self.core, self.instance) or not decided.issubset(self.core.sets):
            return False
        floats.restrict(self.core.in_core(taken), self.core.in_core(dropped))
        return can_reach(self.core.instance, floats.dropped) and floats.run()

    def _chosen(self) -> dict[int, float]:
        whole, fractional = self.floats.chosen_sets()
        return {self.core.sets[k]: x for k, x in (dict.fromkeys(whole, 1.0) | fractional).items()}

    def _spread_duals(self) -> Floats:
        """Divide the dual of each group of twins by profit. An element out of reach gets λp."""
        floats, scaled, groups = self.floats, self.scaled, self.core.twins.groups
        duals = np.array(floats.highs.getSolution().row_dual)
        duals *= float(floats.cost_unit / scaled.cost_unit)
        spare = max(float(floats.budget / scaled.profit_unit), 1e-9)
        y = -duals[floats.elements] / spare * scaled.profits
        for k in set(range(floats.elements)) - floats.lost:
            group = list(groups[k]) if groups else [k]
            y[group] = duals[k] * scaled.profits[group] / max(scaled.profits[group].sum(), 1e-300)
        return np.asarray(np.maximum(y, 0), float)
