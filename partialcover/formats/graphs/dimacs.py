"""DIMACS's format for cliques and colouring: `p edge N M`, `n VERTEX WEIGHT` and `e U V`."""

from partialcover.basics.numbers import plain, quoted, to_amount
from partialcover.formats.benchmarks.numbered import numbers, position_of
from partialcover.formats.benchmarks.pace import problem_and_lines
from partialcover_checks import InputError, Rational

from .graph import Edge, Graph

KINDS = ("edge", "col", "edges")
_GEOMETRY = ("d", "v", "x")
"""These lines say how the graph was generated."""


def parse_dimacs(text: str) -> Graph:
    """Read a graph. A weight defaults to 1, and an edge that is listed both ways is one edge."""
    problem, lines = problem_and_lines(text, KINDS)
    listed: list[Edge] = []
    weights: dict[int, Rational] = {}
    for at, line in lines:
        kind, *words = line.split()
        try:
            if kind == "e" and len(words) == 2:
                start, end = (position_of(word, problem.vertices, "vertices") for word in words)
                listed.append((start, end))
            elif kind == "n" and len(words) == 2:
                vertex = position_of(words[0], problem.vertices, "vertices")
                if vertex in weights:
                    raise InputError(f"the vertex {words[0]} has a weight already")
                weights[vertex] = to_amount(words[1])
            elif kind not in _GEOMETRY:
                raise InputError(f"expected 'e U V' or 'n VERTEX WEIGHT', got {quoted(line)}")
        except InputError as error:
            raise InputError(f"line {at}: {error}") from None
    edges = list(dict.fromkeys((min(edge), max(edge)) for edge in listed))
    problem.require(edges if len(edges) == problem.edges else listed)
    in_order = [weights.get(vertex, 1) for vertex in range(problem.vertices)]
    return Graph(numbers(problem.vertices), edges, in_order if weights else None)


def dimacs_text(graph: Graph) -> str:
    """Write the graph, with its vertices numbered by position."""
    if graph.edge_weights or len(set(map(frozenset, graph.edges))) < len(graph.edges):
        raise InputError("DIMACS has no repeated edges, and no weights on edges")
    lines = [f"p edge {len(graph.vertices)} {len(graph.edges)}"]
    lines += (f"n {k} {plain(weight)}" for k, weight in enumerate(graph.vertex_weights or (), 1))
    lines += (f"e {start + 1} {end + 1}" for start, end in graph.edges)
    return "\n".join(lines) + "\n"
