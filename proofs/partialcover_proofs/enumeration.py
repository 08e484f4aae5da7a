"""Test the reference on all small matrices, all small numbers on them, and all small trees."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations, product

import partialcover_reference as reference
from partialcover_checks import Certificate, Listing
from partialcover_reference import Instance

from .audit import audit_balanced, audit_general, confirm
from .brute_force import (
    cheapest_by_profit,
    is_totally_balanced,
    matrix_classes,
    optimum,
    rooted_trees,
)
from .families.planted import merging_range, planted
from .tally import Tally, Unit, require

KNOWN_CLASSES = {(2, 2): 7, (3, 3): 36, (4, 4): 317, (5, 5): 5624}
"""The number of 0/1 matrices up to row and column order (OEIS A002724)."""

Rows = list[list[int]]


def shapes(size: int) -> list[tuple[int, int]]:
    """Every height and width from 0 to `size`."""
    return list(product(range(size + 1), range(size + 1)))


def matrix_units(size: int) -> list[Unit]:
    """The work that tests the recognition of totally balanced matrices, up to this size."""
    return [Unit(_recognise_shape, shape) for shape in shapes(size)]


def number_units(sizes: Sequence[tuple[int, int]], top_cost: int, top_profit: int) -> list[Unit]:
    """The work that solves each matrix of these shapes with all costs, profits and targets."""
    return [
        Unit(_weigh_matrix, (rows, width, top_cost, top_profit))
        for height, width in sizes
        for rows in matrix_classes(height, width)
    ]


def tree_units(most_nodes: int, profits: Sequence[tuple[int, int]]) -> list[Unit]:
    """The work that solves the planted instance of each rooted tree.

    Each pair in `profits` is the private profit of a leaf, and that of any other node.
    """
    trees = [tree for nodes in range(1, most_nodes + 1) for tree in rooted_trees(nodes)]
    return [Unit(_plant_trees, (trees[k : k + 25], profits)) for k in range(0, len(trees), 25)]


def _recognise_shape(tally: Tally, height: int, width: int) -> None:
    """Compare the reference's ordering with the definition, on each matrix of one shape."""
    classes = list(matrix_classes(height, width))
    expected = KNOWN_CLASSES.get((height, width), len(classes))
    require(len(classes) == expected, f"{len(classes)} classes of {height}×{width}, not {expected}")
    for rows in classes:
        instance = Instance(rows, [1] * width, [1] * height)
        form, balanced = reference.greedy_form(instance), is_totally_balanced(rows, width)
        require(isinstance(form, reference.Cycle) != balanced, f"{rows} is recognised wrongly")
        if isinstance(form, reference.Cycle):
            confirm(instance, Certificate(cover=[], cycle=Listing(*form)))
        else:
            confirm(instance, Certificate(cover=[], order=Listing(*form.order)))
        tally.counts["matrices"] += 1
        tally.counts["totally balanced"] += balanced
    if height == width > 2:
        tally.counts[f"classes of {height}×{width}"] = len(classes)


def _weigh_matrix(tally: Tally, rows: Rows, width: int, top_cost: int, top_profit: int) -> None:
    """Solve one matrix with all costs and profits up to these, and with every whole target."""
    form = reference.greedy_form(Instance(rows, [0] * width, [0] * len(rows)))
    audit = audit_general if isinstance(form, reference.Cycle) else audit_balanced
    ordered = rows if isinstance(form, reference.Cycle) else form.instance.rows
    for costs, profits in _weightings(
        Instance(ordered, [0] * width, [0] * len(rows)), top_cost, top_profit
    ):
        instance = Instance(ordered, costs, profits)
        cheapest = cheapest_by_profit(instance)
        for target in range(int(max(cheapest)) + 2):
            audit(tally, replace(instance, target=target), optimum(cheapest, target))


def _weightings(
    shape: Instance, top_cost: int, top_profit: int
) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
    """All pairs of costs and profits, but only one of those that are the same by symmetry."""
    height, width = len(shape.rows), len(shape.costs)
    symmetries = [
        (elements, sets)
        for sets in permutations(range(width))
        for elements in permutations(range(height))
        if shape.select(elements, sets, 0).rows == shape.rows
    ]
    seen = set()
    for costs in product(range(top_cost + 1), repeat=width):
        for profits in product(range(top_profit + 1), repeat=height):
            if (costs, profits) not in seen:
                for elements, sets in symmetries:
                    seen.add((tuple(costs[j] for j in sets), tuple(profits[i] for i in elements)))
                yield costs, profits


def _plant_trees(
    tally: Tally, trees: Sequence[list[int]], profits: Sequence[tuple[int, int]]
) -> None:
    for parents, (on_leaves, on_others) in product(trees, profits):
        private = [on_others if v in parents else on_leaves for v in range(len(parents))]
        instance = planted(parents, [1] * len(parents), private, 0)
        cheapest = cheapest_by_profit(instance)
        for left_out in merging_range(parents, private):
            target = instance.total_profit - left_out
            audit_balanced(tally, replace(instance, target=target), optimum(cheapest, target))
