"""Tables that say which set covers which element: a row for each pair, or a matrix."""

from collections.abc import Callable, Sequence

from partialcover.numbers import quoted
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import repeated

from .messages import note
from .node_table import Attributes, numbers_of
from .table import Row, Table, resembles, role_of

_UNREACHABLE = {"inf", "+inf", "infinity", "∞"}


def from_memberships(table: Table) -> Instance:
    table.options.refuse("a membership table", "radius")
    _settle_ids(table)
    table.use("a membership table", ["set", "element"], ["cost", "profit"])
    return _from_pairs(table, ["cost", "profit"])


def from_distances(table: Table) -> Instance:
    """A pair that has no row is out of reach."""
    _settle_ids(table)
    table.accept(distance="length")
    table.use("a distance table", ["set", "element", "distance"], ["cost", "profit", "radius"])
    return _from_pairs(table, ["cost", "profit", "radius"])


def _settle_ids(table: Table) -> None:
    """A column called name, from or to takes whichever part is left for it."""
    table.accept(set="from", element="to")
    if "set" in table.columns or "element" in table.columns:
        table.accept(set="id", element="id")


def _from_pairs(table: Table, roles: Sequence[str]) -> Instance:
    for row in table.rows:
        if row.cells == table.header.cells:
            raise InputError(f"row {row.number} repeats the header")
    set_of, element_of = table.ids("set"), table.ids("element")
    sets, elements = list(dict.fromkeys(set_of)), list(dict.fromkeys(element_of))
    if "distance" in table.columns:
        _blank_infinities(table, [table.columns["distance"]])
    columns, numbers = numbers_of(table, may_be_blank=[*roles, "distance"]), Attributes()
    for role in columns.keys() & roles:
        numbers.add(role, table.rows, element_of if role == "profit" else set_of, columns[role])
    numbers.add_node_table(table.options, {*sets, *elements}, roles)

    pairs = list(zip(set_of, element_of, strict=True))
    if "distance" in columns:
        radius = dict(zip(sets, numbers.radii(sets, table.options), strict=True))
        first: dict[tuple[str, str], tuple[int, Rational | None]] = {}
        for row, pair, distance in zip(table.rows, pairs, columns["distance"], strict=True):
            if first.setdefault(pair, (row.number, distance))[1] != distance:
                raise InputError(
                    f"row {row.number}: {quoted(pair[0])} and {quoted(pair[1])} "
                    f"have another distance in row {first[pair][0]}"
                )
        pairs = [pair for pair, (_, d) in first.items() if d is not None and d <= radius[pair[0]]]
    position = {name: i for i, name in enumerate(elements)}
    members: dict[str, set[int]] = {name: set() for name in sets}
    for set_, element in pairs:
        members[set_].add(position[element])
    profits, costs = numbers.of("profit", elements), numbers.of("cost", sets)
    return Instance(elements, profits, sets, costs, list(map(sorted, members.values())), 0)


def from_matrix_table(table: Table, distances: bool) -> Instance:
    """Rows are elements and columns are sets, unless the corner cell says that rows are sets.

    A column or a row named profit or cost has those. A 0/1 matrix may have no ids at all.
    """
    if not distances and set(table.header.cells) <= {"0", "1"}:
        _number_rows_and_columns(table)
    header, id_at = table.header, table.id_column()
    rows_are_sets = table.columns.get("set") == id_at
    row_role, column_role = ("cost", "profit") if rows_are_sets else ("profit", "cost")
    weights_at = table.columns.get(row_role)
    body_at = [
        at
        for at in range(len(header.cells))
        if at not in (id_at, weights_at) and not table.is_ignored(at)
    ]
    column_ids = _column_ids(header, body_at, row_role if weights_at is None else None, column_role)
    table.columns = {"id": id_at}
    table.unique_ids("id")
    weight_rows = [row for row in table.rows if role_of(row.cells[id_at]) == column_role][:1]
    body = [row for row in table.rows if row not in weight_rows]
    row_ids = [row.cells[id_at] for row in body]
    if distances:
        _blank_infinities(table, body_at)

    read = table.number_reader(body_at if weights_at is None else [*body_at, weights_at])
    numbers = Attributes()
    if weights_at is not None:
        numbers.add(row_role, body, row_ids, [read(row, weights_at) for row in body])
    for row in weight_rows:
        weights = [read(row, at) for at in body_at]
        numbers.add(column_role, [row] * len(weights), column_ids, weights)
    roles = ["profit", "cost", "radius"] if distances else ["profit", "cost"]
    numbers.add_node_table(table.options, {*row_ids, *column_ids}, roles)

    sets, elements = (row_ids, column_ids) if rows_are_sets else (column_ids, row_ids)
    radii = numbers.radii(sets, table.options) if distances else None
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
    return Instance(
        elements, numbers.of("profit", elements), sets, numbers.of("cost", sets), covers, 0
    )


def _is_one(row: Row, at: int, column: str, read: Callable[[Row, int], Rational]) -> bool:
    word = row.cells[at].lower()
    value = int(word == "true") if word in ("true", "false") else read(row, at)
    if value not in (0, 1):
        raise InputError(
            f"row {row.number}, column {quoted(column)}: {quoted(row.cells[at])} is not 0 or 1; "
            "if these are distances, give --radius"
        )
    return value == 1


def _column_ids(header: Row, body_at: list[int], absent: str | None, misplaced: str) -> list[str]:
    ids = [header.cells[at] for at in body_at]
    for at, name in zip(body_at, ids, strict=True):
        place = f"row {header.number}, column {at + 1}"
        if not name:
            raise InputError(f"{place}: the id is missing")
        if role_of(name) == misplaced:
            raise InputError(
                f"{place}: in this matrix the {misplaced}s are a row, not a column; "
                "the corner cell, 'set' or 'element', says what the rows are"
            )
        if absent and resembles(name, [absent]):
            note(f"{place}: {quoted(name)} is read as an id, and not as the {absent}")
    for name in repeated(ids):
        raise InputError(f"row {header.number}: the id {quoted(name)} heads two columns")
    return ids


def _number_rows_and_columns(table: Table) -> None:
    rows = [table.header, *table.rows]
    table.header = Row(table.header.number, ["", *(str(k + 1) for k in range(len(rows[0].cells)))])
    table.rows = [Row(row.number, [str(k + 1), *row.cells]) for k, row in enumerate(rows)]


def _blank_infinities(table: Table, columns: Sequence[int]) -> None:
    """From here on a blank distance is an infinite one, so a blank in the file is refused."""
    for row in table.rows:
        for at in columns:
            if not row.cells[at]:
                column = quoted(table.header.cells[at])
                raise InputError(
                    f"row {row.number}, column {column}: a number is missing (no route is 'inf')"
                )
            if row.cells[at].lower() in _UNREACHABLE:
                row.cells[at] = ""
