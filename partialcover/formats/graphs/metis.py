"""METIS: the numbers of vertices and edges, and then a line of neighbours for each vertex."""

import re

from partialcover.basics.messages import located
from partialcover.basics.numbers import plain, quoted, to_amount
from partialcover.formats.benchmarks.numbered import count_of, numbers, position_of
from partialcover_checks import InputError, Rational

from .graph import Edge, Graph, is_simple


def parse_metis(text: str) -> Graph:
    """Read a graph. A blank line is an isolated vertex, and the vertices' sizes are skipped."""
    numbered = enumerate(text.lstrip("\n").removesuffix("\n").split("\n"), _first_line(text))
    lines = [(at, line) for at, line in numbered if not line.lstrip().startswith("%")]
    (header_at, header), *body = lines or [(1, "")]
    with located(f"line {header_at}"):
        count, promised, (has_sizes, has_weights, has_edge_weights) = _header(header.split())
        if len(body) < count or any(line.strip() for _, line in body[count:]):
            raise InputError(f"the header promises {count} vertices, but {len(body)} lines follow")

    weights: list[Rational] = []
    arcs: dict[Edge, Rational] = {}
    for vertex, (at, line) in enumerate(body[:count]):
        words, first = line.split(), has_sizes + has_weights
        try:
            if len(words) < first or (has_edge_weights and (len(words) - first) % 2):
                raise InputError("a size or a weight that the header promises is missing")
            weights += [to_amount(word) for word in words[:first]][has_sizes:]
            for k in range(first, len(words), 1 + has_edge_weights):
                arc = vertex, position_of(words[k], count, "vertices")
                if arc in arcs or arc[1] == vertex:
                    raise InputError(f"{words[k]} makes a loop or a repeat, which METIS forbids")
                arcs[arc] = to_amount(words[k + 1]) if has_edge_weights else 1
                if not arcs[arc]:
                    raise InputError("the weight of an edge is 0, which METIS forbids")
        except InputError as error:
            raise InputError(f"line {at}: {error}") from None

    for (start, end), weight in arcs.items():
        if arcs.get((end, start)) != weight:
            fault = "gives it another weight" if (end, start) in arcs else "does not"
            raise InputError(
                f"line {body[start][0]} lists the edge {start + 1}-{end + 1}, "
                f"but line {body[end][0]} {fault}"
            )
    edges = [(start, end) for start, end in arcs if start < end]
    if len(edges) != promised:
        raise InputError(
            f"line {header_at}: the header promises {promised} edges, but there are {len(edges)}"
        )
    edge_weights = [arcs[edge] for edge in edges] if has_edge_weights else None
    return Graph(numbers(count), edges, weights if has_weights else None, edge_weights)


def _first_line(text: str) -> int:
    return len(text) - len(text.lstrip("\n")) + 1


def _header(words: list[str]) -> tuple[int, int, list[bool]]:
    """The numbers of vertices and edges, and whether there are sizes, vertex and edge weights."""
    if not 2 <= len(words) <= 4 or not re.fullmatch("0*[01]{0,3}", fmt := "".join(words[2:3])):
        raise InputError(f"expected 'N M', and perhaps FMT and NCON, got {quoted(' '.join(words))}")
    flags = [digit == "1" for digit in fmt.zfill(3)[-3:]]
    if words[3:] and count_of(words[3]) > flags[1]:
        raise InputError(f"NCON is {words[3]}, but a vertex has one cost, and only if FMT says so")
    return count_of(words[0]), count_of(words[1]), flags


def metis_text(graph: Graph) -> str:
    """Write the graph, with vertices by position. METIS itself needs whole weights, and an edge."""
    if not is_simple(graph) or 0 in (graph.edge_weights or ()):
        raise InputError("METIS has no loops, no repeated edges and no edges of weight 0")
    weights, edge_weights = graph.vertex_weights, graph.edge_weights
    lines = [[plain(weights[k])] if weights else [] for k in range(len(graph.vertices))]
    for k, (start, end) in enumerate(graph.edges):
        weight = [plain(edge_weights[k])] if edge_weights else []
        lines[start] += [str(end + 1), *weight]
        lines[end] += [str(start + 1), *weight]
    fmt = 10 * bool(weights) + bool(edge_weights)
    header = [str(len(lines)), str(len(graph.edges)), *[str(fmt)] * bool(fmt)]
    return "".join(" ".join(words) + "\n" for words in [header, *lines])
