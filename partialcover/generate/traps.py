"""Instances aimed at the shortcuts of real solvers: reductions, lazy keys, limits and gaps."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from random import Random

from partialcover_reference import Instance
from partialcover_reference.instance import Matrix, transpose

from .domain import Domain
from .ladders import Models
from .shapes import any_rows, descending_paths, disjoint_sets, set_cover

_SEARCHED = 32
"""Up to this many sets the optimum may need a branch tree. Beyond, the LP's dual proves it."""

_SMALL_TOTAL = 10**6 - 1


def twins(random: Random, size: int) -> Models:
    """Equal sets and equal elements, of which one must stay. Then sets that are nearly equal."""
    for kinds in 2, 5:
        sets: list[tuple[range, int]] = []
        while len(sets) <= size:
            start, cost = sets[-1][0].stop if sets else 0, random.randint(2, 4)
            block = range(start, start + random.randint(2, 3))
            others = [
                [(block, cost)],
                [(block, cost)] * 2,
                [(block, cost + 1)],
                [(block, cost - 1)],
                [(block[:-1], cost - 1)],
            ]
            sets += [*others[len(sets) % 7 % kinds], (block, cost)]
        yield 0, set_cover((block for block, _ in sets), [cost for _, cost in sets])
    yield 0, set_cover([*range(size), size + j // 2] for j in range(6))


def stale_keys(random: Random, size: int) -> Models:
    """Many sets look good until others are chosen. To take them all breaks greedy's guarantee."""
    width = 3 * size  # Two sets in turn take away what they share, so one refresh is not enough.
    first, second = range(2 * width + 2), range(2 * width + 2, 3 * width + 4)
    rest = range(second.stop, second.stop + size)
    shared = [[*first[: width - 2 * j], *second[: width - 2 * j]] for j in range(size)]
    for own in [rest[: j + 1] for j in range(size)], [rest[j : j + 1] for j in range(size)]:
        fading = ([*a, *b] for a, b in zip(shared, own, strict=True))
        yield 0, set_cover([first, second, *fading, rest])
    # Here too each keeps an element of its own, so that dropping redundant sets hides nothing.
    pads = [range(size * (j + 1), size * (j + 2)) for j in range(size)]
    padded = ([j, *pad] for j, pad in enumerate(pads))
    yield 1, set_cover([*pads, *padded, range(size)], [1] * size + [100] * (size + 1))


def search(random: Random, size: int, domain: Domain) -> Models:
    """Costs go with sizes, so bounds are weak, and the first covers found are seldom the best."""
    for rows, share in _matrices(random, size, domain):
        costs = [10 * len(members) + random.randint(1, 9) for members in transpose(rows, size)]
        profits = [1 if domain.unit_profits else random.randint(1, 9) for _ in rows]
        yield 0, Instance(rows, costs, profits, sum(profits) * share // 100)
    if size <= _SEARCHED and not (domain.full_cover or domain.unit_costs or domain.unit_profits):
        yield 0, _knapsack(random, size)
    # Fixed sets may rule the hidden choice out, which takes a long proof. Budgets are slower too.
    most = _SEARCHED if domain.fixed_sets else size if domain.has_target else 128
    if domain.is_general and size <= most:
        yield from ((0, _hidden_choice(random, size // 2)) for _ in range(2))
    # Greedy takes the middle set of every three, and each such mistake must be undone alone.
    spans, starts = [(0, 4), (1, 6), (4, 8)], range(0, 7 * (size // 3), 7)
    yield 0, set_cover(range(at + low, at + high) for at in starts for low, high in spans)


def graph_search(random: Random, size: int) -> Models:
    """Sparse graphs, with an element for each edge, at equal costs and at others."""
    for edges, top in (size + size // 2, 1), (2 * size, 1), (2 * size, 9):
        costs = [random.randint(1, top) for _ in range(size)]
        yield 0, Instance(any_rows(random, edges, size, (2, 2)), costs, [1] * edges, edges)


def near_ties(random: Random, size: int, domain: Domain) -> Models:
    """Totals are below 10^6, and many covers are within one part in 10^4 of the best."""
    total = min(_SMALL_TOTAL, (domain.integers_below or 10**6) - 1)
    for _, instance in search(random, size - 1, domain):
        yield 0, _beside_a_heavy_set(instance, total, domain)
    for rows, _ in _matrices(random, size, domain):
        yield 0, _nearly_tied(random, rows, [1] * size, total)
    for is_mixed in [False] * 3 + [True] * 2 * (domain.is_general and size <= _SEARCHED):
        tiles = _tilings(random, size, is_mixed)
        yield 0, _nearly_tied(random, set_cover(tiles).rows, list(map(len, tiles)), total)


def one_apart(domain: Domain) -> Iterator[tuple[str, Instance]]:
    """A set and its two halves, whose costs differ by 1. The first half has the best ratio."""
    half = min(_SMALL_TOTAL, (domain.integers_below or 10**6) - 1) // 5
    for best, more in ("the whole", 2), ("two halves", 0):
        sets, costs = [[0], [0, 1], [1]], [half - 1, 2 * half, half + more]
        for name, order in ("first", [1, 0, 2]), ("between", [0, 1, 2]), ("last", [0, 2, 1]):
            instance = set_cover([sets[j] for j in order], [costs[j] for j in order])
            yield f"{best} by one part in {2 * half}, with the whole {name}", instance


def _matrices(random: Random, sets: int, domain: Domain) -> Iterator[tuple[Matrix, int]]:
    """Each with the percentage to cover."""
    most = domain.max_elements or 3 * sets
    for share in 100, (80 if sets <= _SEARCHED else 100):
        reach = 1 if domain.is_application or share == 100 else 3
        yield descending_paths(random, min(2 * sets, most), sets, reach, (2, 6)), share
    if domain.is_general and sets <= _SEARCHED:
        yield any_rows(random, min(3 * sets, most), sets, (3, 3)), 100
        yield any_rows(random, min(2 * sets, most), sets, (2, 4)), 80


def _tilings(random: Random, sets: int, is_mixed: bool) -> list[list[int]]:
    """Three partitions of the elements. Unless they are mixed, each set is a stretch of a line."""
    line, tiles = list(range(sets)), list[list[int]]()
    for _ in range(3):
        if is_mixed:
            random.shuffle(line)
        cuts = [0, *sorted(random.sample(range(1, sets), sets // 3 - 1)), sets]
        tiles += (line[start:end] for start, end in pairwise(cuts))
    return sorted(tiles, key=min)


def _nearly_tied(random: Random, rows: Matrix, weights: list[int], total: int) -> Instance:
    unit = max((total - 5 * len(weights)) // sum(weights), 1)
    costs = [unit * weight + random.randint(0, 5) for weight in weights]
    return Instance(rows, costs, [1] * len(rows), len(rows))


def _hidden_choice(random: Random, pairs: int) -> Instance:
    """One set of each pair is needed, which is the LP's bound, and a hidden choice is enough.

    It is a satisfiable 3-SAT formula, so neither reductions nor the LP show which sets to take.
    """
    hidden = {2 * k + random.randint(0, 1) for k in range(pairs)}
    rows = [[2 * k, 2 * k + 1] for k in range(pairs)]
    while len(rows) < 6 * pairs:
        row = [2 * k + random.randint(0, 1) for k in sorted(random.sample(range(pairs), 3))]
        if 0 < len(hidden.intersection(row)) < 3:  # With no row of three, degrees tell nothing.
            rows.append(row)
    return Instance(rows, [1] * 2 * pairs, [1] * len(rows), len(rows))


def _knapsack(random: Random, sets: int) -> Instance:
    profits = [random.randint(10, 60) for _ in range(sets)]
    costs = [profit + random.randint(0, 9) for profit in profits]
    return disjoint_sets(costs, profits, sum(profits) // 2)


def _beside_a_heavy_set(instance: Instance, total: int, domain: Domain) -> Instance:
    """One more set is needed. It has nearly all of what the problem makes least or most."""
    cost, profit = max(total - sum(instance.costs), 1), instance.total_profit - instance.target + 1
    if domain.problem == "budgeted":
        cost, profit = 1, max(total - instance.total_profit, profit)
    copies = min(int(profit), len(instance.rows)) if domain.unit_profits else 1
    each = -(-profit // copies)
    return replace(
        instance,
        rows=[*instance.rows, *[[len(instance.costs)]] * copies],
        costs=[*instance.costs, cost],
        profits=[*instance.profits, *[each] * copies],
        target=instance.target + each * copies,
    )
