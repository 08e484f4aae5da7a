"""Vertex cover and dominating set, as listed sets. Each set is a vertex of a simple graph.

In a vertex cover each element is an edge. In a dominating set it is the vertex of the same id.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from partialcover.formats.graphs.graph import Edge, Graph, graph_instance
from partialcover.formats.names import DOMINATING_SET, VERTEX_COVER
from partialcover_checks import Instance, Rational
from partialcover_reference.instance import transpose

GRAPH_PROBLEMS = VERTEX_COVER, DOMINATING_SET


def on_graph(
    problem: str, vertices: Sequence[str], costs: Sequence[Rational], edges: Iterable[Edge]
) -> Instance:
    """The problem's instance on these edges, without loops or repeats."""
    simple = list(dict.fromkeys((min(u, v), max(u, v)) for u, v in edges if u != v))
    return graph_instance(Graph(vertices, simple, costs), problem)


def edges_of(problem: str, instance: Instance) -> list[Edge]:
    """A graph's edges. For any other listed sets, a path through each element's sets."""
    if problem == VERTEX_COVER or set(instance.elements).isdisjoint(instance.sets):
        rows = transpose(instance.covers, len(instance.elements))
        return [edge for row in rows for edge in pairwise(row)]
    place = {name: j for j, name in enumerate(instance.sets)}
    near = [{place.get(instance.elements[i], -1) for i in members} for members in instance.covers]
    return [
        (u, v) for u, others in enumerate(near) for v in sorted(others) if u < v and u in near[v]
    ]


def is_graph(problem: str, instance: Instance) -> bool:
    graph = on_graph(problem, instance.sets, instance.costs, edges_of(problem, instance))
    has_its_ids = problem == VERTEX_COVER or instance.elements == instance.sets
    is_listed_alike = list(map(set, graph.covers)) == list(map(set, instance.covers))
    return has_its_ids and is_listed_alike and len(graph.elements) == len(instance.elements)
