"""A table seen as if it were a matrix, which is evidence that several decisions share."""

import re

from partialcover.formats.tables import clues
from partialcover.formats.tables.headers import WEIGHTS
from partialcover.formats.tables.table import Table

ID_ROLES = ("element", "set", "id")
_POINT = re.compile(r"(?i)point ?z? ?\(")


class Grid:
    """A table divided into a column of `ids`, whose title is the `corner`, and a `body`.

    The body leaves out row numbers and weights. `titles` are those of its `numeric` columns.
    """

    def __init__(self, table: Table) -> None:
        self.table, self.id_at = table, id_column(table)
        self.corner, self.ids = table.titles[self.id_at], table.column(self.id_at)
        weights = [at for role in WEIGHTS for at in table.named.get(role, ())[:1]]
        others = {self.id_at, *table.indexes, *weights}
        self.body = [at for at in table.used if at not in others]
        self.numeric = list(filter(table.is_numeric, self.body))
        self.titles = [table.titles[at] for at in self.numeric]


def id_column(table: Table) -> int:
    """The column that says it has the ids, or else the first that is more than a row number."""
    for roles in table.mapped.keys() & ID_ROLES, ("element", "set"), ("id",):
        if named := [table.named[role][0] for role in roles if role in table.named]:
            return min(named)
    rest = [at for at in table.used if at not in table.indexes]
    if rest and not table.is_numeric(rest[0]):
        return rest[0]
    return (table.indexes[-1:] or rest or [0])[0]


def free_columns(table: Table) -> list[int]:
    """The columns that are neither row numbers nor weights."""
    taken = {at for role in WEIGHTS for at in table.named.get(role, ())}.union(table.indexes)
    titled = [at for at in table.indexes if clues.side_of(table.titles[at])]
    return [at for at in table.used if at not in taken or at in titled]


def is_square(cells: list[list[str]]) -> bool:
    """Whether the cells look like distances among one group of places.

    They are then square, have 0 on the diagonal, and are not all 0s and 1s.
    """
    if not cells or len(cells) != len(cells[0]):
        return False
    is_hollow = all(clues.flag_of(row[k]) is False for k, row in enumerate(cells))
    return is_hollow and not clues.are_flags([cell for row in cells[:50] for cell in row])


def plane_columns(table: Table) -> list[int]:
    """The columns of two coordinates, or of a GIS's points."""
    found = [table.used[k] for k in clues.coordinates([table.titles[at] for at in table.used])]
    axes = list(filter(table.is_numeric, found))
    shapes = [at for at in table.used if any(map(_POINT.match, table.sample(at)[:1]))]
    return axes if axes[1:] else shapes


def in_a_plane(table: Table, axes: list[int]) -> str:
    """The message that refuses a table of points in a plane."""
    return (
        f"there are coordinates under {' and '.join(map(table.name, axes[:2]))}, "
        "and points in a plane cannot be read: the distances between them are needed"
    )
