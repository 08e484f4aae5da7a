"""Partial Cover from any α-LMP algorithm, used as a black box.

This is the scheme of J. Könemann, O. Parekh and D. Segev, "A unified approach to approximating
partial covering problems" (ESA 2006). Theorem 3.1 says that its factor 4α/3 cannot be improved.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations

from .instance import Cover, Instance, Rational

Lmp = Callable[[Instance, Fraction], Cover]
"""Given an instance and λ, a cover that meets (2.1). Rows and columns come in their first order."""


def black_box(
    instance: Instance, lmp: Lmp, guesses: int = 0, epsilon: Rational = Fraction(1, 100)
) -> Cover:
    """A cover of cost at most (4/3)·α·(1 + ε)·OPT + c_max. The target must be reachable.

    Trying every choice of the optimum's costliest few sets makes c_max at most OPT / `guesses`.
    """
    if instance.target > instance.reachable_profit:
        raise ValueError(f"the sets cover {instance.reachable_profit}, short of {instance.target}")
    return min(_candidates(instance, lmp, guesses, epsilon), key=instance.cost)


def _candidates(instance: Instance, lmp: Lmp, guesses: int, epsilon: Rational) -> Iterator[Cover]:
    sets, costs = range(len(instance.costs)), instance.costs
    for size in range(guesses + 1):
        for guess in map(frozenset, combinations(sets, size)):
            ceiling = min((costs[j] for j in guess), default=max(costs, default=0))
            free = [j for j in sets if j not in guess and costs[j] <= ceiling]
            rest, _ = instance.remainder(guess, free)
            if rest.reachable_profit >= rest.target:
                coverable = [i for i, row in enumerate(rest.rows) if row]
                rest = rest.select(coverable, range(len(free)), rest.target)
                yield guess | {free[j] for j in _combine(rest, lmp, epsilon)}


def _combine(instance: Instance, lmp: Lmp, epsilon: Rational) -> Cover:
    """Bracket λ, and take the cover that reaches the target or the other one completed from it."""
    below = frozenset(j for j, cost in enumerate(instance.costs) if cost == 0)
    if instance.profit(below) >= instance.target:
        return below
    # At `high`, (2.1) leaves no room for a penalty.
    low, high = Fraction(0), instance.saturating_multiplier * len(instance.costs)
    above = lmp(instance, high)
    while high - low > epsilon * min(filter(None, instance.costs)) / instance.total_profit:
        middle = (low + high) / 2
        cover = lmp(instance, middle)
        if instance.profit(cover) >= instance.target:
            high, above = middle, cover
        else:
            low, below = middle, cover
    return min(above, _completed(instance, below, above), key=instance.cost)


def _completed(instance: Instance, below: Cover, above: Cover) -> Cover:
    """Credit each new element to one set, and add sets by cost per credit."""
    seen, credit = instance.covered(below), {}
    for j in sorted(above - below):
        credit[j] = instance.scaled_profits.total(set(instance.columns[j]) - seen)
        seen.update(instance.columns[j])
    cover = set(below)
    for j in sorted(filter(credit.get, credit), key=lambda j: instance.costs[j] / credit[j]):
        if instance.profit(cover) < instance.target:
            cover.add(j)
    return frozenset(cover)
