"""Costs at which a textbook heuristic is just indifferent between decoys and planted sets.

Each rule is given the planted sets' costs and the profits, and gives every set's cost.
"""

from collections.abc import Callable
from fractions import Fraction

from partialcover_checks import Rational

from .layouts import DecoyLayout

Costs = dict[int, Rational]
Pricing = Callable[[DecoyLayout, Costs, list[int]], Costs]


def at_each_turn(layout: DecoyLayout, planted: Costs, profits: list[int]) -> Costs:
    """For greedy: once the earlier decoys are taken, each has the best planted set's price."""
    costs = dict(planted)
    for decoy in layout.decoys:
        costs[decoy] = at_the_start(layout._replace(decoys=[decoy]), planted, profits)[decoy]
        profits = [p * (decoy not in row) for p, row in zip(profits, layout.rows, strict=True)]
    return costs


def at_the_start(layout: DecoyLayout, planted: Costs, profits: list[int]) -> Costs:
    """For one sort by price: while nothing is covered, each has the best planted set's price."""
    best = max(planted, key=lambda j: layout.gain(j, profits) / planted[j])
    price = Fraction(planted[best], layout.gain(best, profits) or 1)
    return planted | {j: price * layout.gain(j, profits) for j in layout.decoys}


def by_the_set(layout: DecoyLayout, planted: Costs, profits: list[int]) -> Costs:
    """For taking the cheapest set first: each costs as much as a planted set."""
    return planted | dict.fromkeys(layout.decoys, max(planted.values()))


def by_a_dual(layout: DecoyLayout, planted: Costs, profits: list[int]) -> Costs:
    """For primal-dual: a dual on the shared elements pays for all their sets at once."""
    costs: Costs = dict.fromkeys([*planted, *layout.decoys], 0)
    for i, row in enumerate(layout.rows):
        if len(layout.decoys_of(i)) > 1:
            for j in costs.keys() & row:
                costs[j] += max(planted.values())
    return costs
