"""Cheap ways to finish a cover and to lower its cost, in integers."""

from math import ceil

from partialcover_reference.instance import Cover, Instance

from .draft import Draft

_EXCHANGE_WORK = 2_000_000


def finished(model: Instance, start: Cover) -> Cover:
    """A cover that reaches the target with no redundant set. The target must be reachable."""
    draft = Draft(model, start)
    _finish(draft, _target(model))
    return frozenset(draft.chosen)


def exchanged(model: Instance, cover: Cover) -> Cover:
    """Try to replace each set in turn by others, within a fixed amount of work."""
    draft, target = Draft(model, cover), _target(model)
    untried = draft.worst_first()[::-1]
    for _ in range(_EXCHANGE_WORK // (model.ones + 1)):
        if not untried:
            break
        j, cost, before = untried.pop(), draft.cost, set(draft.chosen)
        draft.drop(j)
        _finish(draft, target, banned=j)
        if draft.profit >= target and draft.cost < cost:
            untried = draft.worst_first()[::-1]
        else:
            draft.restore(before)
    return frozenset(draft.chosen)


def _target(model: Instance) -> int:
    return ceil(model.target * model.scaled_profits.scale)


def _finish(draft: Draft, target: int, banned: int = -1) -> None:
    """Add the set with the best price until the target is reached, or no set helps."""
    buys = draft.best_buys(lambda gain: min(gain, target - draft.profit))
    while draft.profit < target and (j := next(buys, None)) is not None:
        if j != banned:
            draft.add(j)
    draft.prune(target)
