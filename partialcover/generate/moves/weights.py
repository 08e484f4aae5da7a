"""Moves that change numbers alone."""

from random import Random

from partialcover.generate.draft import Item
from partialcover_checks import Rational

from .variant import Variant

_SCALES = (2, 1), (3, 1), (10, 1), (1, 2), (1, 3), (1, 10)
"""Up, to make room for finer differences, or down again."""


def nudged(random: Random, value: Rational) -> int:
    """A whole number after a step of 1, a step of some share of it, or a jump."""
    number = int(value)
    step = random.choice([1, 1 + int(number * random.random() ** 3), number // 2 + 1])
    jumps = [2 * number + 1, random.randint(0, 9)]
    return max(random.choice([number + step, number - step] * 3 + jumps), 0)


def change_amount(variant: Variant) -> None:
    """Changes the target, the budget or λ."""
    variant.needs_new_amount = variant.random.random() < 0.6
    variant.amount = nudged(variant.random, variant.amount)


def change_cost(variant: Variant) -> None:
    _change_weight(variant.random, variant.sets)


def change_profit(variant: Variant) -> None:
    _change_weight(variant.random, variant.elements)


def coarsen_costs(variant: Variant) -> None:
    """Rounds them to a few small numbers, among which ties are many and each step is a long one."""
    top = max([1, *(set_.weight for set_ in variant.sets)])
    scale(variant, variant.sets, min(variant.random.randint(2, 9), top), top)


def widen_the_gap(variant: Variant) -> None:
    """Sets that only the solver chose get dearer, or those that it should have get cheaper."""
    random, (given, best) = variant.random, variant.covers
    sign, names = random.choice([(1, {*given} - {*best}), (-1, {*best} - {*given})])
    sets, share = variant.sets_in(names), random.random() ** 3
    for set_ in random.choice([sets, [random.choice(sets)]]):
        set_.weight = max(set_.weight + sign * (1 + int(set_.weight * share)), 0)


def scale_costs(variant: Variant) -> None:
    scale(variant, variant.sets, *variant.random.choice(_SCALES))


def scale_profits(variant: Variant) -> None:
    scale(variant, variant.elements, *variant.random.choice(_SCALES))


def shift_costs(variant: Variant) -> None:
    """Up, so that they nearly tie, or down, so that they spread. The best cover stays afforded."""
    least, random = min((set_.weight for set_ in variant.sets), default=0), variant.random
    shift = random.choice([1, least + 1, 10 ** random.randint(1, 5), -1, -least // 2, 1 - least])
    for set_ in variant.sets:
        set_.weight = max(set_.weight + shift, 0)
    if variant.term == "budget":
        variant.amount = max(variant.amount + shift * len(variant.covers.best), 0)
        variant.has_own_amount = True


def scale(variant: Variant, items: list[Item], times: Rational, parts: Rational = 1) -> None:
    """Scales every cost or every profit, and the budget or the target with them."""
    for item in items:
        item.weight = -(-item.weight * times // parts)
    if (variant.term == "target") == (items is variant.elements):
        variant.amount = variant.amount * times // parts


def _change_weight(random: Random, items: list[Item]) -> None:
    """Of one item, or of all that have its weight, so that a symmetric instance can stay so."""
    item, other = random.choices(items, k=2)
    old, alike = item.weight, max(other.weight + random.choice([-1, 0, 1]), 0)
    new = alike if random.random() < 0.2 else nudged(random, old)
    for changed in [item] if random.random() < 0.8 else items:
        if changed.weight == old:
            changed.weight = new
