"""Instances whose merger graph is a given forest. Random ones almost never make MERGE split."""

from collections.abc import Sequence
from random import Random

from partialcover_reference import Instance


def planted(
    parents: Sequence[int], shared: Sequence[int], private: Sequence[int], left_out: int
) -> Instance:
    """The instance whose merger graph is this forest, in which parents come before children.

    Each node is a set, and all are tight at λ = 1. Node v and its parent (-1 for a root) have an
    element too valuable to miss, whose y is `shared[v]`. Node v alone has an element of profit
    `private[v]`, unless that is 0. The target leaves out `left_out`, which should be less than the
    private profits together.

    The sets are numbered from the last node to the first, which is greedy standard form.
    """
    last, huge = len(parents) - 1, sum(private) + 2 * sum(shared) + 1
    costs, rows, profits = list(private), [], []
    for v in range(last, -1, -1):
        if private[v]:
            rows.append([last - v])
            profits.append(private[v])
        if parents[v] >= 0:
            rows.append([last - v, last - parents[v]])
            profits.append(huge)
            costs[v] += shared[v]
            costs[parents[v]] += shared[v]
    return Instance(rows, costs[::-1], profits, sum(profits) - left_out)


def merging_range(parents: Sequence[int], private: Sequence[int]) -> range:
    """The profits that a planted instance's target may leave out if λ = 1 is to be its threshold.

    At either end it is what one of the two ways to take every other level leaves out.
    """
    is_even: list[bool] = []
    for parent in parents:
        is_even.append(parent < 0 or not is_even[parent])
    on_even = sum(profit for profit, even in zip(private, is_even, strict=True) if even)
    low, high = sorted([on_even, sum(private) - on_even])
    return range(low, high + 1)


def random_planted(random: Random, sets: int, largest: int = 9) -> Instance:
    """The planted instance of a random tree, with one to four children at each inner node.

    Leaves and some other nodes have a private element.
    """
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
    return planted(parents, shared, private, random.choice(merging_range(parents, private)))
