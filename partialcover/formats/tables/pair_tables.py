"""Reading a table with a row for each pair of a set and an element."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import limit_pairs

from .cells import distance_in, flag_in
from .delimited import TextRow
from .headers import WEIGHTS
from .layout.table_layout import KINDS, Layout
from .node_table import NodeAttributes
from .pair_cells import pair_ids
from .parsing import too_many_cells

Pair = tuple[str, str]
_Entry = tuple[TextRow, Pair]


def from_pairs(layout: Layout) -> Instance:
    """Read a table of memberships or of distances. A pair that has no row does not cover."""
    layout = _with_overflow(layout)
    table, columns, options = layout.table, layout.columns, layout.table.options
    has_distances = "distance" in columns
    only_distances = [] if has_distances else ["radius", "symmetric"]
    options.refuse(KINDS[layout.kind].what, "sets_in_rows", *only_distances)
    for row in table.rows:
        if row.cells == table.titles and table.has_header is not False:
            raise InputError(f"row {row.number} repeats the header")
    sets_of, elements_of = pair_ids(table, columns["set"], columns["element"])
    limit_pairs(sum(len(a) * len(b) for a, b in zip(sets_of, elements_of, strict=True)))
    sets, elements = list(dict.fromkeys(chain(*sets_of))), list(dict.fromkeys(chain(*elements_of)))
    if options.symmetric:
        sets = list(dict.fromkeys(sets + elements))
        elements = list(sets)
    attributes = NodeAttributes(options)
    attributes.add_columns(layout, sets_of, elements_of)
    has_radii = has_distances and not table.has_scores
    attributes.add_node_tables(elements, sets, WEIGHTS[: 2 + has_radii], may_grow=True)

    entries: Iterator[_Entry] = (
        (row, (set_, element))
        for row, row_sets, row_elements in zip(table.rows, sets_of, elements_of, strict=True)
        if "covered" not in columns or flag_in(table, row, columns["covered"], may_be_count=True)
        for set_ in row_sets
        for element in row_elements
    )
    if has_distances:
        radius = dict(zip(sets, attributes.radii(sets, may_be_scores=True), strict=True))
        distances = _distances(layout, entries)
        if options.symmetric:
            both = set(sets).intersection(elements)
            distances = {(name, name): radius[name] for name in both} | distances
        elif options.symmetric is None:
            _note_one_way_distances(distances, table.word("distance"))
        pairs = [pair for pair, d in distances.items() if d is not None and d <= radius[pair[0]]]
    else:
        pairs = [pair for _, pair in entries]
    position = {name: i for i, name in enumerate(elements)}
    members: dict[str, set[int]] = {name: set() for name in sets}
    for set_, element in pairs:
        members[set_].add(position[element])
    return attributes.instance(elements, sets, list(map(sorted, members.values())))


def _with_overflow(layout: Layout) -> Layout:
    """Give each cell past the end of the header a row of its own, as an id of the last column."""
    table, last = layout.table, len(layout.table.titles) - 1
    roles = [role for role, at in layout.columns.items() if at == last]
    if not table.overflow or (table.titles[last] and not roles):
        return layout  # A column that is not read has its own note.
    if roles not in (["set"], ["element"]):
        number, cells = min(table.overflow.items())
        raise too_many_cells(table, number, last + 1 + len(cells), {})
    rows = []
    for row in table.rows:
        cells = list(filter(None, [row.cells[last], *table.overflow.get(row.number, ())]))
        rows += [TextRow(row.number, [*row.cells[:last], cell]) for cell in cells] or [row]
    return replace(layout, table=replace(table, rows=rows))


def _distances(layout: Layout, entries: Iterator[_Entry]) -> dict[Pair, Rational | None]:
    table, at, read = layout.table, layout.columns["distance"], layout.number_reader
    distances: dict[Pair, Rational | None] = {}
    first_row: dict[Pair, int] = {}
    for row, given in entries:
        distance = distance_in(table, row, at, read)
        for pair in (given, (given[1], given[0])) if table.options.symmetric else (given,):
            first_row.setdefault(pair, row.number)
            if distances.setdefault(pair, distance) != distance:
                raise InputError(
                    f"row {row.number}: {quoted(pair[0])} and {quoted(pair[1])} "
                    f"have another {table.word('distance')} in row {first_row[pair]}"
                )
    return distances


def _note_one_way_distances(distances: dict[Pair, Rational | None], word: str) -> None:
    """Note it if a table seems to leave out each way back, or each place's distance to itself."""
    both = {start for start, _ in distances} & {end for _, end in distances}
    among = [pair for pair in distances if pair[0] != pair[1] and not both.isdisjoint(pair)]
    if among and not any((end, start) in distances for start, end in among):
        doubt = "each pair is listed once, and is read one way only"
    elif both and not any((name, name) in distances for name in both):
        doubt = f"no place has a {word} to itself, so none covers itself"
    else:
        return
    ways = {
        "--symmetric": f"{word}s hold both ways and each place covers itself",
        "--directed": "only the rows count",
    }
    note(f"{doubt}", ways)
