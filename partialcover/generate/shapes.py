"""Who covers whom, at random or in a set pattern. Costs, profits and targets come later."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from math import isqrt
from random import Random

import partialcover_reference as reference
from partialcover_checks import Instance, Rational
from partialcover_checks.problems import Multicut, PathHitting, RectangleStabbing
from partialcover_reference.instance import transpose

from .draft import Draft, Item, Side

Rows = list[list[int]]

_SIDE = 2**30


def parents_of(random: Random, nodes: int, reach: int) -> list[int]:
    """A tree in which a node's parent is one of the `reach` nodes before it. 1 makes a line."""
    return [v - random.randint(1, min(v, reach)) if v else -1 for v in range(nodes)]


def descending_paths(
    random: Random, elements: int, sets: int, reach: int, lengths: tuple[int, int]
) -> Rows:
    """Each element is a path that goes straight down a tree of sets. Totally balanced."""
    parents, rows = parents_of(random, sets, reach), []
    for _ in range(elements):
        node = random.randrange(min(lengths[0], sets) - 1, sets) if sets else -1
        row: list[int] = []
        for _ in range(random.randint(*lengths)):
            if node >= 0:
                row.append(node)
                node = parents[node]
        rows.append(row[::-1])
    return rows


def any_rows(random: Random, elements: int, sets: int, lengths: tuple[int, int]) -> Rows:
    sizes = (min(random.randint(*lengths), sets) for _ in range(elements))
    return [sorted(random.sample(range(sets), size)) for size in sizes]


def sites_in_reach(random: Random, clients: int, sites: int, reached: int) -> Rows:
    """Points uniform in a square. Away from its edge, a client has about `reached` sites near."""
    radius = isqrt(_SIDE**2 * reached * 113 // (sites * 355))  # 355/113 stands for π.
    by_cell = defaultdict(list)
    for j in range(sites):
        x, y = random.randrange(_SIDE), random.randrange(_SIDE)
        for dx, dy in product((-1, 0, 1), repeat=2):
            by_cell[x // radius + dx, y // radius + dy].append((j, x, y))
    rows = []
    for _ in range(clients):
        x, y = random.randrange(_SIDE), random.randrange(_SIDE)
        near = by_cell[x // radius, y // radius]
        rows.append([j for j, u, v in near if (u - x) ** 2 + (v - y) ** 2 <= radius**2])
    return rows


def multicut(random: Random, elements: int, sets: int) -> Draft:
    edges = tree_edges(parents_of(random, max(sets, 1) + 1, max(sets, 1)))
    return Draft(edges, _paths(random, "pair", elements, len(edges) + 1), Multicut)


def path_hitting(random: Random, elements: int, sets: int) -> Draft:
    edges = tree_edges(parents_of(random, max(elements, 1) + 1, max(elements, 1)))
    paths = _paths(random, "path", sets, len(edges) + 1)
    return Draft(paths, _paths(random, "demand", elements, len(edges) + 1), PathHitting, edges)


def rectangle_stabbing(random: Random, elements: int, sets: int) -> Draft:
    size = sets // 2 + 1

    def side() -> Side:
        low = random.randint(0, size)
        return low, low + random.randint(0, min(size // 2, 8))

    places = [random.randint(0, size) for _ in range(sets)]
    lines = [Item(f"line{k + 1}", sides={k % 2: (at, at)}) for k, at in enumerate(places)]
    rectangles = [Item(f"box{k + 1}", sides={0: side(), 1: side()}) for k in range(elements)]
    return Draft(lines, rectangles, RectangleStabbing)


APPLICATIONS = {
    "multicut": multicut,
    "path-hitting": path_hitting,
    "rectangle-stabbing": rectangle_stabbing,
}


def disjoint_sets(
    costs: Sequence[Rational], profits: Sequence[Rational], target: Rational
) -> reference.Instance:
    """An instance in which each set covers just one element, its own."""
    return reference.Instance([[j] for j in range(len(costs))], costs, profits, target)


def set_cover(
    sets: Iterable[Iterable[int]], costs: Sequence[Rational] | None = None
) -> reference.Instance:
    """Every element must be covered, and has a profit of 1. By default every set costs 1."""
    columns = list(map(sorted, sets))
    count = 1 + max(members[-1] for members in columns if members)
    return reference.Instance.from_columns(columns, costs or [1] * len(columns), [1] * count, count)


def backwards(instance: reference.Instance) -> reference.Instance:
    return instance.select(
        range(len(instance.rows))[::-1], range(len(instance.costs))[::-1], instance.target
    )


def named(instance: reference.Instance, random: Random | None = None) -> Instance:
    """The numbered instance with ids. Given `random`, rows, columns and ids are shuffled."""

    def order(count: int) -> Sequence[int]:
        return random.sample(range(count), count) if random else range(count)

    instance = instance.select(
        order(len(instance.rows)), order(len(instance.costs)), instance.target
    )
    elements = [f"e{k + 1}" for k in order(len(instance.rows))]
    sets = [f"s{k + 1}" for k in order(len(instance.costs))]
    covers = transpose(instance.rows, len(sets))
    return Instance(elements, instance.profits, sets, instance.costs, covers, instance.target)


def tree_edges(parents: Sequence[int]) -> list[Item]:
    return [path(f"edge{v}", parent, v) for v, parent in enumerate(parents[1:], 1)]


def path(name: str, start: int, end: int) -> Item:
    """An edge or a path between the nodes of these numbers."""
    return Item(name, ends=[f"n{start}", f"n{end}"])


def _paths(random: Random, prefix: str, count: int, nodes: int) -> list[Item]:
    return [path(f"{prefix}{k + 1}", *random.sample(range(nodes), 2)) for k in range(count)]
