"""Simulated annealing, for covers that may leave elements uncovered.

It maximises profit - price × cost, and adjusts the price so that the cost stays near a limit.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import cycle, islice
from math import log, sqrt
from random import Random

from partialcover.basics.control import Control
from partialcover_reference.instance import Cover, Instance, Rational

from .. import tuning
from .walk import FloatAmounts, FloatCover, progress


def cheaper_by_annealing(
    instance: Instance, cover: Cover, floor: Fraction, work: int, random: Random, control: Control
) -> Cover:
    """The cheapest cover found that reaches the target in floats. It stops at a cost of `floor`."""
    annealer = _Annealer(instance, cover, instance.cost(cover) - instance.cost_grid)
    target, grid = annealer.profits.of(instance.target), annealer.costs.of(instance.cost_grid)
    low_enough = annealer.costs.of(floor)
    for cost, profit in annealer.states(work, random, control):
        if profit >= target:
            cover, annealer.limit = frozenset(annealer.walk.chosen), cost - grid
            if cost <= low_enough:
                break
    return cover


def richer_by_annealing(
    instance: Instance,
    cover: Cover,
    budget: Fraction,
    ceiling: Fraction,
    work: int,
    random: Random,
    control: Control,
) -> Cover:
    """The most profitable cover found within the budget in floats. It stops at `ceiling`."""
    annealer = _Annealer(instance, cover, budget)
    best, high_enough = map(annealer.profits.of, (instance.profit(cover), ceiling))
    for _, profit in annealer.states(work, random, control):
        if profit > best:
            cover, best = frozenset(annealer.walk.chosen), profit
            if profit >= high_enough:
                break
    return cover


class _Annealer:
    """One run from a starting cover. The caller may lower `limit`, the cost, as it goes."""

    def __init__(self, instance: Instance, start: Cover, limit: Rational) -> None:
        self.instance, self.start = instance, sorted(start)
        self.costs, self.profits = (
            FloatAmounts(instance.scaled_costs),
            FloatAmounts(instance.scaled_profits),
        )
        self.walk, self.limit = FloatCover(instance, self.profits.values), self.costs.of(limit)

    def states(self, work: int, random: Random, control: Control) -> Iterator[tuple[float, float]]:
        """Anneal, and yield the cost and the profit of each cover that is within the limit."""
        walk, costs, profits = self.walk, self.costs.values, self.profits.values
        columns, times, owner, loss = walk.columns, walk.times, walk.owner, walk.loss
        cost, profit = sum(costs[j] for j in self.start), sum(map(walk.add, self.start))
        sets = [j for j, members in enumerate(columns) if members]
        if not cost or not profit:
            return
        random.shuffle(sets)
        turns, steps = cycle(sets), work * len(sets) // (self.instance.ones + 10 * len(sets))
        # With time for few turns each, the cover must not melt.
        typical = profit / len(self.start) * min(sqrt(steps / len(sets) / tuning.ENOUGH_TURNS), 1)
        yields = sorted(loss[j] / costs[j] for j in self.start if costs[j])
        price = yields[len(yields) // 10] or profit / cost
        drift = min(4 / len(sets), 0.03)  # The price may change by an eighth in one round of turns.
        for done in progress(steps // tuning.STAGE, control):
            temperature = typical * tuning.HOT * (tuning.COLD / tuning.HOT) ** done
            price *= 1 + drift if cost > self.limit else 1 - drift
            for j in islice(turns, tuning.STAGE):
                bar = temperature * log(1 - random.random())
                if j in walk.chosen:
                    if price * costs[j] - loss[j] <= bar:
                        continue
                    profit, cost = profit - walk.drop(j), cost - costs[j]
                else:
                    # Take j, in place of the set that it does most to make needless, if any.
                    gain, relief = 0.0, dict[int, float]()
                    for i in columns[j]:
                        if not (count := times[i]):
                            gain += profits[i]
                        elif count == 1:
                            relief[owner[i]] = relief.get(owner[i], 0.0) + profits[i]
                    saving, replaced = 0.0, -1
                    for other, amount in relief.items():
                        if (amount := amount + price * costs[other] - loss[other]) > saving:
                            saving, replaced = amount, other
                    if gain - price * costs[j] + saving <= bar:
                        continue
                    profit, cost = profit + walk.add(j), cost + costs[j]
                    if replaced >= 0:
                        profit, cost = profit - walk.drop(replaced), cost - costs[replaced]
                if cost <= self.limit:
                    yield cost, profit
