"""Easy instances that are large in one way. Each function makes those that just pass `size`.

Everything must be covered, and the matrix is totally balanced, so the LP's dual proves the optimum.
Each instance comes with its tier: the higher that is, the more solvers may find it slow.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import isqrt
from random import Random

from partialcover_reference import Instance

from .shapes import set_cover

Models = Iterator[tuple[int, Instance]]

BYTE = 256
"""Up to this size a rung also has the exact counts at which a narrow counter wraps to 0 or 1."""

_DEAR = 200


def elements(random: Random, size: int) -> Models:
    """All the sets are needed. The first and the last element have one each, and so show alone."""
    for tier, blocks in enumerate([3, isqrt(size)]):
        cuts = [0, *(1 + k * (size - 1) // blocks for k in range(blocks + 1)), size + 1]
        yield tier, set_cover(range(start, end) for start, end in pairwise(cuts))


def sets(random: Random, size: int) -> Models:
    """The few good sets are first, last, and on each side of a power of 2. The rest are dear."""
    near_powers = (2**k + side for k in range(5, size.bit_length()) for side in (-1, 0))
    good = sorted({0, size // 3, size, *near_powers})
    for tier, rivals in enumerate([0, 1] if size <= BYTE else [0]):  # With none, it is forced.
        rows = []
        for before, j in pairwise([-1, *good]):
            last = max(j - rivals, before + 1)
            starts = before + 1, *(random.randint(before + 1, last) for _ in range(2)), last
            rows += [list(range(start, j + 1)) for start in starts]
        costs = [1 if j in good else _dear(random) for j in range(size + 1)]
        yield tier, Instance(rows, costs, [1] * len(rows), len(rows))


def set_size(random: Random, size: int) -> Models:
    """One set is worth many small ones. Then one that is needed, and then a trap for greedy."""
    step, whole = max(size // 16 - 1, 1), range(size + 1)
    yield 0, set_cover([*(whole[start : start + step] for start in whole[::step]), whole])
    yield 0, set_cover([[0], range(1, size + 1), [size + 1]])
    if size <= BYTE:
        for half in size, size + 1:
            middle = range(half // 2, half // 2 + half + 2)
            yield 0, set_cover([range(half), middle, range(half, 2 * half)])


def frequency(random: Random, size: int) -> Models:
    """Of the many sets that cover one element, one is worth having."""
    yield 0, _one_of_many(random, size + 1, good=size)
    if size <= BYTE:
        for count in size, size + 1:
            instance = _one_of_many(random, count, good=size // 2)
            yield from ((0, instance), (1, replace(instance, costs=[1] * len(instance.costs))))
            # From here on no set is as cheap as another and covers more, so none can be dropped.
            spokes = [range(count + 1) if j == size // 2 else [0, j + 1] for j in range(count)]
            yield 2, set_cover(spokes, [3 if j == size // 2 else 2 for j in range(count)])
        yield 2, set_cover(range(start, start + size + 1) for start in range(size + 2))


def cover_size(random: Random, size: int) -> Models:
    """Each set is needed. At the top, their costs add up to more than 2^31."""
    costs = [random.randint(2**19, 2**20) for _ in range(size + 1)]
    yield 0, set_cover(([j] for j in range(size + 1)), costs)
    if size <= BYTE:
        twice = [cost for _ in range(size + 1) for cost in random.sample([1, _dear(random)], 2)]
        yield 1, set_cover(([j // 2] for j in range(len(twice))), twice)


def times_covered(random: Random, size: int) -> Models:
    """Each set is needed, and all share an element. Then with a needless set for that alone."""
    yield 0, set_cover([0, j + 1] for j in range(size + 2))
    if size <= BYTE:
        for count, cost in (size, _DEAR), (size + 1, _DEAR), (size, 1):
            needed = ([0, j + 1] for j in range(count))
            yield 0, set_cover([[0], *needed], [cost, *[3] * count])


def chain(random: Random, size: int) -> Models:
    """A path: beside two sets that cover it, then alone, then with no set dominating another."""
    path = [[0], *([i, i + 1] for i in range(size + 1)), [size + 1]]
    halves = range(size // 2), range(size // 2, size + 2)
    yield 0, set_cover([*path, *halves], [_DEAR] * len(path) + [1, 1])
    yield 1, set_cover(path)
    yield 2, set_cover(path, [1, *(random.randint(2, 9) for _ in path[2:]), 1])


def ones(random: Random, size: int) -> Models:
    """Sets that differ in their last element alone, so that each is needed."""
    count = isqrt(size) // 4 + 2
    shared = range(size // (count - 1))
    yield 0, set_cover([*shared, len(shared) + j] for j in range(count))


def vertices(random: Random, size: int) -> Models:
    """A graph, with an element for each edge: disjoint edges, and then a path."""
    costs = [random.randint(1, 9) for _ in range(size + 2)]
    for tier, step in enumerate([2, 1]):
        edges = [[v, v + 1] for v in range(0, size + 1, step)]
        yield tier, Instance(edges, costs, [1] * len(edges), len(edges))


def degree(random: Random, size: int) -> Models:
    """A star, whose hub is the last vertex. It is the best cover, and then just too dear."""
    edges = [[v, size + 1] for v in range(size + 1)]
    for tier, hub in enumerate([1, size + 2]):
        yield tier, Instance(edges, [*[1] * len(edges), hub], [1] * len(edges), len(edges))


def _one_of_many(random: Random, count: int, good: int) -> Instance:
    """A last set is needed too, so that there is more to do once the good one is chosen."""
    near = [
        list(range(max(good - k, 0), min(good + k + 1, count))) for k in (count, count, 1, 2, 4)
    ]
    costs = [1 if j in (good, count) else _dear(random) for j in range(count + 1)]
    return Instance([*near, [count]], costs, [1] * 6, 6)


def _dear(random: Random) -> int:
    return random.randint(_DEAR // 2, _DEAR)
