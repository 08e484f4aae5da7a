"""Detecting that a file is a graph, and in which format."""

import re
from contextlib import suppress

from partialcover.basics.messages import AmbiguousInput, quietly
from partialcover.formats.benchmarks.numbered_layout import fitting_layouts
from partialcover.formats.benchmarks.pace import problem_kind
from partialcover.formats.detection import by_beginning
from partialcover.formats.names import GRAPH_WAYS
from partialcover.formats.options import Options
from partialcover_checks import InputError

from . import dimacs, pace
from .graph import counted_vertices
from .metis import parse_metis

_METIS_HEADER = re.compile(r"\s*(?:%.*\s+)*+\d+(?:[ \t]+\d+){1,3}[ \t]*\n")
_EDGE_COUNT = re.compile(r"(?m)^([ \t]*\d+[ \t]+)(\d{1,18})\b")
_TWO_COLUMNS = re.compile(r"\s*+(?:\d++[ \t]++\d++[ \t]*+(?:\n\s*+|\Z)){4,}+")
_RAGGED = re.compile(r"(?m)^[ \t]*(?:\d+[ \t]*$|(?:\d+[ \t]+){3}\d)")


def graph_format(text: str, stated: str | None, options: Options) -> str | None:
    """The graph's format, or None if it is no graph. `stated` is from --format or the suffix."""
    marked = stated or by_beginning(text)
    if options.pairs is not None:
        is_table = marked in (None, "csv", "tree", "edges")
        return "edges" if is_table else "newick" if marked == "newick" else None
    kind = problem_kind(text) if marked in (None, "pace") else None
    if kind in dimacs.KINDS:
        return "dimacs"
    if kind in pace.KINDS:
        return "pace"
    if marked == "matrix-market" and options.graph:
        return "matrix-market"
    if stated in ("metis", "dimacs", "edges"):
        return stated
    if stated == "csv" or (marked is None and options.header is not None):
        return "edges" if options.graph else None
    if marked or kind:
        return None
    if _METIS_HEADER.match(text):
        if options.graph and (_RAGGED.search(text) or _counts_edges_twice(text)):
            return "metis"  # It is no table, so any fault is told as METIS's.
        with suppress(InputError):
            if parse_metis(text).edges or options.graph:
                return "metis"
    return "edges" if options.graph else None


def _counts_edges_twice(text: str) -> bool:
    """Whether it is METIS but for a common slip: M counts each edge at both of its ends."""
    halved = _EDGE_COUNT.sub(lambda found: f"{found[1]}{int(found[2]) // 2}", text, count=1)
    with suppress(InputError):
        return bool(parse_metis(halved).edges)
    return False


def ask_if_graph_or_benchmark(text: str, format: str | None) -> None:
    """Ask what to cover in a file of bare numbers that is, or may be, a graph.

    A small METIS graph may also fit a benchmark's layout, and two counts above a list of edges fit
    `set-lines`.
    """
    if format == "metis":
        cause = "this is a METIS graph"
    elif format is None and _has_counts_and_edges(text):
        cause = "these may be the counts and the edges of a graph"
    else:
        return
    rivals = {f"--format {name}": f"it is {name}, and no graph" for name in fitting_layouts(text)}
    if format or list(rivals) == ["--format set-lines"]:
        raise AmbiguousInput(f"{cause}, so what is to be covered?", GRAPH_WAYS | rivals)


def _has_counts_and_edges(text: str) -> bool:
    if not _TWO_COLUMNS.fullmatch(text):
        return False
    counts, *edges = filter(None, map(str.split, text.split("\n")))
    is_simple = len({frozenset(edge) for edge in edges if edge[0] != edge[1]}) == len(edges)
    is_counted = counts[1] == str(len(edges))
    return is_simple and is_counted and counted_vertices(counts, edges) is not None


def as_a_graph(text: str, error: InputError, options: Options) -> InputError:
    """The error to raise for a refused file: one that offers --graph if it may list edges."""
    from partialcover.formats.tables import clues
    from partialcover.formats.tables.layout.offers import forms_tree

    from .edge_table import table_in

    try:
        with quietly():
            table = table_in(text, options)
    except InputError:
        return error
    readings, roles = error.readings if isinstance(error, AmbiguousInput) else {}, table.roles
    is_named = {"from", "to"} <= roles
    if roles & {"set", "element"} or (readings and roles & {"length", "distance"}):
        return error
    if not is_named and not (readings and len(table.used) in (2, 3)):
        return error
    start, end = (table.named[role][0] for role in ("from", "to")) if is_named else table.used[:2]
    if "id" in roles and table.titles[start].lower() == "from":
        return error  # They are intervals.
    starts, ends = table.column(start), table.column(end)
    is_linked = not set(starts).isdisjoint(ends) and not any(map(str.__eq__, starts, ends))
    if not is_named and clues.are_flags([*starts, *ends]):
        return error  # It is a matrix.
    ways = GRAPH_WAYS
    if is_named and forms_tree(table, start, end):
        ways = ways | {"--pairs FILE": "edges are to be cut"}
    if is_linked and (is_named or len(table.used) == 2):
        return AmbiguousInput("each row may be an edge, so what is to be covered?", ways | readings)
    if isinstance(error, AmbiguousInput) and readings and (is_named or is_linked):
        return AmbiguousInput(error.cause, readings | ways)
    return error
