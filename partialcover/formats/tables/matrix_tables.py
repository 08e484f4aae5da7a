"""Reading a table with a row for each element and a column for each set, or the reverse."""

from partialcover.basics.messages import AmbiguousInput, note
from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Instance

from . import clues
from .cells import AS_DISTANCES, AS_SCORES, distance_in, unique_ids_in, vet_ids
from .delimited import TextRow
from .headers import WEIGHTS
from .layout.table_layout import Layout
from .node_table import NodeAttributes


def from_matrix_table(layout: Layout) -> Instance:
    table, entries, options = layout.table, layout.entries, layout.table.options
    distances = layout.kind == "distance-matrix"
    options.refuse("a matrix", "split")
    if not distances:
        options.refuse("a 0/1 matrix", "radius", "symmetric")
    row_ids = unique_ids_in(table, layout.columns["id"])
    column_ids = [table.titles[at] for at in entries]
    vet_ids([table.header] * len(entries), column_ids, "id")
    if distances:
        _settle_triangles(layout, row_ids, column_ids)

    attributes = NodeAttributes(options)
    attributes.add_columns(layout, [[name] for name in row_ids])
    for role, row in layout.margins.items():
        cells = [(row, at, table.titles[at]) for at in entries]
        attributes.add_cells(layout, role, cells, f"row {quoted(row.cells[layout.columns['id']])}")
    sets, elements = (row_ids, column_ids) if layout.sets_in_rows else (column_ids, row_ids)
    size = len(sets)
    has_radii = distances and not table.has_scores
    attributes.add_node_tables(elements, sets, WEIGHTS[: 2 + has_radii], may_grow=True)

    covers: list[list[int]] = [[] for _ in sets]
    if options.symmetric:  # The places that only a table of nodes has.
        covers[size:] = [[j] for j in range(size, len(sets))]
    radii = attributes.radii(sets, may_be_scores=True) if distances else None
    read = layout.number_reader
    for r, row in enumerate(table.rows):
        for c, at in enumerate(entries):
            j, i = (r, c) if layout.sets_in_rows else (c, r)
            if radii is not None:
                distance = distance_in(table, row, at, read)
                covered = distance is not None and distance <= radii[j]
            else:
                covered = _is_one(layout, row, at)
            if covered:
                covers[j].append(i)
    return attributes.instance(elements, sets, covers)


def _is_one(layout: Layout, row: TextRow, at: int) -> bool:
    table, cell = layout.table, row.cells[at]
    if (flag := clues.flag_of(cell)) is not None:
        return flag
    if cell in clues.BLANKS:
        if table.options.na:
            return False
        fault = f"{quoted(cell)} is not a number" if cell else "the cell is blank"
        ways = {"--na": "it means 0"}
    elif (value := layout.number_reader(row, at)) in (0, 1):
        return value == 1
    else:
        fault = f"{quoted(cell)} is not 0 or 1"
        ways = AS_SCORES | AS_DISTANCES
    raise AmbiguousInput(f"row {row.number}, column {table.name(at)}: {fault}", ways)


def _settle_triangles(layout: Layout, row_ids: list[str], column_ids: list[str]) -> None:
    """Fill in the empty half of a square distance matrix under --symmetric, or ask if it is meant.

    The rows and the columns must have the same ids. The table's cells are changed in place.
    """
    table, entries, stated = layout.table, layout.entries, layout.table.options.symmetric
    if row_ids != column_ids:
        if stated:
            raise InputError("--symmetric needs the same ids, in one order, on rows and columns")
        return
    cells, size = [row.cells for row in table.rows], len(entries)

    def is_empty(i: int, j: int) -> bool:
        cell = cells[i][entries[j]]
        return cell in clues.BLANKS or clues.flag_of(cell) is False

    lower = all(is_empty(i, j) for i in range(size) for j in range(i))
    upper = all(is_empty(j, i) for i in range(size) for j in range(i))
    may_be_chance = size == 2 and all(clues.is_number(row[at]) for row in cells for at in entries)
    if stated is None and lower != upper and not may_be_chance and not table.options.na:
        ways = {"--symmetric": "the other half holds both ways", "--directed": "it is as written"}
        raise AmbiguousInput("half of the matrix is blank or 0", ways)
    has_ones = size > 1 and all(clues.flag_of(cells[k][entries[k]]) for k in range(size))
    if has_ones and not table.has_scores:
        note(
            "each place is at 1 from itself, but these are read as distances; "
            "similarities need --at-least"
        )
    for i in range(size if stated else 0):
        if table.has_scores and cells[i][entries[i]] in clues.BLANKS:
            cells[i][entries[i]] = "inf"
        elif is_empty(i, i):
            cells[i][entries[i]] = "0"
        for j in range(i):
            if lower or (cells[i][entries[j]] in clues.BLANKS and not upper):
                cells[i][entries[j]] = cells[j][entries[i]]
            elif upper or cells[j][entries[i]] in clues.BLANKS:
                cells[j][entries[i]] = cells[i][entries[j]]
            elif cells[i][entries[j]] != cells[j][entries[i]]:
                pair = f"{quoted(row_ids[i])} and {quoted(row_ids[j])}"
                raise InputError(
                    f"row {table.rows[i].number}: {pair} have two {table.word('distance')}s"
                )
