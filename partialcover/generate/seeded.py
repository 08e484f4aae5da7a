"""Small cases drawn at random. Low draws give plain cases, so they shrink well."""

from fractions import Fraction
from random import Random

import partialcover_reference as reference
from partialcover.problems.positions import to_reference
from partialcover_checks import Instance, Rational
from partialcover_checks.instance import with_multiplier, with_target
from partialcover_proofs.families.planted import random_planted
from partialcover_reference.instance import transpose

from . import shapes
from .domain import Domain
from .draft import Draft, reweigh
from .fitting import fitted, on_budget, with_fixed_sets
from .shapes import named


def random_case(random: Random, domain: Domain) -> Instance | None:
    """A small case at random, or None if the draw fell outside the domain."""
    sets = _count(random, domain.seeded_sets, domain)
    if not domain.is_application and random.randint(0, 3) == 3:
        instance = named(random_planted(random, sets), random)
        multiplier: Rational = 1
    else:
        elements = _count(random, min(2 * sets, domain.max_elements or 2 * sets), domain)
        draft = _shape(random, domain, elements, sets)
        for items in draft.sets, draft.elements:
            reweigh(items, _weights(random, len(items), domain))
        instance = fitted(domain, draft.instance())
        instance = with_target(instance, _target(random, instance, domain))
        multiplier = random_multiplier(random, instance, domain)
    return posed_at_random(random, instance, multiplier, domain)


def posed_at_random(
    random: Random, instance: Instance, multiplier: Rational, domain: Domain
) -> Instance | None:
    """An instance that has a target, as the domain's problem asks it, if the domain admits that."""
    instance = fitted(domain, instance)
    if domain.problem == "prize-collecting":
        instance = with_multiplier(instance, multiplier)
    elif domain.problem == "budgeted":
        instance = on_budget(instance, _budget(random, instance, domain))
    if domain.fixed_sets:
        instance = with_fixed_sets(random, instance, reachable=domain.full_cover)
    return domain.admit(instance)


def _count(random: Random, most: int, domain: Domain) -> int:
    """A number of sets or elements. In a narrow domain tiny cases would repeat, and are rarer."""
    return max(random.randint(1, most) for _ in range(2 if domain.is_narrowed else 1))


def _shape(random: Random, domain: Domain, elements: int, sets: int) -> Draft:
    if domain.is_application:
        return shapes.APPLICATIONS[domain.problem](random, elements, sets)
    if domain.is_graph:
        rows = shapes.any_rows(random, elements, sets, (2, 2))
        return Draft.of(named(reference.Instance(rows, [1] * sets, [1] * elements)))
    reach, shortest = random.choice([1, 3, sets + elements]), random.choice([1, 1, 1, 0])
    if domain.is_general and random.randint(0, 4) < 4:
        rows = shapes.any_rows(random, elements, sets, random.choice([(2, 2), (shortest, 4)]))
    elif random.randint(0, 1):  # The transpose of a totally balanced matrix is one too.
        columns = shapes.descending_paths(random, sets, elements, reach, (shortest, 5))
        rows = transpose(columns, elements)
    else:
        rows = shapes.descending_paths(random, elements, sets, reach, (shortest, 4))
    return Draft.of(named(reference.Instance(rows, [1] * sets, [1] * elements), random))


def _weights(random: Random, count: int, domain: Domain) -> list[Rational]:
    ranges = [(1, 1), (0, 3), (1, 9), (1, 100)]
    if domain.integers_below is not None:
        top = max((domain.integers_below - 1) // max(count, 1), 1)
        low, high = random.choice([*ranges, (0, top), (max(top - 3, 0), top)])
        return [random.randint(min(low, top), min(high, top)) for _ in range(count)]
    low, high = random.choice([*ranges * 2, (2**30, 2**33), (2**53, 2**53 + 3), (1, 2**70)])
    denominators = random.choice([[1], [1], [1], [10], [1, 2, 3, 7]])
    return [Fraction(random.randint(low, high), random.choice(denominators)) for _ in range(count)]


def _target(random: Random, instance: Instance, domain: Domain) -> Rational:
    numbered = to_reference(instance)
    some_cover = numbered.profit(j for j in range(len(numbered.costs)) if random.randint(0, 1))
    share = numbered.reachable_profit * random.randint(0, 100) / 100
    hair: Rational = min(Fraction(1, 10**9), Fraction(1, numbered.scaled_profits.scale * 10**9))
    if domain.integers_below is not None or numbered.total_profit > 10**9:
        share, hair = Fraction(int(share)), 1
    all_of_it = numbered.reachable_profit
    return random.choice(
        [
            all_of_it,
            share,
            share,
            share,
            some_cover,
            some_cover,
            some_cover + hair,
            all_of_it + hair,
        ]
    )


def _budget(random: Random, instance: Instance, domain: Domain) -> Rational:
    """A budget: what some choice costs, or just less, or any share of the whole cost."""
    whole = sum(instance.costs)
    some_cover = sum(cost for cost in instance.costs if random.randint(0, 2) == 2)
    share, hair = Fraction(whole * random.randint(0, 60), 100), Fraction(1, 10**9)
    if domain.integers_below is not None or domain.unit_costs or whole > 10**9:
        share, hair = Fraction(int(share)), Fraction(1)
    just_less = max(some_cover - hair, Fraction(0))
    return random.choice([share, share, share, some_cover, some_cover, just_less, whole])


def random_multiplier(random: Random, instance: Instance, domain: Domain) -> Rational:
    """A λ near the price of some set, where the decisions are close."""
    numbered, j = to_reference(instance), random.randrange(len(instance.sets))
    price = numbered.cost([j]) / (numbered.profit([j]) or 1) * random.choice([2, 2, 4, 1, 0]) / 2
    return price if domain.integers_below is None else round(price)
