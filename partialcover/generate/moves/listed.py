"""Moves on listed sets."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from math import ceil

from partialcover.generate.draft import Item
from partialcover_checks import Rational

from .variant import Variant
from .weights import scale

_FINE, _MOST_COPIES = 20, 16


def flip_an_entry(variant: Variant) -> None:
    _flip(variant.any(variant.sets), variant.any(variant.elements).id)


def swap_entries(variant: Variant) -> None:
    """Two sets trade an element, so that every size and every frequency stays as it is."""
    one, other = variant.random.choices(variant.sets, k=2)
    given = variant.random.choice([name for name in one.covers if name not in other.covers])
    taken = variant.random.choice([name for name in other.covers if name not in one.covers])
    for set_ in one, other:
        _flip(set_, given)
        _flip(set_, taken)


def twin(variant: Variant) -> None:
    """Adds a set or an element that is equal to another, or differs from it in one entry."""
    element = variant.any(variant.elements)
    if variant.random.random() < 0.5:
        set_, name = variant.add_copy(variant.sets), element.id
    else:
        set_, name = variant.any(variant.sets), _twin_element(variant, element.id)
    if variant.random.random() < 0.7:
        _flip(set_, name)


def add_a_small_set(variant: Variant) -> None:
    """Adds a set of one element at a tempting price, often with a new element of the best cover."""
    random, element = variant.random, variant.any(variant.elements)
    rival = variant.any(variant.sets_in(variant.covers.best) or variant.sets)
    if random.random() < 0.7:
        element = variant.add_copy(variant.elements, element)
        if not variant.domain.unit_profits and random.random() < 0.6:
            element.weight = _gain(variant, rival) * random.choice([1, 2, 9]) + 1
        rival.covers.append(element.id)
    small = variant.add_copy(variant.sets, rival)
    small.covers = [element.id]
    if not variant.domain.unit_costs and random.random() < 0.7:
        small.weight = max(rival.weight * element.weight - 1, 0) // (_gain(variant, rival) or 1)


def add_a_layer(variant: Variant) -> None:
    """Each set of the best cover gains elements, which new sets offer at just below its price.

    A solver may take those, and then go on as it did. Most tight families grow in this way.
    """
    random, domain, best = variant.random, variant.domain, variant.sets_in(variant.covers.best)
    one = random.choice(best)
    if not domain.unit_profits and _gain(variant, one) < _FINE:
        scale(variant, variant.elements, _FINE)
    if not domain.unit_costs and one.weight < _FINE:
        scale(variant, variant.sets, _FINE)
    times, parts = random.choice([(1, 3), (1, 2), (1, 1), (1, 1), (3, 1), (9, 1)])
    shares = [_new_elements(variant, set_, _gain(variant, set_) * times // parts) for set_ in best]
    price = min(Fraction(set_.weight, _gain(variant, set_)) for set_ in best)
    for members in random.choice([shares, [list(chain(*shares))]]):
        layer = variant.add_copy(variant.sets, one)
        layer.covers = members
        if not domain.unit_costs:
            layer.weight = max(ceil(price * _gain(variant, layer)) - 1, 0)
        if variant.term == "target":
            variant.amount += _gain(variant, layer)
    variant.has_own_amount = True


def repeat_a_part(variant: Variant) -> None:
    """A set gets a twin, in which one element is replaced by a twin too."""
    set_ = variant.any(variant.sets)
    old = variant.random.choice(set_.covers)
    new = _twin_element(variant, old)
    set_.covers.remove(new)
    variant.add_copy(variant.sets, set_).covers = [new if e == old else e for e in set_.covers]


def subdivide(variant: Variant) -> None:
    """A set falls into two, which share its cost or each have all of it."""
    random = variant.random
    set_ = variant.any(variant.sets_in(variant.covers.best) * 5 + variant.sets)
    other = variant.add_copy(variant.sets, set_)
    members = random.sample(set_.covers, len(set_.covers))
    cut = random.choice(range(1, len(members)))
    set_.covers, other.covers = members[:cut], members[cut:]
    if not variant.domain.unit_costs and random.random() < 0.7:
        gain, rest = _gain(variant, other), _gain(variant, set_)
        other.weight = random.choice([set_.weight // 2, set_.weight * gain // (gain + rest or 1)])
        set_.weight -= other.weight


def slice_a_set(variant: Variant) -> None:
    """A set of the best cover becomes equal slices, each with its own slice of every element."""
    set_, count = variant.any(variant.sets_in(variant.covers.best)), variant.random.randint(2, 5)
    scale(variant, variant.sets, count)
    scale(variant, variant.elements, count)
    set_.weight //= count
    members, set_.covers = set_.covers, []
    for element in variant.elements:
        element.weight //= count if element.id in members else 1
    for _ in range(count - 1):
        twins = [_twin_element(variant, name) for name in members]
        variant.add_copy(variant.sets, set_).covers = twins
    set_.covers, variant.has_own_amount = members, True


def unite(variant: Variant) -> None:
    """A new set has all that two have, for about what they cost together."""
    one, other = variant.random.choices(variant.sets, k=2)
    union = variant.add_copy(variant.sets, one)
    union.covers += [name for name in other.covers if name not in one.covers]
    if not variant.domain.unit_costs:
        union.weight = max(one.weight + other.weight + variant.random.randint(-1, 1), 0)


def tie_prices(variant: Variant) -> None:
    """A set gets about another's cost for each unit of profit, once some others are taken."""
    random, set_ = variant.random, variant.any(variant.sets)
    other = variant.any(variant.sets_in(variant.covers.best) * 3 + variant.sets)
    given = [s for s in variant.sets_in(variant.covers.given) if s not in (set_, other)]
    taken = random.sample(given, random.randint(0, len(given)))
    cost = other.weight * _gain(variant, set_, taken) // (_gain(variant, other, taken) or 1)
    set_.weight = max(cost + random.choice([-1, 0, 0, 1]), 0)


def _flip(set_: Item, name: str) -> None:
    others = [other for other in set_.covers if other != name]
    set_.covers = others if name in set_.covers else [*others, name]


def _new_elements(variant: Variant, set_: Item, profit: Rational) -> list[str]:
    """Adds elements of about this profit together, which are in this set alone."""
    is_unit = variant.domain.unit_profits
    like = Item(variant.any(variant.elements).id, 1 if is_unit else max(profit, 1))
    count = min(int(profit), _MOST_COPIES) if is_unit else 1
    names = [variant.add_copy(variant.elements, like).id for _ in range(max(count, 1))]
    set_.covers += names
    return names


def _twin_element(variant: Variant, old: str) -> str:
    element = next(item for item in variant.elements if item.id == old)
    new = variant.add_copy(variant.elements, element).id
    for set_ in variant.sets:
        set_.covers += [new] * (old in set_.covers)
    return new


def _gain(variant: Variant, set_: Item, taken: Iterable[Item] = ()) -> Rational:
    new = {*set_.covers}.difference(*(other.covers for other in taken))
    return sum(element.weight for element in variant.elements if element.id in new)
