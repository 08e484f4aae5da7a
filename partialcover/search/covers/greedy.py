"""The first cover: the greedy one, or one made in a single pass if time is short."""

from math import inf, log

from partialcover_reference.instance import Cover

from .. import tuning
from ..state import Search, TargetSearch


def is_needed(search: Search) -> bool:
    """Whether there is no cover yet, because time ran out before any step had offered one."""
    return not search.has_cover()


def run(search: Search) -> None:
    is_hasty = not search.has_cover() and not search.has_time_for(tuning.GREEDY_PASSES)
    if is_hasty and isinstance(search, TargetSearch):
        search.take(_in_one_pass(search))
    else:
        search.offer(Cover())


def _in_one_pass(search: TargetSearch) -> Cover:
    """Take sets in the order of their cost for their size, until the target is reached."""
    instance = search.instance
    columns, profit_of = instance.columns, instance.scaled_profits.whole.__getitem__
    prices = [
        log(cost) - log(len(members)) if cost and members else -inf
        for cost, members in zip(instance.scaled_costs.whole, columns, strict=True)
    ]
    lacking, is_covered, cover = search.needed, bytearray(len(instance.rows)), []
    for j in sorted(range(len(columns)), key=prices.__getitem__):
        if lacking <= 0:
            break
        gain = 0
        for i in columns[j]:
            if not is_covered[i]:
                is_covered[i] = True
                gain += profit_of(i)
        if gain:
            lacking -= gain
            cover.append(j)
    return Cover(cover)
