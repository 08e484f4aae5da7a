"""Replace each set in turn by the greedy choice of others, within a fixed amount of work."""

from ..state import Search
from .draft import WorkingCover


def run(search: Search) -> None:
    aim = search.aim
    if not (turns := aim.exchange_work(search.value, search.bound) // (search.model.ones + 1)):
        return
    draft = WorkingCover(search.model, search.cover)
    untried = draft.worst_first()[::-1]
    for _ in range(turns):
        if not untried or search.is_late():
            break
        j, rank, before = untried.pop(), aim.rank(draft), set(draft.chosen)
        draft.drop(j)
        aim.finish(draft, banned=j)
        if aim.rank(draft) < rank:
            untried = draft.worst_first()[::-1]
        else:
            draft.restore(before)
    search.offer(frozenset(draft.chosen))
