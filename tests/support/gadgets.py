"""Instances that are built from parts, as people build them to test a solver."""

from fractions import Fraction
from itertools import combinations
from random import Random

from partialcover.generate.shapes import named
from partialcover_checks.instance import with_terms
from partialcover_reference import Instance

NUMBERS = [(1, 1), (1, 1), (1, 9), (0, 3), (20, 40), (10**40, 10**40 + 5), (1, 10**15)]


def unit_cover(rows, share=1):
    width = 1 + max(map(max, rows))
    return named(Instance(list(map(sorted, rows)), [1] * width, [1] * len(rows), share * len(rows)))


def steiner_systems(copies):
    """Bose's triple system on 15 points. One needs 9 of them, where the LP needs 5."""
    triples = [[3 * x, 3 * x + 1, 3 * x + 2] for x in range(5)]
    triples += (
        [3 * x + i, 3 * y + i, 3 * (3 * (x + y) % 5) + (i + 1) % 3]
        for x, y in combinations(range(5), 2)
        for i in range(3)
    )
    return [[15 * copy + j for j in triple] for copy in range(copies) for triple in triples]


def random_parts(count, seed=1):
    random = Random(seed)
    return [
        [30 * k + j for j in random.sample(range(30), 3)] for k in range(count) for _ in range(70)
    ]


def small_instance(random):
    """At most 12 sets: cliques or paths, which a set may join, with twins and any terms."""
    rows, width, is_balanced = [], 0, random.random() < 0.2
    for size in random.choice([[5, 4], [4, 4], [3, 3, 3], [4, 3, 3], [5, 5], [8], [6, 3]]):
        sets, width = range(width, width + size), width + size
        if is_balanced:
            rows += (list(sets[start : start + random.randint(1, 3)]) for start in range(size))
        else:
            pairs = list(map(list, combinations(sets, 2)))
            rows += random.sample(pairs, min(len(pairs), random.randint(2 * size - 1, 3 * size)))
    for _ in range(0 if is_balanced else random.choice([0, 0, 1, 2])):
        rows = [[*row, width] if random.random() < 0.3 else row for row in rows]
        rows, width = rows + random.choice([[], [[width]]]), width + 1
    rows += [[]] * (random.random() < 0.15)
    rows += random.choices(rows, k=random.choice([0, 0, 3, 20]))
    (cheapest, dearest), (poorest, richest) = random.choices(NUMBERS, k=2)
    costs = [random.randint(cheapest, dearest) for _ in range(width)]
    costs[-1] *= random.choice([1, 1, 3, 50])
    profits = [random.randint(poorest, richest) * random.choice([1] * 19 + [9]) for _ in rows]
    if random.random() < 0.2:
        costs, profits = [Fraction(c, 6) for c in costs], [Fraction(p, 7) for p in profits]
    reachable = Instance(rows, costs, profits).reachable_profit
    share = Fraction(random.choice([20, 20, 19, 18, 17, 12]), 20)
    instance = named(Instance(rows, costs, profits, share * reachable))
    if random.random() < 0.3:
        budget = Fraction(random.randint(3, 6), 10) * sum(costs)
        instance = with_terms(instance, target=0, budget=budget)
    if random.random() < 0.3:
        one, other = random.sample([instance.sets[-1], random.choice(instance.sets[:-1])], 2)
        instance = with_terms(instance, include=[one][: random.randint(0, 1)], exclude=[other])
    return instance
