"""Take the sets that the LP likes best, and solve it again, until it has chosen a cover."""

from partialcover_reference.instance import Cover

from .. import tuning
from ..state import TargetSearch
from . import local_search


def is_wanted(search: TargetSearch) -> bool:
    return search.has_lp and search.wants_cover()


def run(search: TargetSearch, taken: Cover = frozenset(), dropped: Cover = frozenset()) -> None:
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
    """From a case of the tree, and then by local search, if the LP has had its share of work."""
    if local_search.is_due(search):
        run(search, taken, dropped)
        local_search.run(search)
