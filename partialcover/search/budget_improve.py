"""Cheap ways to bring a cover within a budget and to raise its profit, in integers."""

from fractions import Fraction

from partialcover_reference.instance import Cover, Instance

from .draft import Draft

_EXCHANGE_WORK = 1_000_000


def fitted(model: Instance, start: Cover, budget: Fraction) -> Cover:
    """A cover within the budget, in which every set is needed for its profit."""
    draft, limit = Draft(model, start), _limit(model, budget)
    while draft.cost > limit:
        # Dropping a set makes others worth more, so they are ranked again, though not each time.
        worst, enough = draft.worst_first(), (draft.cost + 3 * limit) // 4
        for j in worst:
            if draft.cost > enough:
                draft.drop(j)
    _spend(draft, limit)
    return frozenset(draft.chosen)


def exchanged_within(model: Instance, cover: Cover, budget: Fraction) -> Cover:
    """Try to replace each set in turn by others, within a fixed amount of work."""
    draft, limit = Draft(model, cover), _limit(model, budget)
    untried = draft.worst_first()[::-1]
    for _ in range(_EXCHANGE_WORK // (model.ones + 1)):
        if not untried:
            break
        j, profit, before = untried.pop(), draft.profit, set(draft.chosen)
        draft.drop(j)
        _spend(draft, limit, banned=j)
        if draft.profit > profit:
            untried = draft.worst_first()[::-1]
        else:
            draft.restore(before)
    return frozenset(draft.chosen)


def _limit(model: Instance, budget: Fraction) -> int:
    return budget * model.scaled_costs.scale // 1


def _spend(draft: Draft, limit: int, banned: int = -1) -> None:
    """Add the set with the best price of those that fit, until none does."""
    draft.prune(draft.profit)
    cheapest = min(draft.costs, default=0)
    for j in draft.best_buys():
        if j != banned and draft.cost + draft.costs[j] <= limit:
            draft.add(j)
        if draft.cost + cheapest > limit:
            break
    draft.prune(draft.profit)
