"""Answers by brute force, straight from the definitions, to compare the reference with."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations

from partialcover_reference import Instance
from partialcover_reference.instance import Matrix, Rational


def matrix_classes(height: int, width: int) -> Iterator[list[list[int]]]:
    """One 0/1 matrix of this shape from each class under reordering rows and columns."""
    shuffles = [
        [sum(1 << order[j] for j in range(width) if mask >> j & 1) for mask in range(1 << width)]
        for order in permutations(range(width))
    ]
    seen: set[tuple[int, ...]] = set()
    for masks in combinations_with_replacement(range(1 << width), height):
        if masks not in seen:
            seen.update(tuple(sorted(shuffle[mask] for mask in masks)) for shuffle in shuffles)
            yield [[j for j in range(width) if mask >> j & 1] for mask in masks]


def is_totally_balanced(rows: Matrix, width: int) -> bool:
    """Whether the matrix is totally balanced, by the definition in Section 1.1.

    No square submatrix may have row and column sums of 2 and no two columns alike.
    """
    for size in range(1, min(len(rows), width) + 1):
        for sets in combinations(range(width), size):
            pairs = [pair for row in rows if len(pair := set(row) & set(sets)) == 2]
            for chosen in combinations(pairs, size):
                columns = {frozenset(k for k, pair in enumerate(chosen) if j in pair) for j in sets}
                if len(columns) == size and all(len(column) == 2 for column in columns):
                    return False
    return True


def cheapest_by_profit(instance: Instance) -> dict[Rational, Rational]:
    """For each profit that some cover has, the least cost of such a cover. It tries them all."""
    covers: list[tuple[int, Rational]] = [(0, 0)]
    for j, price in enumerate(instance.costs):
        members = sum(1 << i for i, row in enumerate(instance.rows) if j in row)
        covers += [(covered | members, cost + price) for covered, cost in covers]
    cheapest: dict[Rational, Rational] = {}
    for covered, cost in covers:
        profit = sum(p for i, p in enumerate(instance.profits) if covered >> i & 1)
        cheapest[profit] = min(cost, cheapest.get(profit, cost))
    return cheapest


def optimum(cheapest: dict[Rational, Rational], target: Rational) -> Fraction | None:
    """The least cost that reaches the target, from `cheapest_by_profit`, or None if none does."""
    return min(
        (Fraction(cost) for profit, cost in cheapest.items() if profit >= target), default=None
    )


def rooted_trees(nodes: int) -> Iterator[list[int]]:
    """Each unordered rooted tree once, as parents (Beyer and Hedetniemi's level sequences)."""
    levels = list(range(nodes))
    while True:
        yield _parents(levels)
        last = max((v for v in range(nodes) if levels[v] > 1), default=None)
        if last is None:
            return
        period = last - _parents(levels)[last]
        for v in range(last, nodes):
            levels[v] = levels[v - period]


def _parents(levels: Sequence[int]) -> list[int]:
    """Each node's parent, from the nodes' depths in preorder. The root's is -1."""
    latest: dict[int, int] = {-1: -1}
    parents = []
    for v, level in enumerate(levels):
        parents.append(latest[level - 1])
        latest[level] = v
    return parents
