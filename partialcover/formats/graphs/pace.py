"""PACE's .gr: a problem line, and then the two ends of each edge. Loops and repeats count."""

from partialcover.formats.benchmarks.numbered import numbers, position_of
from partialcover.formats.benchmarks.pace import problem_and_lines
from partialcover.formats.names import DOMINATING_SET
from partialcover_checks import InputError

from .graph import Edge, Graph

KINDS = ("ds", "td", "tw", "vc")
"""Only `ds` names its problem for certain: the vertex cover challenge of 2019 wrote `td`."""


def parse_gr(text: str) -> Graph:
    problem, lines = problem_and_lines(text, KINDS)
    edges: list[Edge] = []
    for at, line in lines:
        try:
            ends = [position_of(word, problem.vertices, "vertices") for word in line.split()]
            if len(ends) != 2:
                raise InputError(f"an edge has 2 ends, not {len(ends)}")
        except InputError as error:
            raise InputError(f"line {at}: {error}") from None
        edges.append((ends[0], ends[1]))
    problem.require(edges)
    return Graph(numbers(problem.vertices), edges)


def gr_text(graph: Graph, problem: str) -> str:
    """Write the graph, with vertices by position, under the header that its solvers expect."""
    if graph.vertex_weights or graph.edge_weights:
        raise InputError("PACE's graphs have no weights")
    kind = "ds" if problem == DOMINATING_SET else "td"
    header = f"p {kind} {len(graph.vertices)} {len(graph.edges)}\n"
    return header + "".join(f"{start + 1} {end + 1}\n" for start, end in graph.edges)
