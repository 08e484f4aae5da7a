"""Known worst cases: a right algorithm comes near its ratio on these, and a slip goes past it."""

from collections.abc import Iterator
from dataclasses import replace
from math import lcm

from partialcover_reference import Instance

from .planted_trees import SMALL_TREES
from .shapes import backwards, disjoint_sets, set_cover

_MUCH = 1000


def worst_cases() -> Iterator[tuple[str, Instance]]:
    """The named models that have a target. Each has at most 12 sets and 30 elements."""
    for name, instance in *_for_greedy(), *_for_frequency():
        yield from _in_both_orders(name, instance)
    for name, tree in SMALL_TREES.items():
        for k, instance in enumerate(tree.models(), 1):
            yield f"{name} is planted, case {k}", instance


def worst_budgets() -> Iterator[tuple[str, Instance, int]]:
    """The named models for budgets, each with its budget."""
    families = {
        "a crumb has the best ratio": (disjoint_sets([1, _MUCH], [2, _MUCH], 0), _MUCH),
        "just over half the budget": (disjoint_sets([101, 100, 100], [102, 100, 100], 0), 200),
        "the largest set takes the whole budget": (
            disjoint_sets([11] + [1] * 11, [11] + [10] * 11, 0),
            11,
        ),
        "a dear set stands before cheap ones": (
            disjoint_sets([1, 11] + [1] * 9, [2, 12] + [1] * 9, 0),
            10,
        ),
        **{f"greedy's {k} sets are barely better": (greedy_trap(k, 1), k) for k in (2, 3, 4)},
    }
    for name, (instance, budget) in families.items():
        for title, ordered in _in_both_orders(name, instance):
            yield title, ordered, budget


def greedy_trap(k: int, edge: int = 0) -> Instance:
    """k columns cover all. Each of k rows has 1/k of what is left, as they do, and `edge` more."""
    scale = 1 + _MUCH * edge // k**k
    layers = [scale * (k - 1) ** row * k ** (k - 1 - row) for row in range(k)]
    rows = [[row, k + column] for row in range(k) for column in range(k)]
    rows += [[k + column] for column in range(k)] + [[row] for row in range(k * edge)]
    profits = [layer for layer in layers for _ in range(k)] + [scale * (k - 1) ** k] * k
    return Instance(rows, [1] * 2 * k, profits + [edge] * k * edge)


def _for_greedy() -> Iterator[tuple[str, Instance]]:
    for size in 3, 11:
        yield f"harmonic prices for {size} elements", _harmonic(size, size)
    yield "harmonic prices for 5 of 9 elements", _harmonic(5, 9)
    halves = [range(2**k - 2, 2 ** (k + 1) - 2) for k in range(1, 5)]
    yield "two rows against four halves", set_cover([*halves, range(0, 30, 2), range(1, 30, 2)])
    # A set's price must count only the profit that is new, and only as much as is still missing.
    for done in 0, 12:
        sets = set_cover([range(16), [16], range(17, 17 + done)], [11 * 20, 20, 1])
        yield f"a large set for the last of {done + 1}", replace(sets, target=done + 1)
    petals = [[*range(18), 18 + j] for j in range(11)]
    yield "eleven sets share nearly all", set_cover([*petals, range(18, 29)])
    singles = [[i] for i in range(11)]
    yield "each small set is just cheaper", set_cover([*singles, range(11)], [99] * 11 + [100])
    yield "the largest set is dear", set_cover([range(4), [0, 1], [2, 3]], [_MUCH, 1, 1])


def _for_frequency() -> Iterator[tuple[str, Instance]]:
    for f in 2, 3, 6:
        petals = [[*range(24), 24 + j] for j in range(f)]
        instance = set_cover([*petals, *([24 + j] for j in range(f))], [50] * f + [3] * f)
        yield f"{f} sets are paid for together", instance
        if f == 3:
            rows, costs = [*instance.rows, [2 * f]], [*instance.costs, _MUCH]
            spare = Instance(rows, costs, [1] * len(rows), instance.target)
            yield f"{f} sets are paid for together, and an element is spare", spare
    # Below 100%, the last set may make them all redundant. To keep them costs f + 1 times as much.
    for f in 2, 3:
        petals = [[*range(14 - f), 14 - f + j] for j in range(f)]
        instance = set_cover([*petals, range(14, 29)], [10 * (15 - f)] * f + [151])
        yield f"{f} sets fall just short, and one more is enough", replace(instance, target=15)
    yield "a knapsack just past one item", disjoint_sets([100, 100, 2], [100, 100, 1], 101)
    yield "eleven sets tie for one element", Instance([[*range(11)]], [1] * 11, [1], 1)
    # Each spoke is paid for before the hub, which is needed and then makes them all redundant.
    spokes = set_cover([*([i] for i in range(10)), range(11)], [10] * 10 + [11])
    yield "a hub that is needed", spokes


def _harmonic(target: int, size: int) -> Instance:
    """One set has every element. Each element's own set is just cheaper, when its turn comes."""
    unit = lcm(*range(1, target + 1))
    prices = [10 * unit // max(target - i, 1) for i in range(size)]
    instance = set_cover([*([i] for i in range(size)), range(size)], [*prices, 10 * unit + 1])
    return replace(instance, target=target)


def _in_both_orders(name: str, instance: Instance) -> Iterator[tuple[str, Instance]]:
    """The instance and its reverse, since a solver may break ties for the first or the last."""
    yield name, instance
    yield f"{name}, reversed", backwards(instance)
