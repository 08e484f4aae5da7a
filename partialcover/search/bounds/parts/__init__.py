"""Bounds that add up over independent parts, where one tree would multiply the parts' trees.

This is the paper's Lagrangian relaxation. Once the target's row is moved into the objective with a
multiplier λ, no row joins one connected component of the matrix to another. A *part* is a component
that is not totally balanced. A lemma proves each part's prize-collecting optimum, and Kolen's dual
that of the other components. Their sum less λ(p(U) - P) bounds the whole.
"""

from partialcover_reference.instance import Cover

from ... import tuning
from ...proofs.relaxation import Relaxation, can_reach
from ...proofs.tree import BranchTree
from ...state import TargetSearch
from .lemma import Solve
from .pricing import LagrangianBound, LemmaPlaces
from .splitting import falls_apart, linking_sets, reduced_costs


def is_wanted(search: TargetSearch) -> bool:
    is_of_use = not (search.has_tried_parts or search.has_few_sets() or search.is_at_paper_ratio())
    return is_of_use and search.wants_proof()


def is_wanted_first(search: TargetSearch) -> bool:
    """Whether to try parts before cuts.

    Cuts are quicker on very small parts, and often on parts that some sets still join.
    """
    is_promising = is_wanted(search) and search.has_wide_gap()
    return is_promising and falls_apart(search.instance, search.root.dual.multiplier)


def can_wait(search: TargetSearch) -> bool:
    return is_wanted(search) and not search.has_wide_gap()


def run(search: TargetSearch, solve: Solve) -> None:
    """Branch on the sets that join the parts, and then on those that λ leaves undecided."""
    instance, root, control = search.instance, search.root, search.control
    joining = linking_sets(instance, root.dual, search.enough - instance.cost_grid - root.bound)
    if joining is None:
        return
    search.has_tried_parts, reduced, places = (
        True,
        reduced_costs(instance, root.dual),
        LemmaPlaces(),
    )

    def relaxed(taken: Cover, dropped: Cover, wider: Relaxation) -> Relaxation:
        bound = root.bound + sum(reduced[j] for j in taken)
        by_root = Relaxation(root.dual, bound, {}, wider.covers)
        depth = len(taken | dropped) - len(joining)
        if depth < 0 or bound > search.enough - instance.cost_grid:
            return by_root
        pricing = LagrangianBound(search, taken, dropped, solve, places, is_one_of_many=depth > 0)
        return pricing.best([search.cover, *wider.covers]).or_else(by_root)

    with control.allowing(control.seconds_left * tuning.PARTS_TIME_SHARE):
        tree = BranchTree(relaxed(Cover(), Cover(), root._replace(covers=[])), instance.cost_grid)
        while tree.bound < search.enough <= search.value and control.seconds_left:
            case = tree.weakest
            taken, dropped, wider = case.taken, case.dropped, case.relaxation
            undecided = sorted(wider.fractional, key=lambda j: (-instance.costs[j], j))
            if not (sets := joining[len(taken | dropped) :] or undecided):
                break
            j = sets[0]
            with_j, without_j = relaxed(taken | {j}, dropped, wider), None
            if can_reach(instance, dropped | {j}):
                without_j = relaxed(taken, dropped | {j}, wider)
            tree.split(j, with_j, without_j)
    search.keep(tree)
