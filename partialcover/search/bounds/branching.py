"""Branch and bound on sets. The case with the weakest bound is always the next to be split."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache, partial
from itertools import islice

from partialcover.basics.numbers import approximate
from partialcover_checks import Dual
from partialcover_reference.instance import Cover

from .. import tuning
from ..proofs.relaxation import Relaxation, Relaxer, can_reach
from ..proofs.tree import Case
from ..state import TargetSearch
from .kolen import KolenRelaxer

Meanwhile = Callable[[TargetSearch, Cover, Cover], None]


def by(
    search: TargetSearch,
    relaxer: Relaxer,
    most_splits: int | None = None,
    meanwhile: Meanwhile | None = None,
) -> None:
    """Branch with this relaxer, and call `meanwhile` with each case once it has been split."""
    for case in islice(_splits(search, relaxer), most_splits):
        if meanwhile:
            meanwhile(search, case.taken, case.dropped)


def by_kolen(search: TargetSearch) -> None:
    by(search, KolenRelaxer(search.instance, search.control))


def by_lp(search: TargetSearch, meanwhile: Meanwhile) -> None:
    by(search, search.lp, meanwhile=meanwhile)


def briefly(search: TargetSearch, meanwhile: Meanwhile | None = None) -> None:
    """A limited number of splits, which are tried before a costlier technique."""
    by(search, search.lp, tuning.BRIEF_SPLITS, meanwhile)


def before_mip(search: TargetSearch) -> None:
    """A very few splits, which often spare the call to HiGHS's MIP."""
    by(search, search.lp, tuning.SPLITS_BEFORE_MIP)


def may_be_brief(search: TargetSearch) -> bool:
    """Whether this is a part so small that a short tree will probably prove it."""
    return search.wants_proof() and search.setting.first_penalty <= tuning.BRIEF_SETS


def _splits(search: TargetSearch, relaxer: Relaxer) -> Iterator[Case]:
    """Split cases, and yield each, until the goal is settled or time or precision runs out."""
    tree, blind, if_taken = search.tree, 0, cache(partial(_bound_if_taken, search))
    while search.is_open() and search.has_time_to_split():
        cost, bound = approximate(search.value), approximate(search.bound)
        search.control.report(f"cost {cost}, bound {bound}, {2 * tree.splits + 1} nodes")
        enough, case = search.enough, tree.weakest
        blind += not case.relaxation.fractional or case.bound > enough * tuning.FLOAT_SIGHT
        if blind > tuning.BLIND_SPLITS and not search.has_few_sets():
            return
        if _narrow(search, relaxer, case, enough, if_taken):
            yield case
            continue
        if (j := _choice(search, relaxer, case, enough)) is None:
            return
        with_j = _relaxed(search, relaxer, case.taken | {j}, case.dropped, case.bound, enough)
        without_j = None
        if can_reach(search.instance, case.dropped | {j}):
            without_j = _relaxed(
                search, relaxer, case.taken, case.dropped | {j}, case.bound, enough
            )
        for half in tree.split(j, with_j, without_j):
            if half.bound < search.value:
                search.offer(*half.relaxation.covers)
        yield case


def _narrow(
    search: TargetSearch,
    relaxer: Relaxer,
    case: Case,
    enough: Fraction,
    if_taken: Callable[[int], Fraction],
) -> bool:
    """Drop from this case the sets that the root's reduced costs rule out. True if any were.

    Each such set needs a leaf of its own, so a set is ruled out only once some case's LP uses it.
    That is common where a cover falls just short of the target, and the LP adds a sliver of one set
    after another.
    """
    tree, instance, top = search.tree, search.instance, search.tree.top.relaxation
    if search.is_at_paper_ratio():
        return False
    nearly = enough - instance.cost_grid
    used = [j for j in case.relaxation.fractional if j < search.setting.first_penalty]
    for j in used:
        is_new = j not in tree.split_on and j not in tree.ruled_out
        if is_new and if_taken(j) > nearly:
            tree.rule_out(j, Relaxation(top.dual, if_taken(j), {}, []))
    gone = tree.ruled_out.keys() - case.dropped
    if not gone or (used and gone.isdisjoint(used)):
        return False
    dropped, without = case.dropped | gone, None
    if can_reach(instance, dropped):
        without = _relaxed(search, relaxer, case.taken, dropped, case.bound, enough)
    for half in tree.narrow(without):
        if half.bound < search.value:
            search.offer(*half.relaxation.covers)
    return True


def _bound_if_taken(search: TargetSearch, j: int) -> Fraction:
    """The bound that the dual at the top of the tree proves, if set j is taken."""
    dual, bound, *_ = search.tree.top.relaxation
    paid = sum(dual.y.get(i, 0) for i in search.instance.columns[j])
    paid += sum(weight * search.cuts[k].x.get(j, 0) for k, weight in dual.u.items())
    return bound + search.instance.costs[j] - paid


def _choice(search: TargetSearch, relaxer: Relaxer, case: Case, enough: Fraction) -> int | None:
    """The set to split this case on, or None if no set is free.

    At the paper's ratios it is the costliest fractional set, which keeps the tree small. Otherwise
    the relaxer chooses, which gives smaller trees on the way to an optimum.
    """
    instance, end = search.instance, search.setting.first_penalty
    x = {j: value for j, value in case.relaxation.fractional.items() if j < end}

    def by_cost(j: int) -> tuple[int, int]:
        return instance.scaled_costs.whole[j], j

    if not x:
        # The floats see nothing to branch on. Any free set makes progress.
        liked = set[int]().union(*case.relaxation.covers)
        free = {j for j, members in enumerate(instance.columns) if members and j < end}
        free -= case.taken | case.dropped
        return max(liked & free or free, key=by_cost, default=None)
    if search.is_at_paper_ratio():
        return max(x, key=by_cost)
    return relaxer.choose(case.taken, case.dropped, case.relaxation._replace(fractional=x), enough)


def _relaxed(
    search: TargetSearch,
    relaxer: Relaxer,
    taken: Cover,
    dropped: Cover,
    known: Fraction,
    enough: Fraction,
) -> Relaxation:
    """The relaxation of a case. No LP is solved if its taken sets alone settle it."""
    instance, cost = search.instance, search.instance.cost(taken)
    if cost >= enough or instance.profit(taken) >= instance.target:
        return Relaxation(Dual(0, {}), cost, {}, [taken])
    return relaxer.relax(taken, dropped, known, enough)
