"""Reading tables of sites on a tree, or of points and intervals on lines such as chromosomes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from partialcover.basics.messages import located, note
from partialcover.basics.numbers import plain, quoted
from partialcover.formats.balls import TreeEdge, points_within, tree_balls
from partialcover.formats.benchmarks.numbered import numbers
from partialcover.formats.files.source import name_of
from partialcover.formats.options import Options
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import limit_pairs
from partialcover_checks.problems import transposed
from partialcover_checks.tree import Tree

from .cells import ids_in, unique_ids_in
from .headers import FIXING, WEIGHTS, simplified
from .layout.table_layout import KINDS, Layout, TableKind
from .node_table import NodeAttributes, node_layout

_FOR_OTHER_TABLES = ("at_least", "sets_in_rows", "symmetric", "split")


class _Point(NamedTuple):
    line: str
    place: Rational


class _Span(NamedTuple):
    line: str
    start: Rational
    end: Rational


def tree_instance(
    edges: Sequence[TreeEdge], nodes: Sequence[int], ids: list[str], options: Options
) -> Instance:
    """The instance in which these nodes of a tree, with these ids, are both sites and elements."""
    attributes = NodeAttributes(options)
    attributes.add_node_tables(ids, ids, WEIGHTS)
    return attributes.instance(ids, ids, tree_balls(edges, nodes, attributes.radii(ids)))


def from_edges(layout: Layout) -> Instance:
    table = layout.table
    table.options.refuse("a tree", *_FOR_OTHER_TABLES)
    starts, stops = (ids_in(table, layout.columns[role], role) for role in ("from", "to"))
    ends, lengths = list(zip(starts, stops, strict=True)), layout.numbers("length")
    Tree(ends)
    ids = list(dict.fromkeys(node for pair in ends for node in pair))
    position = {name: k for k, name in enumerate(ids)}
    edges = [
        TreeEdge(position[start], position[end], length)
        for (start, end), length in zip(ends, lengths, strict=True)
    ]
    return tree_instance(edges, range(len(ids)), ids, table.options)


def from_positions(layout: Layout) -> Instance:
    """Read points on a line, each of which is both a site and an element."""
    options = layout.table.options
    options.refuse(KINDS[layout.kind].what, *_FOR_OTHER_TABLES)
    attributes = NodeAttributes(options)
    ids, points = _ids(layout, attributes), _points(layout)
    attributes.add_node_tables(ids, ids, WEIGHTS)
    pairs = zip(points, attributes.radii(ids), strict=True)
    reach = [_Span(line, place - radius, place + radius) for (line, place), radius in pairs]
    return attributes.instance(ids, ids, _within(points, reach))


def from_intervals(layout: Layout) -> Instance:
    """Read intervals. If they have profits they are elements, to be pierced by points.

    They are elements too if the --nodes points have costs and no profits. Otherwise they are sets.
    """
    table, options = layout.table, layout.table.options
    options.refuse(KINDS[layout.kind].what, "radius", *_FOR_OTHER_TABLES)
    if "cost" in layout.columns and "profit" in layout.columns:
        ways = {"profit": "they are sets", "cost": "they are elements"}
        raise table.ask(
            "intervals are sets, with a cost, or elements, with a profit",
            {table.option([("ignore", layout.columns[role])]): case for role, case in ways.items()},
        )
    attributes, are_elements = NodeAttributes(options), "profit" in layout.columns
    ids, spans = _ids(layout, attributes), _spans(layout)
    if options.nodes is None and not are_elements:
        return _over_stretches(layout, ids, spans, attributes)
    if simplified(table.titles[layout.columns["end"]]) == "chromend":
        spans = [span._replace(end=span.end - 1) for span in spans]
        if options.nodes is not None:
            note("as in BED, positions count from 0, and an interval stops short of its end")
    if options.nodes is None:
        # Any piercing point can move right to an interval's end and pierce no less.
        points = _ends(spans, with_starts=False)
        point_ids = _named(points, [plain(point.place) for point in points])
    else:
        free = [role for role in ("profit", "cost") if role not in layout.columns]
        kind = TableKind("a table of nodes", ["position"], ["id", *free, "group", *FIXING])
        tables = {}
        for file in options.nodes:
            with located(name_of(file)):
                tables[name_of(file)] = node_layout(options, file, kind)
        roles = {role for nodes in tables.values() for role in nodes.columns}
        are_elements |= "cost" in roles and "profit" not in roles
        if {"cost", "profit"} <= roles:
            note("the points have profits, so they are elements, and their costs are not read")
            for name, nodes in tables.items():
                columns = {role: at for role, at in nodes.columns.items() if role != "cost"}
                tables[name] = replace(nodes, columns=columns)
        placed = _placed(tables, spans, attributes)
        point_ids, points = list(placed), list(placed.values())
    within = _within(points, spans)
    if are_elements:
        return attributes.instance(ids, point_ids, transposed(within, len(point_ids)))
    return attributes.instance(point_ids, ids, within)


def _over_stretches(
    layout: Layout, ids: list[str], spans: list[_Span], attributes: NodeAttributes
) -> Instance:
    """The instance whose elements are the stretches between ends, each worth its length."""
    ends = _ends(spans, with_starts=True)
    stretches = [(start, end) for start, end in pairwise(ends) if start.line == end.line]
    middles = [_Point(start.line, start.place + end.place) for start, end in stretches]
    names = _named(middles, [f"{plain(a.place)} to {plain(b.place)}" for a, b in stretches])
    for name, (start, end) in zip(names, stretches, strict=True):
        attributes.add("profit", layout.table.header, name, end.place - start.place)
    layout.table.options.summary.sources["profit"] = "the lengths of the stretches"
    doubled = [_Span(line, 2 * start, 2 * end) for line, start, end in spans]
    return attributes.instance(names, ids, _within(middles, doubled))


def _placed(
    tables: Mapping[str, Layout], spans: Sequence[_Span], attributes: NodeAttributes
) -> dict[str, _Point]:
    """The points of all the --nodes tables, by id. Those with no id are numbered across tables."""
    placed: dict[str, _Point] = {}
    for file, nodes in tables.items():
        with located(file):
            ids = _ids(nodes, attributes, file, first=len(placed) + 1)
            points = _on_the_same_lines(_points(nodes), spans)
            for row, name, point in zip(nodes.table.rows, ids, points, strict=True):
                if placed.setdefault(name, point) != point:
                    raise InputError(
                        f"row {row.number}: {quoted(name)} has another position in an earlier table"
                    )
    return placed


def _ids(layout: Layout, attributes: NodeAttributes, file: str = "", first: int = 1) -> list[str]:
    table, at = layout.table, layout.columns.get("id")
    ids = numbers(len(table.rows), first) if at is None else unique_ids_in(table, at)
    attributes.add_columns(layout, [[name] for name in ids], file=file)
    return ids


def _lines(layout: Layout) -> list[str]:
    at = layout.columns.get("group")
    return [""] * len(layout.table.rows) if at is None else ids_in(layout.table, at, "group")


def _points(layout: Layout) -> list[_Point]:
    return list(map(_Point, _lines(layout), layout.numbers("position")))


def _spans(layout: Layout) -> list[_Span]:
    spans = list(map(_Span, _lines(layout), layout.numbers("start"), layout.numbers("end")))
    for row, (_, start, end) in zip(layout.table.rows, spans, strict=True):
        if start > end:
            raise InputError(
                f"row {row.number}: the start {plain(start)} is after the end {plain(end)}"
            )
    return spans


def _ends(spans: Sequence[_Span], with_starts: bool) -> list[_Point]:
    """The intervals' end points, in order along each line, with the lines in the file's order."""
    places: dict[str, set[Rational]] = defaultdict(set)
    for line, start, end in spans:
        places[line].update([start, end] if with_starts else [end])
    return [_Point(line, place) for line in places for place in sorted(places[line])]


def _named(points: Sequence[_Point], names: list[str]) -> list[str]:
    if len({point.line for point in points}) <= 1:
        return names
    return [f"{point.line}:{name}" for point, name in zip(points, names, strict=True)]


def _on_the_same_lines(points: list[_Point], spans: Sequence[_Span]) -> list[_Point]:
    """Put the points on the intervals' line, if each table has one line and either has no name."""
    ours, theirs = {point.line for point in points}, {span.line for span in spans}
    if "" in ours | theirs and len(ours) == len(theirs) == 1:
        return [point._replace(line=spans[0].line) for point in points]
    if ours.isdisjoint(theirs):
        here, there = (quoted(min(lines)) if min(lines) else "none" for lines in (ours, theirs))
        raise InputError(
            f"the points and the intervals share no group: the first is {here} here, "
            f"and {there} there"
        )
    return points


def _within(points: Sequence[_Point], spans: Sequence[_Span]) -> list[list[int]]:
    """For each span, the positions of the points that are in it."""
    lines: dict[str, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for k, point in enumerate(points):
        lines[point.line][0].append(k)
    for k, span in enumerate(spans):
        lines[span.line][1].append(k)
    within: list[list[int]] = [[] for _ in spans]
    pairs = 0
    for ours, theirs in lines.values():
        ranges = [(spans[k].start, spans[k].end) for k in theirs]
        found = points_within([points[k].place for k in ours], ranges)
        limit_pairs(pairs := pairs + sum(map(len, found)))
        for k, inside in zip(theirs, found, strict=True):
            within[k] = inside if len(lines) == 1 else [ours[i] for i in inside]
    return within
