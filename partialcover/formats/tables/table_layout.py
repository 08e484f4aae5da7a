"""Telling from a table's header what kind of table it is."""

import re

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError

from .headers import ROLES, question, resembles, role_of, simplified
from .table import Table

_NUMERIC = re.compile(r"[+−-]?[.,]?\d.*|inf.*|nan?|true|false|", re.IGNORECASE)
_COORDINATES = {"x", "y", "z", "lat", "lon", "lng", "latitude", "longitude", "easting", "northing"}
_WEIGHTS = {"profit", "cost", "radius"}


def layout_of(table: Table) -> str:
    roles, header, has_radius = table.columns.keys(), table.header, table.options.radius is not None
    if _is_matrix(table):
        if has_radius and not _columns_are_places(table):
            raise InputError(
                f"row {header.number}: the header {quoted(header.cells)} may name quantities or "
                "sites; map quantities with --columns, or give --format distance-matrix"
            )
        return "distance-matrix" if has_radius else "matrix"
    if {"from", "to"} <= roles and not {"set", "element"} & roles:
        if "distance" in roles and "length" not in roles:
            raise InputError(
                "from, to and distance could be a tree's edges or a distance table; "
                "say which with --format tree or --format distances"
            )
        is_range = simplified(header.cells[table.columns["from"]]) == "from"
        if has_radius or "length" in roles or not is_range or "id" not in roles:
            return "tree"
        return "intervals"
    if {"start", "end"} <= roles:
        return "intervals"
    if len(roles & {"set", "element", "id"}) > 1 and "position" not in roles:
        return "distances" if has_radius or roles & {"distance", "length"} else "membership"
    if {"x", "y"} <= set(map(simplified, header.cells)):
        raise InputError(
            f"row {header.number}: points in a plane cannot be read; give a table of distances"
        )
    if "position" in roles:
        return "positions"
    for title in header.cells:
        if role := resembles(title, ROLES.keys() - roles - {"from", "to"}):
            raise InputError(f"row {header.number}: {question(title, role)}")
    known = ", ".join(sorted(roles)) or "nothing"
    raise InputError(
        f"row {header.number}: the header {quoted(header.cells)} names {known}, and a table needs "
        "set and element, from and to, start and end, or position; map them with --columns"
    )


def _columns_are_places(table: Table) -> bool:
    """Any table of numbers passes for a matrix of distances, so there must be a sign that it is."""
    id_at = table.id_column()
    corner = table.header.cells[id_at]
    titles = {title for title in table.header.cells if title != corner and not role_of(title)}
    if simplified(corner) in ("", "id", "set", "element"):
        return True
    if titles <= {row.cells[id_at] for row in table.rows}:
        return True
    if all(map(_NUMERIC.fullmatch, titles)):
        return False  # It may be the first row of a matrix that has no header.
    return len(titles) > 5 or all(len(title) == 1 or title[-1].isdigit() for title in titles - {""})


def _is_matrix(table: Table) -> bool:
    """Whether the header is a corner cell and then ids, with numbers below them."""
    header = table.header.cells
    if set(header) <= {"0", "1"}:
        return True
    role_at, id_at = {at: role for role, at in table.columns.items()}, table.id_column()
    titles = {
        at: title for at, title in enumerate(header) if at != id_at and not table.is_ignored(at)
    }
    ids = {at: title for at, title in titles.items() if role_at.get(at) not in _WEIGHTS}
    if role_at.get(id_at) not in (None, "id", "set", "element"):
        return False
    # A header of one letter, such as x, is a role only if there are no other ids beside it.
    if ids.keys() <= role_at.keys() or any(len(ids[at]) > 1 for at in ids.keys() & role_at.keys()):
        return False
    says_so = not header[id_at] or role_at.get(id_at) in ("set", "element")
    if not says_so and (len(ids) < 2 or set(map(simplified, ids.values())) <= _COORDINATES):
        return False
    needed = ["distance", "position", "length", "element", "start", "end"]
    if len(ids) < 4 and any(title.isalpha() and resembles(title, needed) for title in ids.values()):
        return False
    cells = [row.cells[at] for row in table.rows[:10] for at in ids]
    return 2 * sum(map(bool, map(_NUMERIC.fullmatch, cells))) > len(cells)
