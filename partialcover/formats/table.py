"""A table as people save it: any delimiter, rows above the header, headers in their own words."""

import csv
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from io import StringIO
from itertools import chain
from typing import NamedTuple
from unicodedata import normalize

from partialcover.numbers import quoted
from partialcover_checks import InputError, Rational

from .messages import closest, note
from .options import Options
from .table_numbers import number_reader

ROLES = {
    "id": "id name node bus taxon tip label nodeid",
    "set": "set setid setname site siteid facility facilityid store candidate origin originname",
    "element": "element elementid elementname item client customer destination destinationname",
    "from": "from source parent node1 fromnode bus1 u",
    "to": "to target child node2 tonode bus2 v",
    "length": "length len branchlength edgelength",
    "distance": "distance dist",
    "position": "position pos x location chainage",
    "start": "start begin low lo left",
    "end": "end stop high hi right",
    "profit": "profit profits demand population load",
    "cost": "cost costs price",
    "radius": "radius",
}
"""What a column can be, and the headers that say so, less case, spaces and units in brackets."""

_ROLE_OF = {word: role for role, words in ROLES.items() for word in words.split()}
_TOTALS = {"total", "totals", "grandtotal", "sum"}
_DELIMITERS = ",;\t|"
_HEADER_SEARCH = 50


class Row(NamedTuple):
    number: int
    cells: list[str]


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
            ignored = self.options.columns.get("ignore", "").split(",")
            return _simplified(title) in set(map(_simplified, filter(None, ignored)))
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
                raise InputError(
                    f"row {self.header.number}: is the column {quoted(title)} the {role}? "
                    f"Say so with --columns {role}={title}, or not with --columns ignore={title}"
                )
            unread.append(quoted(title))
        for role in required:
            if role in absent:
                raise InputError(
                    f"row {self.header.number}: {what} needs a column {role!r}; "
                    f"name one with --columns {role}=HEADER"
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


def parse_table(text: str, options: Options, lenient_map: bool = False) -> Table:
    """With `lenient_map`, --columns may name headers that are in the other of two files."""
    for role in options.columns:
        if role not in ROLES and role != "ignore":
            raise InputError(f"--columns: {quoted(role)} is not one of {', '.join(ROLES)}")
    stated = re.match(r'"?sep=(.)"?[^\n]*\n', text)
    if stated:
        text = "\n" + text[stated.end() :]
    delimiter, header_at = _layout(text, stated[1] if stated else _DELIMITERS, options.columns)
    rows = _rows(text, delimiter)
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
    if body and _TOTALS & set(map(_simplified, body[-1].cells)):
        raise InputError(
            f"row {body[-1].number} looks like a row of totals; if it is data, move it up"
        )
    columns = _roles(header.cells, options.columns)
    for role, title in options.columns.items():
        if role != "ignore" and role not in columns and not lenient_map:
            raise InputError(
                f"row {header.number}: --columns names {quoted(title)}, but no header does"
            )
    return Table(header, body, delimiter, columns, options)


def _refuse_look_alikes(rows: Sequence[Row], ids: Sequence[str]) -> None:
    """Ids that differ only in a kind of space, or in how an accent is stored, were meant as one."""
    first: dict[str, tuple[int, str]] = {}
    for row, name in zip(rows, ids, strict=True):
        number, other = first.setdefault(
            " ".join(normalize("NFC", name).split()), (row.number, name)
        )
        if other != name:
            raise InputError(
                f"row {row.number}: {name!a} looks like {other!a} in row {number}, but differs"
            )


def role_of(title: str) -> str | None:
    return _ROLE_OF.get(_simplified(title))


def resembles(title: str, roles: Collection[str]) -> str | None:
    """The role, of these, for which the title may be a misspelling or a longer name."""
    word = _simplified(title)
    if role_of(title) is not None:
        return None
    known = [alias for alias, role in _ROLE_OF.items() if role in roles and len(alias) > 3]
    match = closest(word, known) or next(
        (role for role in roles if role in known and role in word), None
    )
    return _ROLE_OF[match] if match else None


def _simplified(title: str) -> str:
    return re.sub(r"[(\[][^()\[\]]*[)\]]|[\W_]", "", title[:200].casefold())


def _roles(titles: list[str], mapping: Mapping[str, str]) -> dict[str, int]:
    """A role that two headers could have goes to the one that is its very name, if either is."""
    simple = list(map(_simplified, titles))
    columns = {}
    for role, title in mapping.items():
        if title in titles or _simplified(title) in simple:
            columns[role] = (
                titles.index(title) if title in titles else simple.index(_simplified(title))
            )
    mapped = set(columns.values())
    columns.pop("ignore", None)
    for role in ROLES.keys() - columns.keys():
        found = [
            at for at, word in enumerate(simple) if _ROLE_OF.get(word) == role and at not in mapped
        ]
        found = [at for at in found if simple[at] == role] or found
        if len(found) > 1:
            both = " and ".join(quoted(titles[at]) for at in found[:2])
            raise InputError(f"the columns {both} could each be the {role}; choose with --columns")
        if found:
            columns[role] = found[0]
    return columns


def _layout(text: str, delimiters: str, mapping: Mapping[str, str]) -> tuple[str, int]:
    """The delimiter, and how many rows are above the header."""
    sample = "\n".join(text[:2_000_000].split("\n", 200)[:200])
    mapped = set(map(_simplified, mapping.values()))

    def fit(delimiter: str) -> tuple[int, int, int]:
        """How many roles the best header names, its number of cells, and its position negated."""
        rows = [row.cells for row in _rows(sample, delimiter, strict=False)]
        widths = [sum(map(bool, cells)) for cells in rows]
        best = 0, 0, 0
        for at, cells in enumerate(rows[:_HEADER_SEARCH]):
            words = set(map(_simplified, cells[:100]))
            named = len(words & (_ROLE_OF.keys() | mapped))
            if named > 1:
                return named, len(cells), -at
            # A title fills one cell. A header that names no roles is as wide as the row below it.
            below = widths[at + 1] if at + 1 < len(rows) else widths[at]
            if not best[1] and len(cells) > 1 and widths[at] >= min(below - 1, 2):
                best = 0, len(cells), -at
        return best

    delimiter = max(delimiters, key=fit)
    if not fit(delimiter)[1] and len(delimiters) > 1 and fit(" ")[1]:
        delimiter = " "
    return delimiter, -fit(delimiter)[2]


def _rows(text: str, delimiter: str, strict: bool = True) -> list[Row]:
    """The rows that are neither blank nor comments, with their cells trimmed."""
    lines: Iterable[str] = StringIO(text)
    if delimiter == " ":
        lines = (line.strip() + "\n" for line in lines)
    # The last line comes out as a row of its own unless an open quote has swallowed it.
    reader = csv.reader(
        chain(lines, ["end"]), delimiter=delimiter, skipinitialspace=delimiter != "\t"
    )
    rows, first_line, raw = list[Row](), 1, ["end"]
    try:
        for raw in reader:
            cells = list(map(str.strip, raw))
            comment = cells and cells[0].startswith("#") and (not rows or not any(cells[1:]))
            if any(cells) and not comment:
                rows.append(Row(first_line, cells))
            first_line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"row {first_line}: a quote is not closed, or {error}") from None
    if strict and raw != ["end"]:
        raise InputError(f"row {rows[-1].number if rows else 1}: a quote is not closed")
    return rows[:-1]
