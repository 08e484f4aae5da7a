"""The LP of the whole instance, solved by HiGHS."""

from partialcover_reference.instance import Cover

from .. import tuning
from ..floats.highs import run_to_optimum
from ..floats.scaled_cover import ScaledCover
from ..state import Search, TargetSearch


def may_be_quick(search: Search) -> bool:
    return search.has_gap() and not search.has_many_elements()


def if_quick(search: Search) -> None:
    """Solve the LP, but give up once it has had its share of the time."""
    control = search.control
    with control.allowing(control.seconds_with_grace * tuning.LP_TIME_SHARE):
        run(search)


def is_wanted(search: Search) -> bool:
    """Cuts and branching need the LP itself. For a cover, an estimate that is near it will do."""
    is_needed = isinstance(search, TargetSearch) and search.is_open()
    is_of_use = search.wants_cover() and not search.is_near_lp
    return (is_needed or is_of_use) and not search.has_lp and search.control.seconds_left > 0


def run(search: Search) -> None:
    if isinstance(search, TargetSearch):
        root = search.lp.relax(Cover(), Cover(), None, search.value)
        search.has_lp, search.promising = root.basis is not None, search.lp.floats.promising_sets()
        search.adopt(root)
        return
    scaled = ScaledCover(search.instance, search.cover, search.budget)
    if run_to_optimum(highs := scaled.for_highs(), search.control):
        search.has_lp, solution = True, highs.getSolution()
        *y, side = solution.row_dual
        relaxation, search.promising = scaled.relaxation(solution.col_value, y, -side, 2**40)
        search.adopt(relaxation)
