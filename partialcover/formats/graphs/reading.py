"""Reading a graph's file as the instance that --graph asks for."""

from dataclasses import replace

from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.text import counted
from partialcover.formats.benchmarks.pace import PaceOrigin, problem_kind
from partialcover.formats.names import DOMINATING_SET, GRAPH_WAYS, VERTEX_COVER
from partialcover.formats.options import SWITCHES, Options
from partialcover_checks import InputError, Instance

from .dimacs import parse_dimacs
from .graph import Graph, graph_instance
from .metis import parse_metis
from .pace import parse_gr

_READERS = {"metis": parse_metis, "dimacs": parse_dimacs, "pace": parse_gr}
_COVERED = {VERTEX_COVER: "its edges", DOMINATING_SET: "itself and its neighbours"}


def read_graph(text: str, format: str, options: Options) -> Instance:
    summary, is_pace = options.summary, format == "pace"
    problem = options.graph or (DOMINATING_SET if is_pace and problem_kind(text) == "ds" else None)
    for_tables = ("header", "na") if format == "edges" else ()
    options.refuse("a graph", "radius", "at_least", *(s for s in SWITCHES if s not in for_tables))
    if format == "edges":
        from .edge_table import parse_edge_table

        graph = parse_edge_table(text, options, has_profits=problem == VERTEX_COVER)
    else:
        if options.nodes is None:
            options.refuse("this format", "columns", "decimal")
        if format == "matrix-market":
            from .adjacency import parse_adjacency  # It loads the readers of tables.

            graph = parse_adjacency(text, options)
        else:
            graph = _READERS[format](text)
        if graph.edge_weights and problem == VERTEX_COVER:
            summary.sources["profit"] = "the weights of the edges"
    if problem is None:
        raise AmbiguousInput("this is a graph, so what is to be covered?", GRAPH_WAYS)
    origin = PaceOrigin() if is_pace and problem == DOMINATING_SET else None
    if options.nodes is None:
        instance = graph_instance(graph, problem, origin)
    else:
        instance = _with_node_tables(graph, problem, origin, options, may_grow=format == "edges")
    if graph.vertex_weights:
        summary.sources["cost"] = "the weights of the vertices"
    size = f"a graph of {counted(len(graph.edges), 'edge')}"
    meaning = f"{size}, in which a vertex covers {_COVERED[problem]}"
    summary.layout = "; ".join(filter(None, [meaning, summary.layout]))
    return instance


def _with_node_tables(
    graph: Graph, problem: str, origin: object, options: Options, may_grow: bool
) -> Instance:
    """The graph's instance, with costs, profits and fixed sets from the --nodes tables.

    A table of edges cannot list an isolated vertex, so with `may_grow` those tables may add some.
    """
    from partialcover.formats.tables.node_table import NodeAttributes

    attributes, vertices = NodeAttributes(replace(options, symmetric=True)), list(graph.vertices)
    roles = ["cost", "profit"] if problem == DOMINATING_SET else ["cost"]
    attributes.add_node_tables(list(vertices), vertices, roles, may_grow)
    if graph.vertex_weights and "cost" in options.summary.sources:
        raise InputError("the vertices have weights in the file, and costs in a table of nodes")
    bare = graph_instance(graph._replace(vertices=vertices), problem)
    tabled = attributes.instance(bare.elements, bare.sets, bare.covers)
    profits = tabled.profits if problem == DOMINATING_SET else bare.profits
    costs = graph.vertex_weights or tabled.costs
    return replace(tabled, costs=costs, profits=profits, origin=origin)
