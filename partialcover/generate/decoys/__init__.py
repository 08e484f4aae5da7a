"""Instances with a cheap planted cover, and decoy sets that tempt a heuristic away from it.

The classical tight examples for greedy and primal-dual algorithms all have this form. Here their
sizes, profits, order and pricing rule are drawn at random, in the shape of any problem. Where
taking every decoy would be within the solver's ratio, the decoys are made just dear enough that it
is not. A right solver refuses those, and a careless one shows itself in a single run.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import ceil
from random import Random
from typing import NamedTuple

from partialcover.generate.domain import FEW_SETS, Domain
from partialcover.generate.draft import Draft, Item, reweigh
from partialcover.generate.fitting import fitted
from partialcover_checks import Instance, Rational
from partialcover_reference.instance import transpose

from . import layouts, pricing
from .layouts import DecoyLayout, LayoutFeatures

__all__ = ["decoy_case"]

_MOST_UNITS, _MOST_SETS, _DRAWS, _PLANTED_SIZE = 60, 2 * FEW_SETS, 6, 12


class _Recipe(NamedTuple):
    """A pricing rule, and the kind of layout that it needs."""

    rule: pricing.Pricing
    features: LayoutFeatures = LayoutFeatures()


def decoy_case(
    random: Random, domain: Domain, ratio: float | Callable[[Instance], float]
) -> Instance | None:
    """The first of a few draws on which the decoys break the ratio, or else the nearest to that.

    None if every draw fell outside the domain.
    """
    recipe, nearest, least = random.choice(_recipes_for(domain)), None, 0.0
    enough = random.choice([0.5, 1.2, 2, 4]) if domain.has_target else 1
    if (sets := int(min(domain.most_sets, _MOST_SETS))) < 2:
        return None
    lay_out: Callable[[LayoutFeatures], DecoyLayout] = partial(layouts.listed, random, domain, sets)
    if domain.is_application:
        lay_out = layouts.ElementPool(random, domain, sets).layout
    for layout in (lay_out(recipe.features) for _ in range(_DRAWS)):
        if not layout.decoys or not layout.rows:
            continue
        _give_numbers(random, domain, recipe, layout)
        allowed = ratio(_finished(domain, layout.draft)) if callable(ratio) else ratio
        markup = _markup_needed(layout, allowed)
        if nearest is None or markup < least:
            nearest, least = layout, markup
        if markup < enough:
            break
    if nearest is None:
        return None
    draft = nearest.draft
    if domain.has_target and least >= 1 and random.random() < 0.8:
        for j in nearest.decoys:
            draft.sets[j].weight = int(draft.sets[j].weight * least) + 1
    for items in draft.sets, draft.elements:
        if (way := random.random()) < 0.25:
            random.shuffle(items)
        elif way < 0.5:
            items.reverse()
    return domain.admit(_finished(domain, draft))


def _recipes_for(domain: Domain) -> list[_Recipe]:
    """The recipes that suit the domain, each listed as many times as it is likely."""
    can_share = not domain.is_graph and (domain.max_frequency or 3) > 2
    is_partial = domain.has_target and not domain.full_cover and not domain.is_application
    sharing, of_duals = LayoutFeatures(shares=True), 7 if domain.is_application else 2
    odds = {
        _Recipe(pricing.at_each_turn): 4,
        _Recipe(pricing.at_each_turn, LayoutFeatures(is_apart=True)): 2,
        _Recipe(pricing.at_each_turn, LayoutFeatures(overshoots=True)): is_partial,
        _Recipe(pricing.by_the_set): 1,
        _Recipe(pricing.at_the_start, sharing): can_share * (1 if domain.has_target else 2),
        _Recipe(pricing.by_a_dual, sharing): can_share * domain.has_target * of_duals,
    }
    return [recipe for recipe, count in odds.items() for _ in range(count)]


def _give_numbers(random: Random, domain: Domain, recipe: _Recipe, layout: DecoyLayout) -> None:
    """Sets the costs, the profits and the target or the budget of the layout's draft."""
    sets = len(layout.draft.sets)
    sizes = dict.fromkeys(layout.planted, _PLANTED_SIZE)
    if len(sizes) > 1 and not domain.unit_costs and random.random() < 0.4:
        sizes[layout.planted[-1]] = random.choice([1, 1, _PLANTED_SIZE // 2, _PLANTED_SIZE + 1])
    profits = _profits(random, domain, recipe.features, layout, sizes)
    unit = min(random.choice([1, 10, 10**3]), 1 + _limit(domain) // (3 * sets * _PLANTED_SIZE))
    costs = recipe.rule(layout, {j: size * unit for j, size in sizes.items()}, profits)
    base, discount = random.randint(0, 1), random.choice([1, 1, 1, 0])
    for j, set_ in enumerate(layout.draft.sets):
        cost = ceil(costs.get(j, 2 * max(costs.values())))
        set_.weight = max(cost - discount * (j in layout.decoys), base)
    reweigh(layout.draft.elements, profits)
    _pose(random, domain, layout)


def _profits(
    random: Random,
    domain: Domain,
    features: LayoutFeatures,
    layout: DecoyLayout,
    sizes: dict[int, int],
) -> list[int]:
    """The elements' profits: all 1, or for each slice the same part of what its set has left."""
    profits, whole = [1] * len(layout.rows), sum(sizes.values())
    if random.random() < (0.7 if domain.unit_profits else 0.25 * domain.has_target):
        return profits
    parts = [0.01] if features.shares else [1 / len(sizes), 0.5, 0.8, 0.9, 0.9, 0.01]
    if domain.problem == "budgeted" and not features.shares:
        # The decoys then leave just too little of the budget for a planted set.
        parts += [(1.01 - max(sizes.values()) / whole) / len(layout.decoys)] * 4
        parts += [random.uniform(0.6, 1) / len(sizes)] * 2
    room = 1 if domain.unit_profits else _limit(domain) // (10 * whole)
    unit = max(min(10 ** random.choice([0, 1, 2, 6, 6, 6]), room), 1)
    part, left = random.choice(parts), {j: size * unit for j, size in sizes.items()}
    owners = [next((j for j in row if j in left), None) for row in layout.rows]
    turns = sorted(range(len(profits)), key=lambda i: layout.decoys_of(i) or [_MOST_SETS])
    last = {owners[i]: i for i in turns if len(layout.decoys_of(i)) < 2}
    for i in turns:
        if (owner := owners[i]) is None or len(layout.decoys_of(i)) > 1:
            profits[i] = max(sizes.values()) * unit
        else:
            profits[i] = max(left[owner] if i == last[owner] else ceil(left[owner] * part), 1)
            left[owner] -= profits[i]
    return profits


def _limit(domain: Domain) -> int:
    return domain.integers_below or 10**9


def _pose(random: Random, domain: Domain, layout: DecoyLayout) -> None:
    """Sets the budget to the planted cover's cost, or a target that this cover reaches."""
    draft = layout.draft
    cost = sum(draft.sets[j].weight for j in layout.planted)
    rows = list(zip(draft.elements, map(set, layout.rows), strict=True))
    planted, tempting = (
        sum(element.weight for element, row in rows if row.intersection(sets))
        for sets in (layout.planted, layout.decoys)
    )
    if domain.problem == "budgeted":
        draft.term, draft.amount = "budget", len(layout.planted) if domain.unit_costs else cost
    elif domain.problem == "prize-collecting":
        draft.term, draft.amount = "multiplier", 1 + cost * random.randint(1, 4) // planted
    else:
        reach = min(planted, tempting)
        draft.amount = random.choice([planted, reach, reach, reach * random.randint(5, 9) // 10])


def _markup_needed(layout: DecoyLayout, ratio: float) -> float:
    """The ratio, divided by the factor that is lost by taking the decoys first."""
    draft, covers = layout.draft, transpose(layout.rows, len(layout.draft.sets))
    is_budget = draft.term == "budget"

    def value(order: list[int]) -> Rational:
        cost: Rational = 0
        profit: Rational = 0
        covered = set[int]()
        for j in order:
            gain = sum(draft.elements[i].weight for i in covers[j] if i not in covered)
            spent = cost + draft.sets[j].weight
            if gain and (spent <= draft.amount if is_budget else profit < draft.amount):
                cost, profit = spent, profit + gain
                covered.update(covers[j])
        return profit if is_budget else cost

    planted, tempted = value(layout.planted), value([*layout.decoys, *layout.planted])
    if is_budget:
        return ratio * float(
            Fraction(max(tempted, *(value([j]) for j in layout.planted)), planted or 1)
        )
    return ratio * float(Fraction(planted, tempted or 1))


def _finished(domain: Domain, draft: Draft) -> Instance:
    if domain.unit_profits and sum(element.weight for element in draft.elements) <= _MOST_UNITS:
        _split_into_units(draft := draft.copy())
    return fitted(domain, draft.instance())


def _split_into_units(draft: Draft) -> None:
    """An element of profit p becomes p elements of profit 1."""
    copies, elements = dict[str, list[str]](), list[Item]()
    for element in draft.elements:
        for _ in range(int(element.weight)):
            elements.append(copy := element.copy())
            copy.id, copy.weight = f"e{len(elements)}", 1
            copies.setdefault(element.id, []).append(copy.id)
    draft.elements = elements
    for set_ in draft.sets:
        set_.covers = [copy for name in set_.covers for copy in copies[name]]
