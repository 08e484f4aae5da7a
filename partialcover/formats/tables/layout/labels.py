"""Whether a matrix has ids above its columns and beside its rows."""

import re
from dataclasses import replace
from itertools import pairwise

from partialcover.basics.messages import choices
from partialcover.basics.numbers import quoted
from partialcover.formats.benchmarks.numbered import numbers
from partialcover.formats.tables import marks
from partialcover.formats.tables.delimited import Row
from partialcover.formats.tables.headers import role_of
from partialcover.formats.tables.table import Table
from partialcover_checks import InputError
from partialcover_checks.instance import repeated

from .guesses import guesses

_ID_ROLES = ("element", "set", "id")
_FLOAT = re.compile(r"\d\.\d+e[+-]\d+")
_CODE = re.compile(r"\d{5,}|0\d[\d.]*")
_CASES = {
    (False, False): "every cell is an entry",
    (False, True): "only the first column has ids",
    (True, False): "only the first row has ids",
    (True, True): "the first row and the first column have ids",
}


def id_column(table: Table) -> int:
    """The column that says it has the ids, or else the first that is more than a row number."""
    for roles in table.mapped.keys() & _ID_ROLES, ("element", "set"), ("id",):
        if named := [table.named[role][0] for role in roles if role in table.named]:
            return min(named)
    rest = [at for at in table.used if at not in table.indexes]
    if rest and not table.is_numeric(rest[0]):
        return rest[0]
    if table.indexes:
        return table.indexes[-1]
    return rest[0] if rest else 0


def with_labels(table: Table, distances: bool, is_stated: bool) -> Table:
    """The table with ids on both sides. Where it has none, they are numbers from 1."""
    has_header = table.has_header
    if has_header is None:
        has_header = _has_header(table, distances, is_stated)
    shapes = {
        header: table if header or table.has_header is False else table.headless()
        for header in ([True, False] if has_header is None else [has_header])
    }
    possible = {header: _has_row_ids(shaped, distances) for header, shaped in shapes.items()}
    readings = [
        (header, ids) for header, ids in _CASES if possible.get(header, not ids) in (None, ids)
    ]
    edges = {} if is_stated or False not in shapes else _as_edges(shapes[False], distances)
    if edges and marks.is_counter(table.titles):  # As pandas heads columns that have no names.
        for options, case in guesses(table, None, True).items():
            edges[f"--header {options}"] = f"row 1 numbers the columns and {case}"
    if len(readings) > 1 or edges:
        raise _question(table, readings, edges)

    has_header, has_row_ids = readings[0]
    shaped = shapes[has_header]
    is_told = table.has_header is not None or (has_header and not _may_be_data(table))
    if not is_told or not (has_row_ids or table.options.row_ids is False):
        ways = {_flags(has_header, has_row_ids): "that is right"}
        if not has_header and not has_row_ids and table.titles == ["0", "1"]:
            ways[_flags(True, False)] = "the first row numbers the columns"
        parts = ["rows"] * (not has_row_ids) + ["columns"] * (not has_header)
        what = f"the {' and '.join(parts)} have no ids" if parts else "the first row has ids"
        shaped = replace(shaped, assumed=(*shaped.assumed, f"{what}, it seems; {choices(ways)}"))
    return _labelled(shaped, has_row_ids)


def _question(table: Table, readings: list[tuple[bool, bool]], edges: dict[str, str]) -> InputError:
    """With the likeliest reading first."""
    whole = table if table.has_header is False else table.headless()
    firsts = whole.column(0)
    counted = marks.is_counter(table.titles), marks.is_counter(firsts)
    readings = sorted(readings, key=lambda reading: reading != counted)
    ways = {_flags(*reading): _CASES[reading] for reading in readings}
    is_linked = edges and (
        repeated(firsts) or len(set(firsts) & set(whole.column(1))) * 2 >= len(firsts)
    )
    ways = edges | ways if is_linked else ways | edges
    if edges or (readings[0][1] and len({header for header, _ in readings}) > 1):
        return table.ask(f"the header is missing, or {quoted(table.titles)} is a row of ids", ways)
    corner = quoted(whole.rows[0].cells[0])
    return table.ask(f"is {corner} the corner of a matrix, or its first entry?", ways)


def _flags(header: bool, row_ids: bool) -> str:
    return f"--{'' if header else 'no-'}header --{'' if row_ids else 'no-'}row-ids"


def _labelled(table: Table, has_row_ids: bool) -> Table:
    """A square matrix that has ids on one side has the same on the other."""
    if has_row_ids and table.has_header is not False:
        return table
    titles, rows = table.titles, table.rows
    if has_row_ids:
        is_square = _is_square([row.cells[1:] for row in rows])
        titles = ["", *(table.column(0) if is_square else numbers(len(titles) - 1))]
    else:
        is_square = _is_square([row.cells for row in rows])
        names = titles if is_square else numbers(len(rows))
        rows = [Row(row.number, [name, *row.cells]) for name, row in zip(names, rows, strict=True)]
        titles = ["", *titles]
    return replace(table, header=Row(table.header.number, titles), rows=rows, has_header=True)


def _is_square(cells: list[list[str]]) -> bool:
    """Distances among one group of places: not just 0s and 1s, and 0 from each to itself."""
    if not cells or len(cells) != len(cells[0]):
        return False
    is_hollow = all(marks.flag_of(row[k]) is False for k, row in enumerate(cells))
    return is_hollow and not marks.are_flags([cell for row in cells[:50] for cell in row])


def _as_edges(table: Table, distances: bool) -> dict[str, str]:
    """Three columns of numbers with no header may as well be two ids and a length."""
    if len(table.titles) != 2 + distances or table.options.row_ids is not None:
        return {}
    cells = [row.cells for row in table.rows]
    if _is_square(cells) or marks.are_flags(table.sample(1) if not distances else []):
        return {}
    if not marks.are_whole(table.sample(1)):
        return {}
    return {f"--no-header {options}": case for options, case in guesses(table, None, True).items()}


def _may_be_data(table: Table) -> bool:
    corner, *rest = table.titles
    if marks.is_untitled(corner) or table.indexes or table.mapped or role_of(corner) in _ID_ROLES:
        return False
    is_title = not marks.is_entry(corner) and (not rest or table.is_numeric(0))
    return all(map(marks.is_entry, rest)) and not is_title


def _has_header(table: Table, distances: bool, is_stated: bool) -> bool | None:
    if not _may_be_data(table):
        return True
    titles, (corner, *rest) = table.titles, table.titles
    if not table.rows or repeated(rest):
        return False
    if marks.is_entry(corner):
        is_spelt_alike = any(cell.isdigit() for row in table.rows[:50] for cell in row.cells)
        if marks.is_counter(titles) and not is_spelt_alike:
            return True
        if distances:
            return False if all(map(_FLOAT.fullmatch, titles)) else None
        if marks.are_flags(titles):
            return False
        return None if marks.are_flags(rest) and not marks.is_counter(titles) else True
    is_an_id = (marks.series_of(corner) or "") in map(marks.series_of, table.sample(0))
    if not distances:
        return None if marks.are_flags(rest) and not marks.is_id_title(corner) else True
    if set(rest) <= set(table.column(0)) or marks.is_id_title(corner):
        return True
    if _is_square([rest, *(row.cells[1:] for row in table.rows)]):
        return False if is_stated else None
    return True if is_stated and not is_an_id and marks.are_whole(rest) else None


def _has_row_ids(table: Table, distances: bool) -> bool | None:
    if table.options.row_ids is not None:
        return table.options.row_ids
    at = id_column(table)
    corner, cells = table.titles[at], table.column(at)
    others = [table.titles[other] for other in table.used if other != at]
    is_named = marks.is_untitled(corner) or any(role in table.named for role in _ID_ROLES)
    if is_named or at in table.indexes or not all(map(marks.is_entry, cells)):
        return True
    is_titled = table.has_header is not False
    series = marks.series_of(corner)
    is_fellow = is_titled and series is not None and series in map(marks.series_of, others)
    if not distances and marks.are_flags(cells):
        return None if is_titled and marks.is_id_title(corner) and not repeated(cells) else False
    is_letter = len(corner) == 1 and corner.isalpha()
    if repeated(cells) or (is_fellow and not is_letter) or all(map(_FLOAT.fullmatch, cells)):
        return False
    if not is_titled:
        return None
    if not distances or set(others) <= set(cells) or marks.is_id_title(corner):
        return True
    if is_fellow or marks.is_quantity(corner) or _is_square([row.cells for row in table.rows]):
        return None
    is_rising = all(map(str.isdigit, cells)) and all(
        (len(a), a) < (len(b), b) for a, b in pairwise(cells)
    )
    is_code = len(set(map(len, cells))) == 1 and all(map(_CODE.fullmatch, cells))
    is_apart = all(marks.in_series(others)) and marks.are_whole(cells)
    are_ids = is_apart or is_code or marks.is_counter(cells) or (is_rising and len(cells) > 3)
    return True if are_ids else None
