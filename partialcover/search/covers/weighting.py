"""Local search with row weighting (Gao, Yao, Weise and Li, 2015), for covers of every element.

It keeps a choice of sets that is cheaper than the best cover, and so leaves some elements
uncovered. Their weights grow at each step, until it pays to cover them and leave out others.
"""

from fractions import Fraction
from random import Random

from partialcover.basics.control import Control
from partialcover_reference.instance import Cover, Instance

from .. import tuning
from .walk import FloatAmounts, FloatCover, progress


def cheaper_by_weighting(
    instance: Instance, cover: Cover, floor: Fraction, work: int, random: Random, control: Control
) -> Cover:
    """The cheapest cover found of all the coverable elements. It stops at a cost of `floor`."""
    numbers = FloatAmounts(instance.scaled_costs)
    search, best = _Weighting(instance, numbers.values, cover), numbers.of(instance.cost(cover))
    low_enough = numbers.of(floor)
    per_step = (
        150 + 10 * instance.ones // len(instance.costs) + 10 * instance.ones // len(instance.rows)
    )
    for _ in progress(work // per_step // tuning.STAGE, control):
        for _ in range(tuning.STAGE):
            while not search.uncovered:
                cover, best = frozenset(search.walk.chosen), search.cost
                if best <= low_enough or not cover:
                    return cover
                search.drop_below(best, 0, random)
            search.cover_one(random)
            search.drop_below(best, 2, random)
            for i in search.uncovered:
                search.weights[i] += 1
    return cover


class _Weighting:
    """The chosen sets, the elements that they leave uncovered, and every element's weight."""

    def __init__(self, instance: Instance, costs: list[float], start: Cover) -> None:
        self.rows, self.columns, self.costs = instance.rows, instance.columns, costs
        self.per_cost = [1 / (cost + 1e-30) for cost in costs]
        self.weights = [1.0] * len(instance.rows)
        self.walk = FloatCover(instance, self.weights)
        self.queue = sorted(start)
        """The chosen sets, oldest first."""
        for j in self.queue:
            self.walk.add(j)
        self.cost = sum(costs[j] for j in start)
        self.uncovered = [
            i for i, row in enumerate(instance.rows) if row and not self.walk.times[i]
        ]
        self.dropped_at, self.clock = [-9] * len(costs), 0

    def cover_one(self, random: Random) -> None:
        """Add the best set of a random uncovered element, avoiding those just dropped."""
        self.clock += 1
        gains = dict.fromkeys(self.rows[random.choice(self.uncovered)], 0.0)
        for i in self.uncovered:
            for j in gains.keys() & self.rows[i]:
                gains[j] += self.weights[i]
        per_cost, dropped_at, recent = (
            self.per_cost,
            self.dropped_at,
            self.clock - random.randrange(3),
        )
        j = max(
            gains, key=lambda j: (dropped_at[j] < recent, gains[j] * per_cost[j], -dropped_at[j])
        )
        self.walk.add(j)
        self.queue.append(j)
        self.cost += self.costs[j]
        self.uncovered = [i for i in self.uncovered if not self.walk.times[i]]

    def drop_below(self, limit: float, spared: int, random: Random) -> None:
        """Drop the least useful sets until the cost is below the limit. The newest are `spared`."""
        loss, per_cost, times, queue = self.walk.loss, self.per_cost, self.walk.times, self.queue
        while self.cost >= limit and queue:
            candidates = queue[: len(queue) - spared] or queue
            if len(candidates) > 2 * (window := tuning.WINDOW):
                start = random.randrange(len(candidates) - window)
                candidates = candidates[start : start + window] + candidates[-window // 4 :]
            prices = [loss[j] * per_cost[j] for j in candidates]
            j = candidates[prices.index(min(prices))]
            self.walk.drop(j)
            queue.remove(j)
            self.cost -= self.costs[j]
            self.dropped_at[j] = self.clock
            self.uncovered += [i for i in self.columns[j] if not times[i]]
