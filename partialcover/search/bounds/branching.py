"""Branch and bound, weakest case first."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from partialcover.basics.numbers import approximate
from partialcover_checks import Dual
from partialcover_checks.certificate import claimed
from partialcover_reference.instance import Cover

from .. import tuning
from ..proofs.relaxation import Relaxation, Relaxer, out_of_reach, spare_profit
from ..proofs.tree import Case
from ..state import TargetSearch
from .kolen import KolenRelaxer

_FLOAT_SIGHT = 1 - Fraction(1, 10**12)


def by_kolen(search: TargetSearch) -> None:
    for _ in splits(search, KolenRelaxer(search.model)):
        pass


def by_lp(search: TargetSearch, meanwhile: Callable[[TargetSearch, Cover, Cover], None]) -> None:
    for case in splits(search, search.lp):
        meanwhile(search, case.taken, case.dropped)


def splits(search: TargetSearch, relaxer: Relaxer) -> Iterator[Case]:
    """Each case as it is split, until the goal is settled, time is up, or the LP is no help."""
    model, tree, control, blind, entries = search.model, search.tree, search.control, 0, 0
    while search.is_open():
        if control.seconds_left <= entries / 2 * tuning.CHECK_SECONDS_PER_ENTRY:
            return
        if blind > tuning.BLIND_SPLITS and not search.has_few_sets():
            return
        cost, bound = approximate(search.value), approximate(search.bound)
        control.report(f"cost {cost}, bound {bound}, {tree.size} nodes")
        enough, case = search.enough, tree.pop_weakest()
        blind += not case.relaxation.fractional or case.bound > enough * _FLOAT_SIGHT
        j = _choice(search, relaxer, case, enough)
        halves = [(case.taken | {j}, case.dropped)]
        if spare_profit(model, out_of_reach(model, case.dropped | {j})) >= 0:
            halves.append((case.taken, case.dropped | {j}))
        relaxations = [_relaxed(search, relaxer, case, *half, enough) for half in halves]
        opened = [tree.open(*half, each) for half, each in zip(halves, relaxations, strict=True)]
        case.split = j, opened[0], opened[1] if opened[1:] else None
        for half in opened:
            dual = half.relaxation.dual
            entries += model.ones + 20 * len(dual.y) + 200 * len(dual.u)
            if half.bound < search.value:
                search.offer(*half.relaxation.covers)
        yield case


def _choice(search: TargetSearch, relaxer: Relaxer, case: Case, enough: Fraction) -> int:
    """Branching on cost alone is what bounds the tree at the paper's ratios.

    The relaxer's choice gives smaller trees on the way to an optimum.
    """
    model, x, ratio = search.model, case.relaxation.fractional, claimed(search.goal).ratio

    def by_cost(j: int) -> tuple[int, int]:
        return model.scaled_costs.whole[j], j

    if not x:
        # The floats see nothing to branch on. Any free set makes progress.
        liked = set[int]().union(*case.relaxation.covers)
        free = {j for j, members in enumerate(model.columns) if members} - case.taken - case.dropped
        return max(liked & free or free, key=by_cost)
    if 1 < ratio >= (search.separation.rho if search.separation else 1):
        return max(x, key=by_cost)
    return relaxer.choose(case.taken, case.dropped, case.relaxation, enough)


def _relaxed(
    search: TargetSearch,
    relaxer: Relaxer,
    parent: Case,
    taken: Cover,
    dropped: Cover,
    enough: Fraction,
) -> Relaxation:
    model, cost = search.model, search.model.cost(taken)
    if cost >= enough or model.profit(taken) >= model.target:
        relaxation = Relaxation(Dual(0, {}), cost, {}, [taken])
    else:
        relaxation = relaxer.relax(taken, dropped, parent.bound, enough)
    return relaxation.or_else(parent.relaxation)
