"""Instances whose merger graph is a given forest. Random ones almost never make MERGE split."""

from collections.abc import Sequence
from random import Random

from partialcover_reference import Instance


def planted(
    parents: Sequence[int], shared: Sequence[int], private: Sequence[int], left_out: int
) -> Instance:
    """Each node of a forest is a set, and all are tight at λ = 1.

    Node v and its parent (-1 for a root) have an element too valuable to miss, whose y is
    `shared[v]`. Node v alone has an element of profit `private[v]`, unless that is 0. The target
    leaves out `left_out`, which should be less than the private profits together.
    """
    costs = list(private)
    rows = [[v] for v, profit in enumerate(private) if profit]
    profits = [profit for profit in private if profit]
    huge = sum(private) + 2 * sum(shared) + 1
    for v, parent in enumerate(parents):
        if parent >= 0:
            rows.append(sorted([v, parent]))
            profits.append(huge)
            costs[v] += shared[v]
            costs[parent] += shared[v]
    return Instance(rows, costs, profits, sum(profits) - left_out)


def random_planted(random: Random, sets: int, largest: int = 9) -> Instance:
    """A tree with one to four children a node. Leaves and some others have a private element."""
    parents, waiting = [-1][:sets], [0]
    while len(parents) < sets:
        k = random.randrange(len(waiting))
        waiting[k], waiting[-1] = waiting[-1], waiting[k]
        node = waiting.pop()
        for _ in range(min(random.randint(1, 4), sets - len(parents))):
            waiting.append(len(parents))
            parents.append(node)
    leaves = set(waiting)
    shared = [random.randint(1, 3) for _ in parents]
    private = [
        random.randint(1, largest) if v in leaves or random.randint(0, 3) == 3 else 0
        for v in range(sets)
    ]
    # Both ways to take every other level are optimal at λ = 1. MERGE works between the two.
    is_even: list[bool] = []
    for parent in parents:
        is_even.append(parent < 0 or not is_even[parent])
    on_even = sum(profit for profit, even in zip(private, is_even, strict=True) if even)
    left_out = random.randint(*sorted([on_even, sum(private) - on_even]))
    return planted(parents, shared, private, left_out)
