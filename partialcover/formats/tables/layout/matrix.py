"""The layout of a matrix: whether rows are sets, and which rows and columns are not entries."""

from collections.abc import Sequence
from dataclasses import replace

from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.numbers import quoted
from partialcover.basics.text import counted, listed
from partialcover.formats.tables import clues
from partialcover.formats.tables.delimited import TextRow
from partialcover.formats.tables.headers import FIXING, role_of, simplified
from partialcover.formats.tables.table import Table
from partialcover_checks.instance import repeated

from .columns import is_fixing
from .grid import id_column
from .strays import stray_column_doubts, stray_row_doubts
from .table_layout import Layout, unread

_OF_SETS, _OF_ELEMENTS = ("cost", "radius", *FIXING), ("profit",)
_WAYS = {"--sets-in-columns": "that is right", "--sets-in-rows": "it is the other way round"}


def matrix_layout(table: Table, kind: str) -> Layout:
    id_at, distances = id_column(table), kind == "distance-matrix"
    stated = _sets_in_rows(table, id_at)
    of_sets = [role for role in _OF_SETS if distances or role != "radius"]
    of_rows, of_columns = (of_sets, _OF_ELEMENTS) if stated else (_OF_ELEMENTS, of_sets)

    columns = {"id": id_at}
    for role in of_rows:
        for at in table.named.get(role, ())[:1]:
            if role in table.mapped or _is_named(table, role, table.titles[at], table.column(at)):
                columns[role] = at
    rest = [at for at in table.used if at not in columns.values()]
    fellows, numbering = table.in_series(rest), {*table.indexes, *table.named.get("id", ())[:1]}
    spare = [at for at in rest if at in numbering or not (at in fellows or _has_entries(table, at))]
    entries = [at for at in rest if at not in spare]
    _require_ids(table, entries)
    margins, body = _margins(table, id_at, entries, of_columns)
    layout = Layout(kind, replace(table, rows=body), columns, (), entries, margins, bool(stated))
    assumed = [
        *table.assumed,
        *stray_column_doubts(layout, stated),
        *stray_row_doubts(layout, of_columns),
    ]
    if stated is None and not _is_symmetric(layout):
        rows, titles = layout.table.column(id_at), [table.titles[at] for at in entries]
        elements = f"{counted(len(rows), 'element')} ({listed(rows, 3)})"
        sets = f"{counted(len(titles), 'set')} ({listed(titles, 3)})"
        assumed.append(AmbiguousInput(f"read as {elements} and {sets}", _WAYS))
    return replace(layout, assumed=[*assumed, *unread(table, spare)])


def _sets_in_rows(table: Table, id_at: int) -> bool | None:
    if table.options.sets_in_rows is not None:
        return table.options.sets_in_rows
    for role in "set", "element":
        if id_at in table.named.get(role, ()):
            return role == "set"
    if table.mapped.keys() & {*_OF_SETS, *_OF_ELEMENTS}:
        return "profit" not in table.mapped
    return None


def _require_ids(table: Table, entries: list[int]) -> None:
    for at in entries:
        if not table.titles[at]:
            raise table.ask(f"the id of column {at + 1} is missing", table.ignoring(at))
    for name in repeated([table.titles[at] for at in entries]):
        raise table.ask(f"the id {quoted(name)} heads two columns", {})
    if not entries:
        raise table.ask("no column is left for the matrix itself", {})


def _has_entries(table: Table, at: int) -> bool:
    cells = set(table.column(at)) - {""}
    return not cells or any(map(clues.is_entry, cells)) or clues.are_flags(cells)


def _is_named(table: Table, role: str, title: str, cells: Sequence[str]) -> bool:
    """Whether a matrix's row or column has this role. Only the role's own name counts.

    Among ids, 'load' or 'price' may well be one.
    """
    if role in FIXING:
        return role_of(title) == role and is_fixing(table, role, cells)
    return role != "radius" and simplified(title) in (role, f"{role}s")


def _margins(
    table: Table, id_at: int, entries: list[int], roles: Sequence[str]
) -> tuple[dict[str, TextRow], list[TextRow]]:
    """Separate the rows that have a role, such as costs, from the rows of the matrix itself."""
    names, found = table.column(id_at), {}
    kept = table.listed_as("keep", names)
    for role in roles:
        if role in table.options.columns and role not in table.mapped:
            places = table.find(table.options.columns[role], names)
            table.options.summary.mapped_roles.update([role] if places else [])
        else:
            places = [
                k
                for k, row in enumerate(table.rows)
                if role_of(names[k]) == role
                and k not in kept
                and _is_named(table, role, names[k], [row.cells[at] for at in entries])
            ]
        if places:
            found[role] = places[0]
    ignored = [
        title
        for title in table.options.columns.get("ignore", "").split(",")
        if title and (simplified(title) in clues.SUMMARIES or not table.find(title, table.titles))
    ]
    dropped = {*found.values(), *(k for title in ignored for k in table.find(title, names))}
    body = [row for k, row in enumerate(table.rows) if k not in dropped]
    return {role: table.rows[k] for role, k in found.items()}, body


def _is_symmetric(layout: Layout) -> bool:
    """Whether the matrix equals its transpose, so that either side may have the sets."""
    table, entries = layout.table, layout.entries
    if table.column(layout.columns["id"]) != [table.titles[at] for at in entries]:
        return False
    return bool(table.options.symmetric) or all(
        row.cells[entries[j]] == table.rows[j].cells[entries[i]]
        for i, row in enumerate(table.rows)
        for j in range(i)
    )
