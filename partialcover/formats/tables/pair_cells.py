"""Reading the ids in a table of pairs, where a cell may have one id, none, or a list of them."""

import re
from collections.abc import Collection
from typing import NamedTuple

from partialcover.basics.messages import AmbiguousInput, note
from partialcover.basics.numbers import quoted

from . import clues
from .cells import vet_ids
from .delimited import TextRow
from .headers import simplified
from .table import Table

_BRACKETED = re.compile(r"\[(.*)\]|\{(.*)\}|c\((.*)\)|(?:set|character)\((0?)\)", re.DOTALL)
_ITEM = re.compile(r"""'([^']*)'|"([^"]*)"|([^\s,;'"]+)""")


class _Lists(NamedTuple):
    """The cells of a column that could be lists, each split into its `parts`.

    `is_likely` is strong evidence that they are lists, and `has_mark` is weak evidence.
    """

    parts: dict[str, list[str]]
    is_likely: bool = False
    has_mark: bool = False


def pair_ids(table: Table, set_at: int, element_at: int) -> list[list[list[str]]]:
    """The ids in each row: first for the column of sets, and then for that of elements."""
    places = {"set": set_at, "element": element_at}
    cells = {role: table.column(at) for role, at in places.items()}
    absent = {role: _absent(table, at, role, set(cells[role])) for role, at in places.items()}
    once = {role: len(set(column)) == len(column) for role, column in cells.items()}
    lists = {
        role: _lists(table.titles[places[role]], set(cells[role]) - absent[role], role, once[other])
        for role, other in (("element", "set"), ("set", "element"))
    }
    split = _sides_to_split(table, places, lists)
    found = []
    for role, column in cells.items():
        parts = {cell: [] if cell in absent[role] else [cell] for cell in set(column)}
        parts |= lists[role].parts if role in split else {}
        found.append([parts[cell] for cell in column])
        first = dict(zip(reversed(column), reversed(table.rows), strict=True))
        mentions = [(first[cell], name) for cell in dict.fromkeys(column) for name in parts[cell]]
        vet_ids([row for row, _ in mentions], [name for _, name in mentions], role)
    return found


def _row_with(table: Table, at: int, cells: Collection[str]) -> TextRow:
    return next(row for row in table.rows if row.cells[at] in cells)


def _absent(table: Table, at: int, role: str, cells: set[str]) -> set[str]:
    """The cells of a column that stand for no id. It asks where that is unclear.

    A join leaves NA where a set has no element, but NA is also the code of Namibia.
    """
    words, stated = cells & clues.MISSING, table.options.na
    if stated:
        return words | {""}
    if "" in cells:
        ways = {"--na": "the row has none"}
        raise AmbiguousInput(
            f"row {_row_with(table, at, ['']).number}: the {role} is missing", ways
        )
    if not words or stated is False:
        return set()
    row, others = _row_with(table, at, words), cells - words
    place = f"row {row.number}: the {role} {quoted(row.cells[at])}"
    ways = {"--na": "it means that there is none", "--no-na": "it is an id"}
    if words == {"NA"} and table.quotes_text:
        note(f"{place} has no quotes, so it is read as a missing value", ways)
        return words
    if words == {"NA"} and others and all(re.fullmatch("[A-Z]{2,5}", cell) for cell in others):
        note(f"{place} is read as a code like the others", ways)
        return set()
    raise AmbiguousInput(f"{place} may be a missing value", ways)


def _sides_to_split(table: Table, places: dict[str, int], lists: dict[str, _Lists]) -> list[str]:
    """Which of "set" and "element" have cells to split into lists. It asks where that is unclear.

    A name with a space in it stays whole if it is the other side that has the lists.
    """
    likely = [role for role, found in lists.items() if found.is_likely]
    marked = [role for role, found in lists.items() if found.has_mark]
    if table.options.split is not None and not table.overflow:
        sides = likely or marked[:1] or [role for role, found in lists.items() if found.parts][:1]
        return sides if table.options.split else []
    if table.overflow:  # Then --split was for those cells, and is no evidence of other lists.
        return likely or [role for role in marked if places[role] == len(table.titles) - 1]
    for role in (likely or marked)[:1]:
        row = _row_with(table, places[role], lists[role].parts)
        place = f"row {row.number}: {quoted(row.cells[places[role]])}"
        ways = {"--split": "it is a list of ids", "--no-split": "it is one id"}
        if likely:
            raise AmbiguousInput(f"{place} may be a list", ways)
        note(f"{place} is read as one id", ways)
    return []


def _lists(title: str, cells: set[str], role: str, partners_come_once: bool) -> _Lists:
    """Weigh the evidence that a column's cells are lists.

    A comma alone is no evidence: "Portland, OR" is one place.
    """
    joined, bracketed = "".join(cells), set(filter(_BRACKETED.fullmatch, cells))
    # R writes a list of one without its c().
    if bracketed and (bracketed == cells or all(cell[:2] == "c(" for cell in bracketed)):
        return _Lists({cell: _items(cell) for cell in bracketed}, is_likely=True)
    if (mark := next((mark for mark in ";|, +/" if mark in joined), None)) is None:
        return _Lists({})
    parts = {cell: _parts(cell, mark) for cell in cells}
    lists = {cell: names for cell, names in parts.items() if names != [cell]}
    places: dict[str, set[int]] = {}
    for names in parts.values():
        for k, name in enumerate(names):
            places.setdefault(name, set()).add(k)
    moves = any(len(found) > 1 for found in places.values())
    is_plural = simplified(title).endswith("s") and partners_come_once
    varies = len(set(map(len, parts.values()))) > 1
    one_for_each_set = partners_come_once and role == "element"
    has_mark = mark in ";|,"
    if "(" in joined or "[" in joined:  # A pair of coordinates, or a test with its parameters.
        is_likely = varies and all(cell[0] + cell[-1] == "()" for cell in cells)
    elif mark in " +/":
        has_mark = one_for_each_set and varies and len(places) < sum(map(len, parts.values()))
        is_made_up = any(cells.issuperset(names) for names in lists.values())
        is_series = varies and all(clues.in_series(list(places)))
        is_spaced = is_plural or all(map(str.isdigit, places)) or (moves and varies)
        is_likely = is_made_up or (one_for_each_set and (is_series or (mark == " " and is_spaced)))
    else:
        recurs = moves or any(not cells.isdisjoint(names) for names in lists.values())
        is_likely = recurs or is_plural or (one_for_each_set and (varies or ", " not in joined))
    return _Lists(lists, bool(lists) and is_likely, bool(lists) and has_mark)


def _parts(cell: str, mark: str) -> list[str]:
    if cell[0] + cell[-1] == "()":
        return listed_items(cell[1:-1])
    return list(filter(None, map(str.strip, cell.split(mark))))


def _items(cell: str) -> list[str]:
    inside = "" if cell.startswith(("set(", "character(")) else cell[cell.startswith("c") + 1 : -1]
    return listed_items(inside)


def listed_items(text: str) -> list[str]:
    """Split the text between the brackets of a list that Python, NumPy or R printed."""
    bare = re.sub(r"np\.\w+\(([^()]*)\)", r"\1", text)
    return ["".join(groups) for groups in _ITEM.findall(bare)]
