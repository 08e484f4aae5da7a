"""A large instance whose cover is small: search among only the most promising sets.

So few sets tell few elements apart. Once twins are merged, what is left is a small instance.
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
    return search.cover.union(search.promising[: tuning.CORE_SHARE * len(search.cover)])


def is_small(core: local_search.Core, whole: Instance) -> bool:
    """If not, its LP is hardly quicker than the whole one."""
    return len(core.model.rows) <= min(tuning.CORE_ROWS, len(whole.rows) / tuning.CORE_SHRINKAGE)


def run(search: TargetSearch, solve: Callable[[TargetSearch], None]) -> None:
    core = local_search.Core.of(search.model, search.cover, sets_of(search))
    if not is_small(core, search.model):
        return
    control = search.control.share(tuning.LP_TIME_SHARE, with_grace=True)
    inner = TargetSearch(core.model, Goal(1), Setting(control, Timekeeper(control)))
    inner.offer(core.start)
    solve(inner)
    search.offer(core.in_whole(inner.cover))
