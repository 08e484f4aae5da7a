"""Moves on a graph."""

from partialcover.generate.draft import Item

from .variant import Variant


def flip_an_edge(graph: Variant) -> None:
    ends = [graph.any(graph.sets).id for _ in range(2)]
    if joining := [link for link in graph.links if {*link.ends} == {*ends}]:
        graph.remove(graph.links, joining)
    else:
        _link(graph, *ends)


def add_a_leaf(graph: Variant) -> None:
    _link(graph, graph.any(graph.sets).id, graph.add_copy(graph.sets).id)


def twin(graph: Variant) -> None:
    """A new vertex has another's neighbours, and perhaps that one too."""
    old = graph.any(graph.sets)
    new = graph.add_copy(graph.sets, old)
    near = [end for link in graph.links if old.id in link.ends for end in link.ends]
    is_adjacent = graph.random.random() < 0.5
    for end in near:
        if is_adjacent or end != old.id:
            _link(graph, end, new.id)


def subdivide(graph: Variant) -> None:
    link, middle = graph.any(graph.links), graph.add_copy(graph.sets).id
    _link(graph, middle, link.ends[1])
    link.ends[1] = middle


def _link(graph: Variant, start: str, end: str) -> None:
    graph.links.append(Item(ends=[start, end]))
