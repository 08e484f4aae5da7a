"""Reading a table with the two ends of an edge in each row, and NetworkX's edge lists."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from partialcover.basics.messages import note
from partialcover.basics.numbers import plain, quoted
from partialcover.formats.benchmarks.numbered import numbers
from partialcover.formats.options import Options
from partialcover.formats.tables import clues
from partialcover.formats.tables.cells import ids_in, vet_ids
from partialcover.formats.tables.delimited import split_rows
from partialcover.formats.tables.dialects import edge_list_table
from partialcover.formats.tables.headers import matching, role_of
from partialcover.formats.tables.layout.columns import column_layout, named_columns
from partialcover.formats.tables.layout.table_layout import Layout, TableKind
from partialcover.formats.tables.parsing import parse_table, require_mapped_titles
from partialcover.formats.tables.table import Table
from partialcover_checks import InputError, Rational

from .graph import Edge, Graph, counted_vertices

ENDS = TableKind("a table of edges", ["from", "to"])
_ROLES = (*ENDS.required, "cost", "profit")
_COMMENTS = re.compile(r"\A(?:%(?: .*)?\n)+")
_ADJACENCY_LIST = re.compile(r"\A(?:#.*\n# GMT |(?:#.*\n)*\S+ \d+\n\S+ \{)")
_COUNTS_ABOVE_WEIGHTS = re.compile(r"\s*\d+[ \t]+\d+[ \t]*\n\s*\d+[ \t]+\d+[ \t]+\S+[ \t]*$", re.M)
_ATTRIBUTES = re.compile(r"(?m)^(\S+ \S+) (\{.*\})$")


def parse_edge_table(text: str, options: Options, has_profits: bool) -> Graph:
    """Read a graph. Rows that have the same two ends, in either order, are one edge."""
    table = with_header_settled(table_in(text, options))
    require_mapped_titles(table)
    layout = edge_layout(table, ["profit"] * has_profits)
    ends, is_weighted = ends_in(layout), "profit" in layout.columns
    counted = counted_vertices(table.titles, ends) if table.has_header else None
    vertices = counted or list(dict.fromkeys(name for pair in ends for name in pair))
    position = {name: k for k, name in enumerate(vertices)}
    profits = layout.numbers("profit") if is_weighted else [1] * len(ends)
    found: dict[frozenset[str], tuple[Edge, Rational]] = {}
    for row, (start, end), profit in zip(table.rows, ends, profits, strict=True):
        edge = position[start], position[end]
        if (first := found.setdefault(frozenset([start, end]), (edge, profit))[1]) != profit:
            raise InputError(
                f"row {row.number}: the profit of this edge is {plain(profit)}, "
                f"but in an earlier row it is {plain(first)}"
            )
    options.summary.layout = layout.description
    if is_weighted:
        options.summary.sources["profit"] = f"column {table.name(layout.columns['profit'])}"
    edges, weights = [edge for edge, _ in found.values()], [each for _, each in found.values()]
    return Graph(vertices, edges, edge_weights=weights if is_weighted else None)


def table_in(text: str, options: Options) -> Table:
    """Parse the text as a table of edges.

    NetworkX writes each edge's attributes as a dict. If all have the same single attribute, it
    becomes a column, and otherwise they are dropped.
    """
    if _ADJACENCY_LIST.search(text):
        raise InputError("this is one of NetworkX's adjacency lists; write it with write_edgelist")
    if text.startswith("% bip"):
        raise InputError("this is a bipartite graph, whose two sides are both numbered from 1")
    text = _COMMENTS.sub(lambda comments: "\n" * comments[0].count("\n"), text)
    if _COUNTS_ABOVE_WEIGHTS.match(text):
        raise InputError(
            "the first row has two numbers, and the next has three. If it counts the vertices and "
            "the edges, put the header `from to weight` in its place"
        )
    if not _ATTRIBUTES.match(text):
        return _delimited(text, options)
    found = [attributes for _, attributes in _ATTRIBUTES.findall(text)]
    keys = {attributes.partition(":")[0] for attributes in found}
    if len(keys) == 1 and not any("," in attributes for attributes in found):
        if table := edge_list_table(text, options):
            return table
    elif keys != {"{}"}:
        note("the attributes of the edges are not read")
    return parse_table(_ATTRIBUTES.sub(r"\1", text), replace(options, header=False))


def _delimited(text: str, options: Options) -> Table:
    """Parse delimited text, and ask if edges above the supposed header would be lost.

    An edge such as `u v` looks like a header.
    """
    titled = {role: title for role, title in options.columns.items() if not title.isdigit()}
    table = replace(parse_table(text, replace(options, columns=titled)), options=options)
    if options.header is None and table.has_header is None:
        first = split_rows(text, table.delimiter, strict=False)[0]
        is_as_wide = sum(map(bool, first.cells)) == len(table.titles)
        if first.number < table.header.number and is_as_wide:
            ways = {"--no-header": "every row is an edge", "--header": "it is the header"}
            raise table.ask("this may be the header, but there are rows above it", ways)
    return table


def with_header_settled(table: Table, known: Collection[str] = ()) -> Table:
    """Decide whether the first row is a header, which names a role, or an edge. If unclear, ask."""
    if table.has_header is not None or table.indexes:
        return table
    titles, words = table.titles[:2], [each for each in table.titles if not clues.is_number(each)]
    is_named = any(role_of(word) in _ROLES for word in words) or any(
        matching(title, words) for title in table.options.columns.values()
    )
    vertices = {*known, *(cell for row in table.rows for cell in row.cells[:2])}
    is_edge = not vertices.isdisjoint(titles) or clues.are_whole(titles)
    if not table.options.pairs and counted_vertices(
        table.titles, [row.cells for row in table.rows]
    ):
        ways = {"--header": "it does", "--no-header": "it is an edge"}
        raise table.ask("this may count the vertices and the edges", ways)
    is_by_pandas = table.titles == numbers(len(table.titles), 0) and table.delimiter != " "
    if is_named == is_edge or (is_by_pandas and table.header.number == 1):
        ways = {"--header": "it is a header", "--no-header": "it is an edge"}
        raise table.ask(f"is {quoted(table.titles)} a header or an edge?", ways)
    return table.headless() if is_edge else table


def edge_layout(table: Table, roles: Sequence[str]) -> Layout:
    """Find the two ends' columns: those named so, or else the only two that have no other role."""
    kind = ENDS._replace(optional=roles)
    named = named_columns(table, kind)
    absent = [role for role in ENDS.required if role not in named]
    free = [at for at in table.used if at not in (*named.values(), *table.indexes)]
    if len(free) < len(absent):
        raise table.ask("an edge needs two columns, one for each end", {})
    ends = dict(zip(absent, free, strict=False))
    if absent and len(free) > len(absent):
        option = "--no-header " * (table.has_header is False) + table.option(ends.items())
        raise table.ask("which columns have the ends of each edge?", {option: "they come first"})
    layout = column_layout(table, "edges", kind, **ends)
    for assumption in layout.assumed:
        note(assumption.cause, assumption.readings)
    return layout


def ends_in(layout: Layout) -> list[tuple[str, str]]:
    table = layout.table
    starts, stops = (ids_in(table, layout.columns[role], "vertex") for role in ENDS.required)
    vet_ids([*table.rows, *table.rows], [*starts, *stops], "vertex")
    return list(zip(starts, stops, strict=True))
