"""The graph that every graph reader returns, and its vertex cover and dominating set instances."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from partialcover.basics.numbers import exact_sum, quoted, simplest
from partialcover.formats.benchmarks.numbered import count_of, numbers, require_mentioned
from partialcover.formats.names import DOMINATING_SET
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.problems import transposed

Edge = tuple[int, int]


class Graph(NamedTuple):
    """An undirected graph. An edge has the positions of its ends, and may be a loop or a repeat."""

    vertices: Sequence[str]
    edges: Sequence[Edge]
    vertex_weights: Sequence[Rational] | None = None
    edge_weights: Sequence[Rational] | None = None
    vertex_profits: Sequence[Rational] | None = None
    """The profit of dominating each vertex. No file format for graphs has these."""


def graph_instance(graph: Graph, problem: str, origin: object = None) -> Instance:
    """The graph's vertex cover or dominating set instance, with a target of all the profit.

    The vertices are the sets, and their weights are the costs.

    >>> path = Graph("abc", [(0, 1), (1, 2)])
    >>> graph_instance(path, "vertex-cover").covers, graph_instance(path, "dominating-set").covers
    (((0,), (0, 1), (1,)), ((0, 1), (0, 1, 2), (1, 2)))
    """
    vertices, edges = graph.vertices, graph.edges
    profits: Sequence[Rational]
    if problem == DOMINATING_SET:
        neighbours = [{vertex} for vertex in range(len(vertices))]
        for start, end in edges:
            neighbours[start].add(end)
            neighbours[end].add(start)
        elements, covers = vertices, list(map(sorted, neighbours))
        profits = graph.vertex_profits or [1] * len(vertices)
    else:
        elements = edge_ids(graph)
        profits = graph.edge_weights or [1] * len(edges)
        covers = transposed([sorted(set(edge)) for edge in edges], len(vertices))
    costs = graph.vertex_weights or [1] * len(vertices)
    return Instance(
        elements, profits, vertices, costs, covers, simplest(exact_sum(profits)), origin
    )


def graph_of(instance: Instance, problem: str) -> Graph:
    """The inverse of `graph_instance`, but for the target, the fixed sets and the edges' ids."""
    rows = transposed(instance.covers, len(instance.elements))
    costs, profits = _weights(instance.costs), _weights(instance.profits)
    if problem != DOMINATING_SET:
        for name, row in zip(instance.elements, rows, strict=True):
            if len(row) not in (1, 2):
                raise InputError(f"{quoted(name)} is in {len(row)} sets, so it is no edge")
        return Graph(instance.sets, [(row[0], row[-1]) for row in rows], costs, profits)
    is_symmetric = list(map(list, rows)) == list(map(sorted, instance.covers))
    if profits or not is_symmetric or any(i not in row for i, row in enumerate(rows)):
        raise InputError("the sets are not the closed neighbourhoods of a graph, with profits of 1")
    return Graph(instance.sets, [(i, j) for i, row in enumerate(rows) for j in row if i < j], costs)


def edge_ids(graph: Graph) -> list[str]:
    return distinct(f"{graph.vertices[start]}-{graph.vertices[end]}" for start, end in graph.edges)


def counted_vertices(first: Sequence[str], edges: Sequence[Sequence[str]]) -> list[str] | None:
    """The N vertices, if `first` is "N M" and there are M edges among 1 to N or 0 to N - 1.

    M may count the rows or the distinct edges, or each distinct edge in both directions.
    """
    try:
        count, promised = map(count_of, first)
        require_mentioned(count, edges, "vertices")
    except (InputError, ValueError):
        return None
    ends = set(chain(*edges))
    vertices = numbers(count, first=int("0" not in ends))
    if not ends.issubset(vertices):
        return None
    is_counted = promised == len(edges) or promised in _counts_of_distinct(edges)
    return vertices if is_counted else None


def _counts_of_distinct(edges: Sequence[Sequence[str]]) -> tuple[int, int]:
    count = len(set(map(frozenset, edges)))
    return count, 2 * count


def is_simple(graph: Graph) -> bool:
    """Whether it has no loop and no repeated edge."""
    return len({frozenset(edge) for edge in graph.edges if edge[0] != edge[1]}) == len(graph.edges)


def distinct(names: Iterable[str]) -> list[str]:
    """Make the names distinct, by numbering each repeat.

    >>> distinct(["a-b", "a-b", "a-b (2)"])
    ['a-b', 'a-b (2)', 'a-b (2) (2)']
    """
    uses, ids = Counter[str](), []
    for name in names:
        while name in uses:
            uses[name] += 1
            name = f"{name} ({uses[name]})"
        uses[name] = 1
        ids.append(name)
    return ids


def _weights(amounts: Sequence[Rational]) -> Sequence[Rational] | None:
    return amounts if any(amount != 1 for amount in amounts) else None
