"""Small instances whose every number is harmless, until it is added up or made a percentage."""

from collections.abc import Callable, Iterator
from itertools import islice
from random import Random

from partialcover_reference import Instance

from .shapes import descending_paths, disjoint_sets, set_cover

# How a program may get from a target to a share of the total, and back.
_ROUND_TRIPS: list[Callable[[int, int], float]] = [
    lambda target, total: target / total * total,
    lambda target, total: 100 * target / total / 100 * total,
    lambda target, total: target / total * 100 * total / 100,
    lambda target, total: total - (1 - target / total) * total,
]


def sums(random: Random, bits: int) -> Iterator[tuple[str, Instance]]:
    """Named models whose costs and profits are each below 2^bits, and whose sums are not."""
    top, past = 2**bits - 1, f"2^{bits}"
    singles = [[0], [1], [2], range(3)]
    yield f"costs whose sum passes {past}", set_cover(singles, [top // 2] * 3 + [top // 8])
    yield f"costs whose sum passes twice {past}", set_cover(singles, [top, top, 3, 1000])
    yield f"a best cover just below {past}", set_cover(singles, [top // 2 + 1] * 3 + [top])
    misleading = set_cover([range(4), range(1, 7), range(4, 8)], [top * 2 // 5] * 3)
    yield f"a greedy cover that passes {past}", misleading
    yield f"a best cover that passes {past}", set_cover(singles[:3], [top // 2] * 3)
    yield f"a profit that passes {past} with the target", disjoint_sets([1, 1], [top - 1] * 2, top)
    for count in 2, 4:
        rows, costs = [[0, i + 1] for i in range(count)], [1] + [50] * count
        yield (
            f"a set of {count} that passes {past}",
            Instance(rows, costs, [-(-top // 2)] * count, top),
        )
    for k in range(1, 13):  # The optimum is near enough for some covers to pass it, and some not.
        rows, share = descending_paths(random, 12, 8, 1, (2, 4)), 1 + k % 4
        costs = [random.randint(top // (2 * share), top // share) for _ in range(8)]
        profits = [random.randint(top // 8, top // share) for _ in rows]
        target = [top, sum(profits) * 2 // 3, sum(profits)][k % 3]
        yield f"sums past {past}, case {k}", Instance(rows, costs, profits, target)


def percentages(most_elements: int) -> Iterator[tuple[str, Instance]]:
    """One set is just short of the target, and a second reaches it. The rest is lost or dear."""
    for target, total in _rounded_wrongly():
        profits = [1] * total if total <= most_elements else [target - 1, 1, total - target]
        counts = (target - 1, 1, total - target) if total <= most_elements else (1, 1, 1)
        for rest, costs, remark in ([], [1, 1], "all that can be"), ([2], [1, 1, 999], "enough"):
            rows = [[0]] * counts[0] + [[1]] + [rest] * counts[2]
            yield f"{target} of {total} is {remark}", Instance(rows, costs, profits, target)


def _rounded_wrongly() -> list[tuple[int, int]]:
    """Targets and totals that come back too high or too low from a share in floats."""
    found = {(55, 100): None}
    for trip in _ROUND_TRIPS:
        for sign in 1, -1:
            pairs = (
                (t, total) for total in (100, *range(10, 99)) for t in range(total // 2, total)
            )
            wrong = (pair for pair in pairs if sign * (trip(*pair) - pair[0]) > 0)
            found |= dict.fromkeys(islice(wrong, 3))
    return list(found)
