"""The named families of `partialcover generate` and of the benchmarks."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import isqrt
from random import Random

import partialcover_reference as reference
from partialcover.basics.numbers import simplest
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import limit_pairs, with_multiplier
from partialcover_proofs.families.black_box import black_box_instance
from partialcover_proofs.families.planted import random_planted
from partialcover_proofs.families.tight import tight

from . import local_paths, shapes
from .draft import Draft
from .shapes import Rows, named

_DEEP = 20
_TARGET = Fraction(4, 5)


def _weighted(random: Random, rows: Rows, sets: int) -> Instance:
    """Costs and profits from 1 to 100, a target of 80%, and everything shuffled."""
    costs = [random.randint(1, 100) for _ in range(sets)]
    profits = [random.randint(1, 100) for _ in rows]
    return named(reference.Instance(rows, costs, profits, _TARGET * sum(profits)), random)


def _paths(random: Random, size: int, reach: int) -> Instance:
    sets = max(size // 2, 1)
    return _weighted(random, shapes.descending_paths(random, size, sets, reach, (2, 14)), sets)


def _general(random: Random, size: int) -> Instance:
    sets = max(size // 2, 1)
    return _weighted(random, shapes.any_rows(random, size, sets, (2, 6)), sets)


def _nested(random: Random, size: int) -> Instance:
    """As many ones as a tree or a line of this size has."""
    sets = isqrt(16 * size)
    return _weighted(random, [list(range(i, sets)) for i in range(sets)], sets)


def _plane(random: Random, size: int) -> Instance:
    """Siting: 90% of the clients' population must be near a chosen site."""
    sites = max(size // 10, 1)
    rows = shapes.sites_in_reach(random, size, sites, reached=6)
    people = [random.randint(1, 500) for _ in rows]
    return named(reference.Instance(rows, [1] * sites, people, Fraction(9, 10) * sum(people)))


def _triangles(random: Random, size: int) -> Instance:
    """Vertex cover of disjoint triangles. The LP is half a set short in each."""
    count = max(size // 3, 1)
    rows = [[3 * t + a, 3 * t + b] for t in range(count) for a, b in ((0, 1), (0, 2), (1, 2))]
    return named(reference.Instance(rows, [1] * len(rows), [1] * len(rows), len(rows)), random)


def _parts(random: Random, size: int) -> Instance:
    """Each part is hard for the LP, and one tree for them all would multiply their trees."""
    count = max(size // 70, 1)
    triples = (random.sample(range(30), 3) for _ in range(70 * count))
    rows = [sorted(i // 70 * 30 + j for j in triple) for i, triple in enumerate(triples)]
    return named(reference.Instance(rows, [1] * (30 * count), [1] * len(rows), len(rows)), random)


def _application(random: Random, size: int, shape: Callable[[Random, int, int], Draft]) -> Instance:
    draft = shape(random, size, max(size // 2, 1))
    for item in *draft.sets, *draft.elements:
        item.weight = random.randint(1, 100)
    draft.amount = simplest(_TARGET * sum(element.weight for element in draft.elements))
    return draft.instance()


_BY_SIZE: dict[str, Callable[[Random, int], Instance]] = {
    "tree": partial(_paths, reach=_DEEP),
    "line": partial(_paths, reach=1),
    "path": lambda random, size: _weighted(random, [[i, i + 1] for i in range(size)], size + 1),
    "star": lambda random, size: _weighted(random, [[0, i + 1] for i in range(size)], size + 1),
    "nested": _nested,
    "planted": lambda random, size: named(random_planted(random, size * 3 // 5 + 1), random),
    "general": _general,
    "plane": _plane,
    "triangles": _triangles,
    "parts": _parts,
    "prize-collecting": lambda random, size: with_multiplier(
        _paths(random, size, _DEEP), Fraction(1, 20)
    ),
    **{name: partial(_application, shape=shape) for name, shape in shapes.APPLICATIONS.items()},
    "local-multicut": partial(_application, shape=local_paths.multicut),
    "local-path-hitting": partial(_application, shape=local_paths.path_hitting),
}

FAMILIES = (*_BY_SIZE, "tight", "black-box")


def generate(
    family: str, size: int = 20, seed: int = 0, q: int = 2, alpha: Rational = 1
) -> Instance:
    """`size` is about the number of elements. The paper's two families go by `q` instead."""
    random = Random(f"{family} {seed}")
    if family == "tight":
        limit_pairs(5 * 4 ** min(q, 99))
        return named(tight(q), random)
    if family == "black-box":
        limit_pairs(3 * q**3)
        return named(black_box_instance(q, alpha), random)
    if family not in _BY_SIZE:
        raise InputError(f"expected one of {', '.join(FAMILIES)}, got {family!r}")
    limit_pairs(8 * size)
    return _BY_SIZE[family](random, size)
