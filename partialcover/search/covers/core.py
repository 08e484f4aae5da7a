"""A heuristic for a large instance with a small cover: search among the most promising sets alone.

Those sets are the *core*. Most elements are twins with respect to so few sets, so what is left once
twins are merged is a small instance.
"""

from collections.abc import Callable

from partialcover.problems.goal import Goal
from partialcover_reference.instance import Cover, Instance

from .. import tuning
from ..state import Setting, TargetSearch
from ..timekeeping import Timekeeper
from . import local_search


def is_wanted(search: TargetSearch) -> bool:
    is_few = tuning.CORE_SHARE * len(search.cover) <= tuning.CORE_SETS
    return is_few and not search.has_lp and local_search.is_wanted(search)


def sets_of(search: TargetSearch) -> Cover:
    """The best cover's sets, and those that the LP finds most promising."""
    return search.cover.union(search.promising[: tuning.CORE_SHARE * len(search.cover)])


def is_small(core: local_search.Core, whole: Instance) -> bool:
    """Whether the core is small enough for its LP to be much quicker than the whole one."""
    return len(core.instance.rows) <= min(tuning.CORE_ROWS, len(whole.rows) / tuning.CORE_SHRINKAGE)


def run(search: TargetSearch, solve: Callable[[TargetSearch], None]) -> None:
    """Run `solve` on the core, and offer the cover that it finds."""
    core = local_search.Core.of(search.instance, search.cover, sets_of(search))
    if not is_small(core, search.instance):
        return
    control = search.control.share(tuning.LP_TIME_SHARE, with_grace=True)
    inner = TargetSearch(core.instance, Goal(1), Setting(control, Timekeeper(control)))
    inner.offer(core.start)
    solve(inner)
    search.offer(core.in_whole(inner.cover))
