"""A local search that drops each set in turn, and repairs the cover greedily without it."""

from .. import tuning
from ..state import Search
from .draft import WorkingCover


def run(search: Search) -> None:
    if not (turns := _work_for(search) // (search.instance.ones + 1)):
        return
    draft = WorkingCover(search.instance, search.cover)
    untried = draft.worst_first()[::-1]
    for _ in range(turns):
        if not untried or search.is_late():
            break
        j, rank, before = untried.pop(), search.rank(draft), set(draft.chosen)
        draft.drop(j)
        search.finish(draft, banned=j)
        if search.rank(draft) < rank:
            untried = draft.worst_first()[::-1]
        else:
            draft.restore(before)
    search.offer(frozenset(draft.chosen))


def _work_for(search: Search) -> int:
    """The work that the gap is worth, counted in entries of the matrix."""
    if search.budget is None:
        return tuning.EXCHANGE_WORK if search.value > search.bound * tuning.NEAR_ENOUGH else 0
    return tuning.BUDGET_EXCHANGE_WORK if search.value < search.bound else 0
