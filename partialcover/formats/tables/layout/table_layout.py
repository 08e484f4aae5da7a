"""The result of deciding a table's layout, which the readers follow, and the kinds of table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.numbers import plain
from partialcover.basics.text import listed
from partialcover.formats.tables.delimited import TextRow
from partialcover.formats.tables.headers import FIXING, WEIGHTS
from partialcover.formats.tables.table import Table
from partialcover_checks import Rational

_PLACES, _AMOUNTS = ("position", "start", "end"), ("length", "distance", *WEIGHTS)


class TableKind(NamedTuple):
    """A kind of table in which each column has a role. `what` describes it in a message.

    Each of the `stand_ins` is a role, and another whose column is used if the first has none.
    """

    what: str
    required: Sequence[str]
    optional: Sequence[str] = ()
    stand_ins: Sequence[tuple[str, str]] = ()


_PAIR = ("set", "from"), ("element", "to"), ("set", "id"), ("element", "id")
KINDS = {
    "membership": TableKind(
        "a membership table", ["set", "element"], ["cost", "profit", "covered", *FIXING], _PAIR
    ),
    "distances": TableKind(
        "a distance table",
        ["set", "element", "distance"],
        [*WEIGHTS, "covered", *FIXING],
        [*_PAIR, ("distance", "length")],
    ),
    "tree": TableKind("a tree", ["from", "to", "length"], [], [("length", "distance")]),
    "positions": TableKind(
        "a table of positions", ["position"], ["id", *WEIGHTS, "group", *FIXING]
    ),
    "intervals": TableKind(
        "a table of intervals",
        ["start", "end"],
        ["id", "cost", "profit", "group", *FIXING],
        [("start", "from"), ("end", "to")],
    ),
}
WITH_SCORES = {"matrix": "distance-matrix", "membership": "distances"}
"""With --at-least, a table is laid out as if its scores were distances."""


@dataclass(frozen=True)
class Layout:
    """Which of a table's rows and columns play which role.

    `columns` has the position of each role, and `assumed` has the doubts that are to be noted. In a
    matrix, `entries` are the columns of its body, and `margins` are the rows that have a role.
    """

    kind: str
    table: Table
    columns: Mapping[str, int]
    assumed: Sequence[AmbiguousInput]
    entries: Sequence[int] = ()
    margins: Mapping[str, TextRow] = field(default_factory=dict)
    sets_in_rows: bool = False
    na_is_blank: bool = False

    @cached_property
    def number_reader(self) -> Callable[[TextRow, int], Rational]:
        """A function that reads a cell as a number, with one decimal mark for the whole table."""
        roles = {at: role for role, at in self.columns.items() if role in (*_PLACES, *_AMOUNTS)}
        roles = dict.fromkeys(self.entries, "distance") | roles
        may_be_scores = self.table.has_scores or self.kind == "matrix"
        signed = (*_PLACES, "distance") if may_be_scores else _PLACES
        whole = replace(self.table, rows=[*self.table.rows, *self.margins.values()])
        return whole.number_reader(roles, {at for at in roles if roles[at] in signed})

    def numbers(self, role: str) -> list[Rational]:
        read, at = self.number_reader, self.columns[role]
        return [read(row, at) for row in self.table.rows]

    @property
    def format(self) -> str:
        formats = {kind: format for format, kind in WITH_SCORES.items() if self.table.has_scores}
        return formats.get(self.kind, self.kind)

    @property
    def description(self) -> str:
        table, least = self.table, self.table.options.at_least
        parts = [
            f"{table.word(role)} in column {table.name(at)}"
            for role, at in self.columns.items()
            if role not in ("cost", "profit")
        ]
        if self.kind not in KINDS:
            parts = [f"a {'row' if self.sets_in_rows else 'column'} for each set"]
        if least is not None:
            parts.append(f"covering at {plain(least)} or more")
        return ", ".join(parts)


def unread(table: Table, columns: Sequence[int]) -> list[AmbiguousInput]:
    """The doubt to note about columns that are not read, if there are any."""
    if not columns:
        return []
    names = listed(list(map(table.name, columns)))
    option = table.option(("ignore", at) for at in columns[:10])
    return [AmbiguousInput(f"these columns are not read: {names}", {option: "that is meant"})]
