"""Instances from a NetworkX graph or a list of edges. NetworkX itself is never imported."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from partialcover.basics.numbers import Number, quoted
from partialcover.formats.labels import by_id, id_for, labels_for
from partialcover.formats.names import GRAPH_PROBLEMS, VERTEX_COVER
from partialcover.formats.overrides import Ids, with_overrides
from partialcover.formats.python_data import amounts_by_label, is_labelled, items_of
from partialcover_checks import InputError, Instance, Rational

from .graph import Graph, edge_ids, graph_instance

Weights = Mapping[Any, Number] | str | None
AttributesByKey = dict[Any, Mapping[str, Any]]


def from_graph(
    graph: Any,
    problem: str,
    *,
    costs: Weights = None,
    profits: Weights = None,
    target: Number | None = None,
    budget: Number | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
) -> Instance:
    """The "vertex-cover" or "dominating-set" of an undirected graph. The vertices are the sets.

    Costs are of vertices, and profits are of edges or of vertices, whichever are to be covered.
    Each is a dict, a Series, or the name of a NetworkX attribute. Without one, all are 1.

    >>> from_graph([("a", "b"), ("b", "c")], "vertex-cover", costs={"a": 1, "b": 3, "c": 1})
    <Instance: 2 elements, 3 sets, target 2>
    """
    if problem not in GRAPH_PROBLEMS:
        raise InputError(f"problem: expected {' or '.join(GRAPH_PROBLEMS)}, got {quoted(problem)}")
    is_networkx = hasattr(graph, "is_multigraph") and hasattr(graph, "nodes")
    vertices, edges = _of_networkx(graph) if is_networkx else _of_list(graph)
    position, ids = {label: k for k, label in enumerate(vertices)}, list(map(id_for, vertices))
    ends = [(position[edge[0]], position[edge[1]]) for edge in edges]
    plain = Graph(ids, ends, _amounts(costs, vertices, "cost"))
    if problem == VERTEX_COVER:
        weighted = plain._replace(
            edge_weights=_amounts(_with_ends_in_order(profits, edges), edges, "profit")
        )
        elements = dict(zip(edge_ids(plain), edges, strict=True))
    else:
        weighted = plain._replace(vertex_profits=_amounts(profits, vertices, "profit"))
        elements = by_id(vertices)
    instance = graph_instance(weighted, problem, labels_for(by_id(vertices), elements))
    return with_overrides(instance, target, budget, include, exclude)


def _of_networkx(graph: Any) -> tuple[AttributesByKey, AttributesByKey]:
    """The vertices and edges, with their attributes. A multigraph's edges include their keys."""
    if graph.is_directed():
        raise InputError("the graph is directed; if direction does not matter, use to_undirected()")
    edges = graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    return dict(graph.nodes(data=True)), {edge[:-1]: edge[-1] for edge in edges}


def _of_list(edges: object) -> tuple[AttributesByKey, AttributesByKey]:
    """The vertices and edges of a list. An edge that is listed again, either way, counts once."""
    kind = type(edges)  # NetworkX's views of the vertices would pass for edges if those are pairs.
    is_of_vertices = kind.__module__.startswith("networkx.") and "Edge" not in kind.__name__
    if is_of_vertices or isinstance(edges, str | bytes | dict) or not isinstance(edges, Iterable):
        raise InputError(f"expected a NetworkX graph or a list of edges, got {quoted(edges)}")
    found: dict[frozenset[Hashable], tuple[Hashable, ...]] = {}
    for edge in edges:
        is_listed = isinstance(edge, Iterable) and not isinstance(edge, str | bytes | Mapping)
        ends = tuple(edge.tolist() if hasattr(edge, "tolist") else edge) if is_listed else ()
        if len(list(map(id_for, ends))) != 2:
            raise InputError(f"an edge is a pair of vertices, got {quoted(edge)}")
        found.setdefault(frozenset(ends), ends)
    vertices: AttributesByKey = {end: {} for ends in found.values() for end in ends}
    return vertices, {ends: {} for ends in found.values()}


def _with_ends_in_order(profits: Weights, edges: AttributesByKey) -> Weights:
    """The profits by edge, with each edge's ends in the order that the graph has them."""
    if profits is None or isinstance(profits, str) or not is_labelled(profits):
        return profits
    own = {(edge[1], edge[0], *edge[2:]): edge for edge in edges} | {edge: edge for edge in edges}
    reordered: dict[Any, Number] = {}
    for key, profit in items_of(profits):
        edge = own.get(key, key)
        if edge in reordered and reordered[edge] != profit:
            raise InputError(f"profits: the edge {quoted(key)} has two")
        reordered[edge] = profit
    return reordered


def _amounts(given: Weights, owners: AttributesByKey, what: str) -> Sequence[Rational] | None:
    if given is None:
        return None
    if isinstance(given, str):
        for owner in [owner for owner, known in owners.items() if given not in known][:1]:
            raise InputError(f"{what}s: {quoted(owner)} has no attribute {given!r}")
        given = {owner: known[given] for owner, known in owners.items()}
    if not is_labelled(given):
        raise InputError(f"{what}s: expected a dict or an attribute's name, got {quoted(given)}")
    return amounts_by_label(given, list(map(id_for, owners)), what)
