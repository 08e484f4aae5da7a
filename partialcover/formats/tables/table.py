"""A table: its header, its rows, and the ids and numbers in its columns."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from unicodedata import normalize

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted
from partialcover.formats.options import Options
from partialcover_checks import InputError, Rational

from .delimited import DELIMITERS, Row, find_header, split_rows
from .headers import ROLES, find_roles, is_ignored, question, resembles, simplified, unit_of
from .table_numbers import number_reader

TOTALS = {"total", "totals", "grandtotal", "sum"}
_LENGTHS = {"length", "distance", "position", "start", "end", "radius"}


@dataclass
class Table:
    """`columns` has the position of each role that the header names."""

    header: Row
    rows: list[Row]
    delimiter: str
    columns: dict[str, int]
    options: Options

    def is_ignored(self, at: int) -> bool:
        """Whether --columns says to ignore the column, or it is altogether empty."""
        if title := self.header.cells[at]:
            return is_ignored(title, self.options.columns)
        return not any(row.cells[at] for row in self.rows)

    def id_column(self) -> int:
        """In a matrix: the column that says it has the ids, or else the first."""
        named = (self.columns[role] for role in ("element", "set", "id") if role in self.columns)
        return min(named, default=0)

    def accept(self, **stand_ins: str) -> None:
        """Let a column of one role stand in for another that the table lacks."""
        for role, other in stand_ins.items():
            if role not in self.columns and other in self.columns:
                self.columns[role] = self.columns.pop(other)

    def use(self, what: str, required: Sequence[str], optional: Sequence[str]) -> None:
        """Settle which columns are read. A misspelt one is an error, and any other gets a note."""
        wanted = [*required, *optional]
        self.columns = {role: at for role, at in self.columns.items() if role in wanted}
        absent = [role for role in wanted if role not in self.columns]
        unread = []
        for at, title in enumerate(self.header.cells):
            if at in self.columns.values() or self.is_ignored(at):
                continue
            if role := resembles(title, absent):
                advice = f"{question(title, role)}, or not with --columns ignore=HEADER"
                raise InputError(f"row {self.header.number}: {advice}")
            unread.append(quoted(title))
        for role in required:
            if role in absent:
                raise InputError(
                    f"row {self.header.number}: {what} needs a column {role!r}; "
                    f"name one with --columns {role}=HEADER"
                )
        titles = [self.header.cells[at] for role, at in self.columns.items() if role in _LENGTHS]
        if len(units := sorted(set(filter(None, map(unit_of, titles))))) > 1:
            raise InputError(
                f"row {self.header.number}: lengths are in {' and '.join(units)}; use one unit"
            )
        if unread:
            note(f"these columns are not read: {', '.join(unread[:10])}; see --columns")

    def ids(self, role: str) -> list[str]:
        at = self.columns[role]
        for row in self.rows:
            if not row.cells[at]:
                raise InputError(f"row {row.number}: the {role} is missing")
            if "\n" in row.cells[at]:
                raise InputError(f"row {row.number}: the {role} runs over lines; is a quote open?")
        ids = [row.cells[at] for row in self.rows]
        if not all(map(str.isascii, ids)):
            _refuse_look_alikes(self.rows, ids)
        return ids

    def unique_ids(self, role: str) -> list[str]:
        ids, first_row = self.ids(role), dict[str, int]()
        for row, name in zip(self.rows, ids, strict=True):
            if first_row.setdefault(name, row.number) != row.number:
                raise InputError(
                    f"row {row.number}: the id {quoted(name)} is also in row {first_row[name]}"
                )
        return ids

    def number_reader(self, columns: Collection[int]) -> Callable[[Row, int], Rational]:
        """Reads a cell of these columns, all of which write their decimals in one way."""
        cells = ((row.number, row.cells[at]) for at in columns for row in self.rows)
        parse = number_reader(cells, self.delimiter, self.options.decimal)
        signed = {self.columns.get(role) for role in ("position", "start", "end")}

        def read(row: Row, at: int) -> Rational:
            try:
                value = parse(row.cells[at])
                if value.numerator < 0 and at not in signed:
                    raise InputError(f"{quoted(row.cells[at])} is negative")
            except InputError as error:
                column = quoted(self.header.cells[at])
                raise InputError(f"row {row.number}, column {column}: {error}") from None
            return value

        return read


def parse_table(text: str, options: Options) -> Table:
    for role in options.columns:
        if role not in ROLES and role != "ignore":
            raise InputError(f"--columns: {quoted(role)} is not one of {', '.join(ROLES)}")
    stated = re.match(r'"?sep=(.)"?[^\n]*\n', text)
    if stated:
        text = "\n" + text[stated.end() :]
    delimiter, header_at = find_header(text, stated[1] if stated else DELIMITERS, options.columns)
    rows = split_rows(text, delimiter)
    if not rows:
        raise InputError("the file is empty")
    header, body = rows[header_at], rows[header_at + 1 :]
    if header_at:
        note(f"row {header.number} is the header, and the rows above it are not read")
    width = len(header.cells)
    for row in body:
        if any(row.cells[width:]):
            raise InputError(
                f"row {row.number} has {len(row.cells)} cells, but the header has {width}; "
                f"a cell with {delimiter!r} in it needs quotes"
            )
        row.cells[width:] = [""] * (width - len(row.cells))
    if not body and set(header.cells) - {"0", "1"}:
        raise InputError(f"row {header.number} is taken for the header, and no rows follow it")
    if body and TOTALS & set(map(simplified, body[-1].cells)):
        raise InputError(
            f"row {body[-1].number} looks like a row of totals; if it is data, move it up"
        )
    columns = find_roles(header.cells, options.columns)
    options.mapped_roles.update(role for role in columns if role in options.columns)
    if options.nodes is None:
        options.require_mapped_headers()
    for row in [row for row in body if row.cells[0].startswith("#")][:1]:
        note(f"row {row.number} begins with '#' but is read as data; a comment begins with '# '")
    return Table(header, body, delimiter, columns, options)


def appearance(name: str) -> str:
    return " ".join(normalize("NFC", name).split())


def _refuse_look_alikes(rows: Sequence[Row], ids: Sequence[str]) -> None:
    """Ids that differ only in a kind of space, or in how an accent is stored, were meant as one."""
    first: dict[str, tuple[int, str]] = {}
    for row, name in zip(rows, ids, strict=True):
        number, other = first.setdefault(appearance(name), (row.number, name))
        if other != name:
            raise InputError(
                f"row {row.number}: {name!a} looks like {other!a} in row {number}, but differs"
            )
