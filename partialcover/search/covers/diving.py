"""A diving heuristic: fix the sets with the largest LP values, solve again, and repeat."""

from partialcover_reference.instance import Cover

from .. import tuning
from ..state import TargetSearch
from . import local_search


def is_wanted(search: TargetSearch) -> bool:
    return search.has_lp and search.wants_cover()


def run(search: TargetSearch, taken: Cover = frozenset(), dropped: Cover = frozenset()) -> None:
    """Dive from this case, and offer the cover at the end."""
    floats = search.lp.floats
    for rounds_left in range(tuning.DIVE_ROUNDS, 0, -1):
        floats.restrict(taken, dropped)
        if search.has_many_elements() or not floats.run():
            break
        taken, x = floats.chosen_sets()
        best_first = sorted(x, key=lambda j: (-x[j], j))
        if not best_first:
            break
        taken |= set(best_first[: 1 + int(sum(x.values()) / rounds_left)])
    search.offer(taken)


def in_turn(search: TargetSearch, taken: Cover, dropped: Cover) -> None:
    """Dive from a case of the tree, and then search locally, if the LP has had its turn."""
    if local_search.is_due(search):
        run(search, taken, dropped)
        local_search.run(search)
