"""The cases for a program under test: the fixed suite, and then seeded ones."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import NamedTuple

import partialcover_reference as reference
from partialcover.basics.strict_json import Object
from partialcover.formats.documents.instance_json import (
    from_document,
    instance_document,
    weighted_lists,
)
from partialcover.problems.model import model_of
from partialcover.problems.prize_collecting import posed
from partialcover_checks import Instance, Rational
from partialcover_checks.instance import with_target
from partialcover_proofs.families.planted import random_planted
from partialcover_reference.instance import transpose

from . import shapes
from .domain import Domain
from .hard_cases import hard_cases
from .shapes import named


class Case(NamedTuple):
    name: str
    instance: Instance


def cases(domain: Domain, seed: int, count: int) -> Iterator[Case]:
    """A seeded case depends on the seed and on its own number alone."""
    for name, model in hard_cases():
        if instance := _posed_as(domain, model):
            yield Case(name, instance)
    for k in range(1, count + 1):
        random = Random(f"{seed} {k}")
        while (instance := random_case(random, domain)) is None:
            pass
        yield Case(f"seed {seed}, case {k}", instance)


def random_case(random: Random, domain: Domain) -> Instance | None:
    """None if the draw fell outside the domain. Low draws give plain cases, so they shrink well."""
    sets = random.randint(1, domain.max_sets)
    if not domain.is_application and random.randint(0, 3) == 3:
        instance = named(random_planted(random, sets), random)
        multiplier: Rational = 1
    else:
        document = _shape(random, domain, random.randint(1, 2 * sets), sets)
        for items, key in weighted_lists(document):
            for item, weight in zip(items, _weights(random, len(items), domain), strict=True):
                item[key] = weight
        instance = from_document(document)
        instance = with_target(instance, _target(random, instance, domain))
        multiplier = _multiplier(random, instance, domain)
    return domain.admit(
        posed(instance, multiplier) if domain.problem == "prize-collecting" else instance
    )


def _shape(random: Random, domain: Domain, elements: int, sets: int) -> Object:
    if domain.is_application:
        return shapes.APPLICATIONS[domain.problem](random, elements, sets)
    reach, shortest = random.choice([1, 3, sets + elements]), random.choice([1, 1, 1, 0])
    if domain.problem == "general" and random.randint(0, 4) < 4:
        rows = shapes.any_rows(random, elements, sets, random.choice([(2, 2), (shortest, 4)]))
    elif random.randint(0, 1):  # The transpose of a totally balanced matrix is one too.
        columns = shapes.descending_paths(random, sets, elements, reach, (shortest, 5))
        rows = transpose(columns, elements)
    else:
        rows = shapes.descending_paths(random, elements, sets, reach, (shortest, 4))
    return instance_document(named(reference.Instance(rows, [1] * sets, [1] * elements), random))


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
    model = model_of(instance)
    some_cover = model.profit(j for j in range(len(model.costs)) if random.randint(0, 1))
    share = model.reachable_profit * random.randint(0, 100) / 100
    hair: Rational = min(Fraction(1, 10**9), Fraction(1, model.scaled_profits.scale * 10**9))
    if domain.integers_below is not None or model.total_profit > 10**9:
        share, hair = Fraction(int(share)), 1
    all_of_it = model.reachable_profit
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


def _multiplier(random: Random, instance: Instance, domain: Domain) -> Rational:
    """Near the price of some set, where the decisions are close."""
    model, j = model_of(instance), random.randrange(len(instance.sets))
    price = model.cost([j]) / (model.profit([j]) or 1) * random.choice([2, 2, 4, 1, 0]) / 2
    return price if domain.integers_below is None else round(price)


def _posed_as(domain: Domain, model: reference.Instance) -> Instance | None:
    """A hard case as an instance of the domain's problem, where it can be one."""
    instance = named(model)
    if domain.problem == "prize-collecting":
        return domain.admit(posed(instance, 1))
    if not domain.is_application:
        return domain.admit(instance)
    # If every row is one run, lay the sets along a line. That is a case of each application.
    if not model.costs or any(b != a + 1 for row in model.rows for a, b in pairwise(row)):
        return None
    spans = [(row[0], row[-1] + 1) if row else (0, 0) for row in model.rows]
    sets = [(j, j + 1) for j in range(len(model.costs))]
    plain = instance_document(instance)

    def paths(items: list[Object], ends: list[tuple[int, int]], key: str) -> list[Object]:
        return [
            {"id": item["id"], "from": f"n{start}", "to": f"n{end}", key: item[key]}
            for item, (start, end) in zip(items, ends, strict=True)
        ]

    edges, pairs = paths(plain["sets"], sets, "cost"), paths(plain["elements"], spans, "profit")
    lists: dict[str, Object] = {
        "multicut": {"edges": edges, "pairs": pairs},
        "path-hitting": {
            "edges": [{"from": edge["from"], "to": edge["to"]} for edge in edges],
            "paths": edges,
            "demands": pairs,
        },
        "rectangle-stabbing": {
            "lines": [
                {"id": edge["id"], "x": j + 1, "cost": edge["cost"]} for j, edge in enumerate(edges)
            ],
            "rectangles": [
                {**element, "x": [min(start + 1, end), end], "y": [0, 1]}
                for element, (start, end) in zip(plain["elements"], spans, strict=True)
            ],
        },
    }
    document = {"problem": domain.problem, "target": model.target, **lists[domain.problem]}
    return domain.admit(from_document(document))
