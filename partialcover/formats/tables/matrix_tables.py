"""Tables with a row for each element and a column for each set, or the other way round."""

from collections.abc import Callable

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted
from partialcover.basics.text import counted, listed
from partialcover.formats.benchmarks.numbered import numbers
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import repeated

from .delimited import Row
from .headers import resembles, role_of, simplified
from .node_table import Attributes
from .pair_tables import blank_infinities
from .table import TOTALS, Table

_WEIGHTS = ("profit", "cost", "radius")


def from_matrix_table(table: Table, distances: bool) -> Instance:
    """The corner cell says if rows are sets. A column or a row named profit or cost has those."""
    _settle_labels(table, distances)
    header, id_at = table.header, table.id_column()
    rows_are_sets = table.columns.get("set") == id_at
    row_role, column_role = ("cost", "profit") if rows_are_sets else ("profit", "cost")
    weights_at = table.columns.get(row_role)
    if weights_at is not None and row_role not in table.options.columns:
        weights_at = weights_at if _is_named(header.cells[weights_at], row_role) else None
    others = (at for at in range(len(header.cells)) if at not in (id_at, weights_at))
    body_at = [at for at in others if not table.is_ignored(at)]
    column_ids = _column_ids(header, body_at, distances)
    table.columns = {"id": id_at}
    table.unique_ids("id")
    weight_rows = [row for row in table.rows if _is_named(row.cells[id_at], column_role)][:1]
    body = [row for row in table.rows if row not in weight_rows]
    row_ids = [row.cells[id_at] for row in body]
    for row in body:
        _question_id(f"row {row.number}", row.cells[id_at], distances)
    if distances:
        blank_infinities(table, body_at)

    read = table.number_reader(body_at if weights_at is None else [*body_at, weights_at])
    weights = Attributes()
    if weights_at is not None:
        weights.add(row_role, body, row_ids, [read(row, weights_at) for row in body])
    for row in weight_rows:
        weights.add(
            column_role, [row] * len(body_at), column_ids, [read(row, at) for at in body_at]
        )
    weights.add_node_table(table.options, {*row_ids, *column_ids}, _WEIGHTS[: 2 + distances])

    sets, elements = (row_ids, column_ids) if rows_are_sets else (column_ids, row_ids)
    radii = weights.radii(sets, table.options) if distances else None
    covers: list[list[int]] = [[] for _ in sets]
    for r, row in enumerate(body):
        for c, at in enumerate(body_at):
            j, i = (r, c) if rows_are_sets else (c, r)
            if radii is not None:
                covered = row.cells[at] != "" and read(row, at) <= radii[j]
            else:
                covered = _is_one(row, at, column_ids[c], read)
            if covered:
                covers[j].append(i)
    if simplified(header.cells[id_at]) not in ("set", "element"):
        rows, columns = (
            f"{counted(len(elements), 'element')} ({listed(elements, 3)})",
            f"{counted(len(sets), 'set')} ({listed(sets, 3)})",
        )
        note(f"read as {rows} and {columns}; 'element' or 'set' in the corner says what rows are")
    return Instance(
        elements, weights.of("profit", elements), sets, weights.of("cost", sets), covers, 0
    )


def _settle_labels(table: Table, distances: bool) -> None:
    """A 0/1 matrix without ids gets numbers. Distances without ids are refused."""
    header, id_at = table.header, table.id_column()
    corner, first_cells = header.cells[id_at], {row.cells[id_at] for row in table.rows}
    is_square = len(table.rows) == len(header.cells)
    if corner in ("", "#") or {"set", "element", "id"} & table.columns.keys():
        return
    if not distances and first_cells <= {"0", "1"}:
        if set(header.cells) <= {"0", "1"}:
            table.rows.insert(0, header)
            header = Row(header.number, numbers(len(header.cells)))
        labelled = zip(numbers(len(table.rows)), table.rows, strict=True)
        table.rows = [Row(row.number, [name, *row.cells]) for name, row in labelled]
        table.header = Row(header.number, ["", *header.cells])
        table.columns = {role: at + 1 for role, at in table.columns.items()}
    elif corner[0].isdigit() or (is_square and not table.rows[0].cells[0].strip("0.,")):
        raise InputError(
            f"row {header.number}: is {quoted(corner)} the corner of a matrix, or its first entry? "
            "Give every row and column an id, and write 'element' or 'set' in the corner"
        )


def _is_named(title: str, role: str) -> bool:
    """Only the very word: among ids, 'load' or 'price' may well be one."""
    return simplified(title) in (role, f"{role}s")


def _question_id(place: str, name: str, distances: bool) -> None:
    """Weights among 0s and 1s give themselves away, but among distances they do not."""
    role = role_of(name) if role_of(name) in _WEIGHTS else None
    if role and (distances or _is_named(name, role)):
        raise InputError(
            f"{place}: is {quoted(name)} an id or the {role}? A matrix has 'profit' across the "
            "elements and 'cost' across the sets; other numbers go in --nodes"
        )
    if name.isalpha() and len(name) < 9 and (role := resembles(name, ["profit", "cost"])):
        note(f"{place}: {quoted(name)} is read as an id, and not as the {role}")


def _is_one(row: Row, at: int, column: str, read: Callable[[Row, int], Rational]) -> bool:
    if not (word := row.cells[at].lower()):
        raise InputError(
            f"row {row.number}, column {quoted(column)}: the cell is blank; write 0 or 1"
        )
    value = int(word == "true") if word in ("true", "false") else read(row, at)
    if value not in (0, 1):
        raise InputError(
            f"row {row.number}, column {quoted(column)}: {quoted(row.cells[at])} is not 0 or 1; "
            "if these are distances, give --radius"
        )
    return value == 1


def _column_ids(header: Row, body_at: list[int], distances: bool) -> list[str]:
    ids = [header.cells[at] for at in body_at]
    for at, name in zip(body_at, ids, strict=True):
        place = f"row {header.number}, column {at + 1}"
        if not name:
            raise InputError(f"{place}: the id is missing")
        _question_id(place, name, distances)
    if ids and simplified(ids[-1]) in TOTALS | {"min", "max", "mean", "average", "count"}:
        raise InputError(
            f"row {header.number}: the last column, {quoted(ids[-1])}, looks like a summary; "
            "drop it with --columns ignore=HEADER, or move it left if it is data"
        )
    for name in repeated(ids):
        raise InputError(f"row {header.number}: the id {quoted(name)} heads two columns")
    return ids
