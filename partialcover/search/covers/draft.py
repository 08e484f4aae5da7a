"""A cover that is changed one set at a time, with its cost and profit kept in exact integers."""

from collections.abc import Callable, Iterable, Iterator
from heapq import heapify, heappop, heappush
from itertools import count
from math import inf, log
from operator import itemgetter

from partialcover_reference.instance import Instance

from .. import tuning


class WorkingCover:
    """The `chosen` sets, with the number of `times` that each element is covered.

    Once `is_late` says so, it no longer looks for the best set to add, or for sets to drop.
    """

    def __init__(
        self, instance: Instance, cover: Iterable[int], is_late: Callable[[], bool] = bool
    ) -> None:
        self.is_late = is_late
        self.rows, self.columns = instance.rows, instance.columns
        self.costs, self.profits = instance.scaled_costs.whole, instance.scaled_profits.whole
        self.chosen: set[int] = set()
        self.times = [0] * len(instance.rows)
        self.cost = self.profit = 0
        for j in cover:
            self.add(j)

    def add(self, j: int) -> None:
        self.profit += self.gain(j)
        self.cost += self.costs[j]
        self.chosen.add(j)
        for i in self.columns[j]:
            self.times[i] += 1

    def drop(self, j: int) -> None:
        self.profit -= self.loss(j)
        self.cost -= self.costs[j]
        self.chosen.remove(j)
        for i in self.columns[j]:
            self.times[i] -= 1

    def restore(self, cover: set[int]) -> None:
        """Add and drop sets until the chosen ones are these."""
        for j in self.chosen - cover:
            self.drop(j)
        for j in cover - self.chosen:
            self.add(j)

    def gain(self, j: int) -> int:
        """The profit that adding set j would bring."""
        profits, times = self.profits, self.times
        return sum([profits[i] for i in self.columns[j] if not times[i]])

    def loss(self, j: int) -> int:
        """The profit that dropping the chosen set j would lose."""
        profits, times = self.profits, self.times
        return sum([profits[i] for i in self.columns[j] if times[i] == 1])

    def best_buys(self, useful: Callable[[int], int] = int) -> Iterator[int]:
        """Yield, each time, the set with the least cost for the `useful` part of its gain.

        The caller may add sets between one and the next, but may not drop any.
        """

        def price(j: int, gain: int) -> float:
            return _log(self.costs[j]) - log(useful(gain))

        gains = [0] * len(self.costs)
        for row, profit, times in zip(self.rows, self.profits, self.times, strict=True):
            if not times:
                for j in row:
                    gains[j] += profit
        queue = [(price(j, gain), j) for j, gain in enumerate(gains) if gain]
        heapify(queue)
        for turn in count(1):
            if not queue or (not turn % tuning.STAGE and self.is_late()):
                break
            was, j = heappop(queue)
            if gain := self.gain(j):
                # Prices only rise, so one that has not changed is the lowest.
                if (now := price(j, gain)) > was:
                    heappush(queue, (now, j))
                else:
                    yield j
        queue.sort(key=itemgetter(0))
        yield from filter(self.gain, map(itemgetter(1), queue))

    def prune(self, profit: int) -> None:
        """Drop sets, costliest first, while at least this profit stays covered."""
        costliest_first = sorted(sorted(self.chosen), key=self.costs.__getitem__, reverse=True)
        for turn, j in enumerate(costliest_first, 1):
            if not turn % tuning.STAGE and self.is_late():
                return
            if self.profit - self.loss(j) >= profit:
                self.drop(j)

    def worst_first(self) -> list[int]:
        """The chosen sets, from the one that brings the least profit for its cost."""
        return sorted(self.chosen, key=lambda j: (_log(self.loss(j) + 1) - _log(self.costs[j]), j))


def _log(value: int) -> float:
    """Ratios are compared by logarithms, since that of two long integers may not fit a float."""
    return log(value) if value else -inf
