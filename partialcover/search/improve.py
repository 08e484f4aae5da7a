"""Cheap ways to finish a cover and to lower its cost, in integers."""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from math import ceil, inf, log

from partialcover_reference.instance import Cover, Instance

_EXCHANGE_WORK = 2_000_000


class _Draft:
    """A cover with, for each element, the number of its sets that cover it."""

    def __init__(self, model: Instance, cover: Iterable[int]) -> None:
        self.rows, self.columns = model.rows, model.columns
        self.costs, self.profits = model.scaled_costs.whole, model.scaled_profits.whole
        self.chosen: set[int] = set()
        self.times = [0] * len(model.rows)
        self.cost = 0
        self.missing = ceil(model.target * model.scaled_profits.scale)
        for j in cover:
            self.add(j)

    def add(self, j: int) -> None:
        self.missing -= self._profit_covered(j, times=0)
        self.cost += self.costs[j]
        self.chosen.add(j)
        for i in self.columns[j]:
            self.times[i] += 1

    def drop(self, j: int) -> None:
        self.missing += self._profit_covered(j, times=1)
        self.cost -= self.costs[j]
        self.chosen.remove(j)
        for i in self.columns[j]:
            self.times[i] -= 1

    def complete(self, banned: int = -1) -> None:
        """Add the set with the best price until the target is reached, or no set helps."""
        if self.missing <= 0:
            return
        gains = [0] * len(self.costs)
        for row, profit, times in zip(self.rows, self.profits, self.times, strict=True):
            if not times:
                for j in row:
                    gains[j] += profit
        queue = [(self._price(j, gain), j) for j, gain in enumerate(gains) if gain and j != banned]
        heapify(queue)
        while self.missing > 0 and queue:
            price, j = heappop(queue)
            if gain := self._profit_covered(j, times=0):
                # Prices only rise, so one that has not changed is the lowest.
                if (now := self._price(j, gain)) > price:
                    heappush(queue, (now, j))
                else:
                    self.add(j)

    def prune(self) -> None:
        """Drop sets, costliest first, while the target stays reached."""
        for j in sorted(self.chosen, key=lambda j: (-self.costs[j], j)):
            if self._profit_covered(j, times=1) <= -self.missing:
                self.drop(j)

    def worst_first(self) -> list[int]:
        def worth(j: int) -> tuple[float, int]:
            return _log(self._profit_covered(j, times=1) + 1) - _log(self.costs[j]), j

        return sorted(self.chosen, key=worth)

    def _price(self, j: int, gain: int) -> float:
        return _log(self.costs[j]) - log(min(gain, self.missing))

    def _profit_covered(self, j: int, times: int) -> int:
        """Of the elements of set j that are covered exactly this many times."""
        profits, counts = self.profits, self.times
        return sum([profits[i] for i in self.columns[j] if counts[i] == times])


def finished(model: Instance, start: Cover) -> Cover:
    """A cover that reaches the target with no redundant set. The target must be reachable."""
    draft = _Draft(model, start)
    draft.complete()
    draft.prune()
    return frozenset(draft.chosen)


def exchanged(model: Instance, cover: Cover) -> Cover:
    """Try to replace each set in turn by others, within a fixed amount of work."""
    draft = _Draft(model, cover)
    untried = draft.worst_first()[::-1]
    for _ in range(_EXCHANGE_WORK // (model.ones + 1)):
        if not untried:
            break
        j, cost, before = untried.pop(), draft.cost, set(draft.chosen)
        draft.drop(j)
        draft.complete(banned=j)
        draft.prune()
        if draft.missing <= 0 and draft.cost < cost:
            untried = draft.worst_first()[::-1]
        else:
            for k in draft.chosen - before:
                draft.drop(k)
            for k in before - draft.chosen:
                draft.add(k)
    return frozenset(draft.chosen)


def _log(value: int) -> float:
    """Logarithms, because the ratio of two long integers may not fit a float."""
    return log(value) if value else -inf
