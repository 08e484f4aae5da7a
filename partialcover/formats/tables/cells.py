"""Reading a table's cells as ids, as yes or no, as a set's status or as distances."""

import re
from collections.abc import Callable, Sequence
from unicodedata import normalize

from partialcover.basics.messages import AmbiguousInput, note
from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Rational

from . import clues
from .delimited import TextRow
from .headers import simplified
from .table import Table

STATUS_WORDS: dict[str, str | None] = {
    **dict.fromkeys(["", "0", "1", "free", "available", "candidate", "optional"]),
    **dict.fromkeys(["2", "lockedin", "include", "included"], "include"),
    **dict.fromkeys(["3", "lockedout", "exclude", "excluded"], "exclude"),
}
"""Whether each word of a status column includes a set, excludes it or leaves it free.

Marxan's 1 only puts a set in its starting solution, so that set is free.
"""

AS_SCORES = {"--at-least T": "a score of T or more covers"}
AS_DISTANCES = {"--radius R": "a distance of R or less covers"}

_INFINITE = {"inf", "+inf", "infinity", "∞"}


def ids_in(table: Table, at: int, role: str) -> list[str]:
    ids = table.column(at)
    for row, name in zip(table.rows, ids, strict=True):
        if not name:
            raise InputError(f"row {row.number}: the {role} is missing")
    if table.options.na is None and not clues.MISSING.isdisjoint(ids):
        row = next(row for row in table.rows if row.cells[at] in clues.MISSING)
        ways = {"--no-na": "it is one"}
        note(f"row {row.number}: {quoted(row.cells[at])} is read as an id", ways)
    vet_ids(table.rows, ids, role)
    return ids


def unique_ids_in(table: Table, at: int) -> list[str]:
    ids, first_row = ids_in(table, at, "id"), dict[str, int]()
    for row, name in zip(table.rows, ids, strict=True):
        if first_row.setdefault(name, row.number) != row.number:
            raise InputError(
                f"row {row.number}: the id {quoted(name)} is also in row {first_row[name]}"
            )
    return ids


def appearance(name: str) -> str:
    """The id with its spaces and accents normalised, so that ids that look alike are equal."""
    return " ".join(normalize("NFC", name).split())


def likeness(name: str) -> str:
    """A key that is equal for ids that differ only in appearance, in case, or as 7 and 07.0 do."""
    number = re.fullmatch(r"0*(\d+)(?:\.0*)?", name)
    return number[1] if number else appearance(name).casefold()


def vet_ids(rows: Sequence[TextRow], ids: Sequence[str], role: str) -> None:
    """Look for ids that were probably meant as one, or that a spreadsheet has damaged.

    Two that differ only in a kind of space, or in how an accent is stored, are an error. Of the
    lesser doubts, the first gets a note.
    """
    first_row = dict(zip(reversed(ids), (row.number for row in reversed(rows)), strict=True))
    seen: dict[str, str] = {}
    doubts = []
    for name in dict.fromkeys(ids):
        number = first_row[name]
        if "\n" in name:
            raise InputError(f"row {number}: the {role} runs over lines; is a quote open?")
        if (other := seen.setdefault(likeness(name), name)) != name:
            there = f"in row {first_row[other]}"
            if appearance(other) == appearance(name) and not (name + other).isascii():
                raise InputError(
                    f"row {number}: {name!a} looks like {other!a} {there}, but differs"
                )
            doubts.append(
                f"row {number}: {quoted(name)} and {quoted(other)} {there} differ only in case or "
                "spelling, and are read as two ids"
            )
        elif re.fullmatch(r"\d[.,]\d{1,5}E\+\d\d", name):
            doubts.append(f"row {number}: {quoted(name)} may be an id that a spreadsheet rounded")
    for doubt in doubts[:1]:
        note(doubt)


def flag_in(table: Table, row: TextRow, at: int, may_be_count: bool = False) -> bool:
    """Read a cell as yes or no. A blank is no, and with `may_be_count` a positive number is yes."""
    cell = row.cells[at]
    if (flag := clues.flag_of(cell)) is not None or cell in clues.BLANKS:
        return bool(flag)
    if may_be_count and clues.is_number(cell) and cell[0] not in "-−":
        return bool(cell.lower().partition("e")[0].strip("+0.,"))
    raise InputError(f"row {row.number}, column {table.name(at)}: {quoted(cell)} is not yes or no")


def fixing_in(table: Table, row: TextRow, at: int, role: str) -> dict[str, bool]:
    """Read what a cell says about its set, as a value for "include" or "exclude", or neither."""
    cell = row.cells[at]
    if cell in clues.BLANKS:
        return {}
    if role != "status":
        return {role: flag_in(table, row, at)}
    if (word := simplified(likeness(cell))) not in STATUS_WORDS or cell[0] in "-−":
        raise InputError(
            f"row {row.number}, column {table.name(at)}: {quoted(cell)} is not a status: "
            "0 or 1 is free, 2 is included, and 3 is excluded"
        )
    return {fixed: True} if (fixed := STATUS_WORDS[word]) else {}


def distance_in(
    table: Table, row: TextRow, at: int, read: Callable[[TextRow, int], Rational]
) -> Rational | None:
    """Read a cell as a distance, or as None if it is out of reach.

    A score is negated, so that `--at-least T` works as a radius of -T.
    """
    cell, least = row.cells[at], table.options.at_least
    if cell in clues.BLANKS:
        if table.options.na:
            return None
        fault = f"{quoted(cell)} is not a number" if cell else "a number is missing"
        ways = {"--na": f"it means that there is no {'route' if least is None else 'score'}"}
        raise AmbiguousInput(f"row {row.number}, column {table.name(at)}: {fault}", ways)
    if least is None:
        return None if cell.lower() in _INFINITE else read(row, at)
    if cell.lower().removeprefix("-") in _INFINITE:
        return None if cell.startswith("-") else -least
    return -read(row, at)
