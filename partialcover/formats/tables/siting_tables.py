"""Tables that describe a tree or a line."""

from collections.abc import Sequence
from itertools import pairwise
from typing import cast

from partialcover.basics.messages import located
from partialcover.basics.numbers import plain
from partialcover.formats.benchmarks import numbered
from partialcover.formats.files.source import name_of
from partialcover.formats.options import Options
from partialcover.problems.balls import Edge, points_within, tree_balls
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.tree import Tree
from partialcover_reference.instance import transpose

from .node_table import Attributes, numbers_of, read_node_table
from .table import Table

_SITE_ROLES = ("profit", "cost", "radius")


def tree_instance(
    edges: Sequence[Edge], nodes: Sequence[int], ids: Sequence[str], options: Options
) -> Instance:
    """These nodes, which have these ids, are both the sites and the elements."""
    numbers = Attributes()
    numbers.add_node_table(options, set(ids), _SITE_ROLES)
    covers = tree_balls(edges, nodes, numbers.radii(ids, options))
    return Instance(ids, numbers.of("profit", ids), ids, numbers.of("cost", ids), covers, 0)


def from_edges(table: Table) -> Instance:
    table.accept(length="distance")
    table.use("a tree", ["from", "to", "length"], [])
    ends = list(zip(table.ids("from"), table.ids("to"), strict=True))
    lengths = _filled(numbers_of(table)["length"])
    Tree(ends)
    ids = list(dict.fromkeys(node for pair in ends for node in pair))
    position = {name: k for k, name in enumerate(ids)}
    edges = [
        Edge(position[start], position[end], length)
        for (start, end), length in zip(ends, lengths, strict=True)
    ]
    return tree_instance(edges, range(len(ids)), ids, table.options)


def from_positions(table: Table) -> Instance:
    """Each point is a site and an element."""
    table.use("a table of positions", ["position"], ["id", *_SITE_ROLES])
    ids, places, numbers = _points(table)
    numbers.add_node_table(table.options, set(ids), _SITE_ROLES)
    radii = numbers.radii(ids, table.options)
    reach = [(place - radius, place + radius) for place, radius in zip(places, radii, strict=True)]
    covers = points_within(places, reach)
    return Instance(ids, numbers.of("profit", ids), ids, numbers.of("cost", ids), covers, 0)


def from_intervals(table: Table) -> Instance:
    """Intervals with profits are elements, for points to pierce. Otherwise they are the sets."""
    options = table.options
    options.refuse("a table of intervals", "radius")
    table.accept(start="from", end="to")
    table.use("a table of intervals", ["start", "end"], ["id", "cost", "profit"])
    if "cost" in table.columns and "profit" in table.columns:
        raise InputError(
            "intervals are sets, with a cost, or elements, with a profit; "
            "drop one with --columns ignore=HEADER"
        )
    ids, columns = _ids(table), numbers_of(table)
    intervals = list(zip(_filled(columns["start"]), _filled(columns["end"]), strict=True))
    for row, (start, end) in zip(table.rows, intervals, strict=True):
        if start > end:
            raise InputError(
                f"row {row.number}: the start {plain(start)} is after the end {plain(end)}"
            )
    weights = _filled(columns.get("cost") or columns.get("profit") or [1] * len(ids))

    are_elements = "profit" in columns
    if options.nodes is not None:
        with located(name_of(options.nodes)):
            roles = (
                ["cost"]
                if are_elements
                else ["profit"]
                if "cost" in columns
                else ["profit", "cost"]
            )
            nodes = read_node_table(options, ["position"], ["id", *roles])
            are_elements = (
                "cost" in nodes.columns and "profit" not in nodes.columns
            ) or are_elements
            point_ids, places, numbers = _points(nodes)
            point_weights = numbers.of("cost" if are_elements else "profit", point_ids)
        within = points_within(places, intervals)
    elif are_elements:
        # Any piercing point can move right to an interval's end and pierce no less.
        places = sorted({end for _, end in intervals})
        point_ids, point_weights = list(map(plain, places)), [1] * len(places)
        within = points_within(places, intervals)
    else:
        # The elements are the stretches between ends, each worth its length.
        stretches = list(pairwise(sorted({end for interval in intervals for end in interval})))
        middles: list[Rational] = [start + end for start, end in stretches]
        within = points_within(middles, [(2 * start, 2 * end) for start, end in intervals])
        point_ids = [f"{plain(start)} to {plain(end)}" for start, end in stretches]
        point_weights = [end - start for start, end in stretches]
    if are_elements:
        return Instance(
            ids, weights, point_ids, point_weights, transpose(within, len(point_ids)), 0
        )
    return Instance(point_ids, point_weights, ids, weights, within, 0)


def _points(table: Table) -> tuple[list[str], list[Rational], Attributes]:
    ids, columns, numbers = _ids(table), numbers_of(table, may_be_blank=["radius"]), Attributes()
    for role in columns.keys() & _SITE_ROLES:
        numbers.add(role, table.rows, ids, columns[role])
    return ids, _filled(columns["position"]), numbers


def _ids(table: Table) -> list[str]:
    if "id" in table.columns:
        return table.unique_ids("id")
    return numbered.numbers(len(table.rows))


def _filled(column: Sequence[Rational | None]) -> list[Rational]:
    """For a column in which blanks were refused."""
    return cast(list[Rational], column)
