"""A large instance whose cover is small: search among only the most promising sets.

So few sets tell few elements apart. Once twins are merged, what is left is a small instance.
"""

from collections.abc import Callable

from partialcover.problems.question import Goal
from partialcover_reference.instance import Cover

from .. import tuning
from ..state import Setting, TargetSearch
from ..timekeeping import Timekeeper
from . import local_search


def is_wanted(search: TargetSearch) -> bool:
    is_small = tuning.CORE_SHARE * len(search.cover) <= tuning.CORE_SETS
    return is_small and not search.has_lp and local_search.is_wanted(search)


def sets_of(search: TargetSearch) -> Cover:
    return search.cover.union(search.promising[: tuning.CORE_SHARE * len(search.cover)])


def run(search: TargetSearch, solve: Callable[[TargetSearch], None]) -> None:
    core = local_search.Core.of(search.model, search.cover, sets_of(search))
    control = search.control.share(tuning.LP_TIME_SHARE, at_least=tuning.GRACE_SECONDS)
    inner = TargetSearch(core.model, Goal(1), Setting(control, Timekeeper(control)))
    inner.offer(core.start)
    if len(core.model.rows) <= tuning.CORE_ROWS:
        solve(inner)
        search.offer(core.in_whole(inner.cover))
