"""The best known covers of each part, and choosing λ and a cover of the whole from them."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from heapq import nsmallest
from itertools import islice, pairwise, starmap
from typing import Any, NamedTuple

from partialcover.basics.numbers import simplest
from partialcover_checks import Rational
from partialcover_reference.instance import Cover, Instance

from ... import tuning
from ...covers.draft import WorkingCover

_State = tuple[Rational, Rational, Any]
"""A change of cost and of profit, and a chain of the points that make it."""


class ParetoPoint(NamedTuple):
    """A cover of one part, with its cost and its profit."""

    cost: Rational
    profit: Rational
    cover: Cover


class ParetoFront:
    """The cheapest cover known for each profit of one part."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self._explored = instance, set[Cover]()
        self._points: dict[Rational, ParetoPoint] = {}
        self.hull: list[ParetoPoint] = []
        """The corners of their lower convex hull, by rising profit."""
        everything = WorkingCover(instance, range(len(instance.costs)))
        everything.prune(everything.profit)
        self.learn(frozenset(j for j, cost in enumerate(instance.costs) if not cost))
        self.learn(frozenset(everything.chosen))

    @property
    def points(self) -> list[ParetoPoint]:
        return list(self._points.values())

    def best_at(self, multiplier: Rational) -> ParetoPoint:
        """The known cover with the least cost − λ × profit."""
        return min(self.hull, key=lambda point: point.cost - multiplier * point.profit)

    def around(self, multiplier: Fraction) -> list[tuple[Fraction, Rational]]:
        """The hull's slopes on either side of λ, with the weights that make λ their average.

        Past the last slope no more profit can be had, so that slope alone is given.
        """
        slopes = [Fraction(0), *starmap(_slope, pairwise(self.hull))]
        place = bisect_right(slopes, multiplier)
        low = slopes[place - 1]
        if low == multiplier or place == len(slopes):
            return [(low, 1)]
        share = (multiplier - low) / (slopes[place] - low)
        return [(low, 1 - share), (slopes[place], share)]

    def learn(self, cover: Cover) -> bool:
        """Record a cover and those a few greedy steps from it. Returns whether the hull changed."""
        if cover in self._explored:
            return False
        self._explored.add(cover)
        cost_scale, profit_scale = (
            self.instance.scaled_costs.scale,
            self.instance.scaled_profits.scale,
        )
        for draft in self._neighbours(cover):
            cost = simplest(Fraction(draft.cost, cost_scale))
            profit = simplest(Fraction(draft.profit, profit_scale))
            if profit not in self._points or cost < self._points[profit].cost:
                self._points[profit] = ParetoPoint(cost, profit, frozenset(draft.chosen))
        before, self.hull = self.hull, _lower_hull(self.points)
        return self.hull != before

    def _neighbours(self, cover: Cover) -> Iterator[WorkingCover]:
        yield (draft := WorkingCover(self.instance, cover))
        for j in islice(draft.best_buys(), tuning.NEARBY_STEPS):
            draft.add(j)
            yield draft
        draft.restore(set(cover))
        for _ in range(min(tuning.NEARBY_STEPS, len(cover))):
            draft.drop(draft.worst_first()[0])
            yield draft


def crossing(
    fronts: Sequence[ParetoFront], needed: Fraction
) -> tuple[Fraction, list[ParetoPoint], list[ParetoPoint]]:
    """The λ at which the parts' best covers reach this profit, with those just below and at it."""
    chosen, multiplier = [front.hull[0] for front in fronts], Fraction(0)
    profit, last = sum(point.profit for point in chosen), (0, chosen[0])
    rises = [
        (_slope(low, high), k, high)
        for k, front in enumerate(fronts)
        for low, high in pairwise(front.hull)
    ]
    for slope, k, high in sorted(rises, key=lambda rise: rise[:2]):
        if profit >= needed:
            break
        profit, multiplier, last = profit + high.profit - chosen[k].profit, slope, (k, chosen[k])
        chosen[k] = high
    k, low = last
    return multiplier, [*chosen[:k], low, *chosen[k + 1 :]] if profit > needed else chosen, chosen


def cheapest_choice(fronts: Sequence[ParetoFront], needed: Fraction) -> list[ParetoPoint]:
    """One known cover for each part, so that together they reach this profit at the least cost.

    That is a multiple-choice knapsack. It is solved by dynamic programming over changes to the
    choice at the crossing, with a limit on the number of states.
    """
    multiplier, _, chosen = crossing(fronts, needed)
    short = simplest(needed - sum(point.profit for point in chosen))
    top, bottom = multiplier.as_integer_ratio()
    states: list[_State] = [(0, 0, None)]
    best = states[0]

    def promise(state: _State) -> tuple[Rational, Rational]:
        return bottom * state[0] - top * state[1], max(state[1] - short, short - state[1])

    for k, front in enumerate(fronts):
        changes = [
            (point.cost - chosen[k].cost, point.profit - chosen[k].profit, point)
            for point in front.points
        ]
        # What a change loses at λ must be won back from the excess over the profit needed.
        allowed = bottom * best[0] - top * short
        changes = [change for change in changes if promise(change)[0] <= allowed]
        merged = [
            (cost + more_cost, profit + more_profit, (k, point, chain))
            for more_cost, more_profit, point in changes
            for cost, profit, chain in states
        ]
        states = []
        for state in sorted(merged, key=lambda state: (state[0], -state[1])):
            if not states or state[1] > states[-1][1]:
                states.append(state)
        best = min([best, *(s for s in states if s[1] >= short)], key=lambda s: (s[0], -s[1]))
        states = nsmallest(tuning.KNAPSACK_STATES, states, key=promise)
    chain = best[2]
    while chain:
        k, chosen[k], chain = chain
    return chosen


def _lower_hull(points: list[ParetoPoint]) -> list[ParetoPoint]:
    hull: list[ParetoPoint] = []
    for point in sorted(points, key=lambda point: point.profit):
        while hull and point.cost <= hull[-1].cost:
            hull.pop()
        while hull[1:] and _slope(hull[-2], hull[-1]) > _slope(hull[-1], point):
            hull.pop()
        hull.append(point)
    return hull


def _slope(low: ParetoPoint, high: ParetoPoint) -> Fraction:
    return Fraction(high.cost - low.cost, high.profit - low.profit)
