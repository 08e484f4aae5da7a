"""The layout of a table in which each column has a role, and doubts about those left over."""

import re
from collections.abc import Collection, Mapping

from partialcover.basics.messages import choices
from partialcover.formats.tables import marks
from partialcover.formats.tables.cells import STATUS_WORDS
from partialcover.formats.tables.headers import (
    FIXING,
    MAIN_ROLES,
    resembles,
    simplified,
    unit_of,
    words_of,
)
from partialcover.formats.tables.table import Table

from .value import Kind, Layout, unread

_LENGTHS = {"length", "distance", "position", "start", "end", "radius"}
_CHROMOSOME = re.compile(r"(?i)chr(\d+|[XYMZW]|MT|Un|[IVX]+)([LR]|_\w+)?")
_MARXAN = {"id", "puid", "pu", "cost", "status", "xloc", "yloc", "prob"}
_MAY_FIX = {
    "include": marks.vocabulary("existing exists required mandatory fixed forced locked built"),
    "exclude": marks.vocabulary("banned blocked prohibited unavailable ruled"),
}
_CASES = {
    "covered": "a row that says no or 0 is no pair",
    "group": "each of its values has a line of its own",
    "include": "it marks the sets that must be chosen",
    "exclude": "it marks the sets that must not be chosen",
    "status": "2 is a set that must be chosen and 3 one that must not",
}


def named_columns(table: Table, kind: Kind) -> dict[str, int]:
    """The roles of this kind that the header or --columns names."""
    named = {
        role: found for role, found in table.named.items() if _fits(table, kind, role, found[0])
    }
    for role, other in kind.stand_ins:
        is_half = other != "id" or "set" in named or "element" in named
        if role not in named and other in named and is_half:
            named[role] = named.pop(other)
    wanted = [role for role in (*kind.required, *kind.optional) if role in named]
    for role in wanted:
        if len(found := named[role]) > 1:
            both = " and ".join(map(table.name, found[:2]))
            cause = f"the columns {both} could each be the {role}"
            raise table.ask(
                cause, {table.option([(role, at)]): f"{table.name(at)} is" for at in found[:4]}
            )
    return {role: named[role][0] for role in wanted}


def column_layout(table: Table, name: str, kind: Kind, **given: int) -> Layout:
    columns = named_columns(table, kind) | given
    absent = [role for role in (*kind.required, *kind.optional) if role not in columns]
    assumed, spare = list(table.assumed), []
    for at in table.used:
        if at in columns.values():
            continue
        if "group" in absent and all(map(_CHROMOSOME.fullmatch, table.sample(at))):
            columns["group"] = at
            absent.remove("group")
        elif at in table.indexes:
            spare.append(at)
        else:
            _question(table, columns, absent, at)
            hints = _hints(table, columns, absent, at)
            assumed, spare = assumed + hints, spare + [at] * (not hints)
    titles = [table.titles[at] for role, at in columns.items() if role in _LENGTHS]
    if len(units := sorted(set(filter(None, map(unit_of, titles))))) > 1:
        raise table.ask(f"lengths are in {' and '.join(units)}; use one unit", {})
    return Layout(name, table, columns, [*assumed, *unread(table, spare)])


def is_fixing(table: Table, role: str, cells: Collection[str]) -> bool:
    """Whether cells under a title for included or excluded sets bear it out."""
    filled = set(cells) - marks.BLANKS
    if role != "status":
        return not filled or marks.are_flags(filled)
    if filled and filled <= set("0123"):
        titles = {simplified(table.titles[at]) for at in table.used if at not in table.indexes}
        return titles <= _MARXAN or ("0" in filled and "cost" in titles)
    words = set(map(simplified, filled))
    return words <= STATUS_WORDS.keys() - set("0123") and any(map(STATUS_WORDS.get, words))


def _fits(table: Table, kind: Kind, role: str, at: int) -> bool:
    if role in MAIN_ROLES or role in table.mapped or role == "group":
        return True
    if role == "covered":
        return "distance" not in kind.required and marks.are_flags(table.column(at))
    # Beside a pair, "included" may as well be said of the element.
    is_of_pair = "element" in kind.required and simplified(table.titles[at])[:7] == role
    return is_fixing(table, role, table.column(at)) and not (is_of_pair and role != "status")


def _question(table: Table, columns: Mapping[str, int], absent: list[str], at: int) -> None:
    """A column that may change the instance is not passed over with a note."""
    title = table.titles[at]
    roles = _displaced(table, columns, at) or [
        role for role in absent if _may_be(table, columns, role, at)
    ]
    if not roles and (role := resembles(title, absent)):
        fits = role == "id" or table.is_numeric(at) or role in simplified(title)
        roles = [role] if fits and _is_consistent(table, columns, role, at) else []
    if roles:
        readings = {table.option([(role, at)]): _CASES.get(role, "it is") for role in roles}
        readings[table.option([("ignore", at)])] = "it plays no part"
        cause = f"is the column {table.name(at)} the {roles[0]}?"
        if roles[0] in _CASES:
            cause = f"the column {table.name(at)} may change what the rows mean"
        raise table.ask(cause, readings)
    is_membership = "covered" in absent and "distance" not in columns
    if is_membership and table.is_numeric(at) and _is_full(table, columns):
        raise table.ask(
            f"every set has a row for every element, so the column {table.name(at)} may say which "
            "are covered (a distance needs a radius too)",
            {
                table.option([("distance", at)]): "it has distances",
                table.option([("ignore", at)]): "every set covers everything",
            },
        )


def _displaced(table: Table, columns: Mapping[str, int], at: int) -> list[str]:
    """A column called id stands in for the set or the element, but may only number the rows."""
    for role in "set", "element":
        if role in columns and columns[role] in table.named.get("id", ()):
            ids, title = table.column(columns[role]), table.titles[at]
            is_key = len(ids) > 1 and marks.is_counter(ids) and not table.is_numeric(at)
            if is_key or (
                len(set(ids)) == len(ids)
                and marks.side_of(title) in (role, "from", "to")
                and len(title) > 1
            ):
                return [role]
    return []


def _is_full(table: Table, columns: Mapping[str, int]) -> bool:
    counts = [len(set(table.column(columns[role]))) for role in ("set", "element")]
    return min(counts) > 1 and counts[0] * counts[1] == len(table.rows)


def _is_consistent(table: Table, columns: Mapping[str, int], role: str, at: int) -> bool:
    """Whether the column has one value for each set, or for each element if it is the profit."""
    owner = columns.get("element" if role == "profit" else "set")
    if owner is None:
        return True
    pairs = {(row.cells[owner], row.cells[at]) for row in table.rows if row.cells[at]}
    return len(pairs) == len(dict(pairs))


def _may_be(table: Table, columns: Mapping[str, int], role: str, at: int) -> bool:
    title = table.titles[at]
    if role == "group":
        is_named = not marks.GROUPS.isdisjoint(words_of(title)) or "chr" in simplified(title)[:3]
        return is_named and len(set(table.column(at))) > 1
    if role == "covered" and "distance" not in columns:
        cells = set(table.column(at))
        is_count = simplified(title) in marks.COUNTS or _is_full(table, columns)
        if marks.are_flags(cells) or (is_count and all(map(marks.is_entry, cells))):
            return any(cell in marks.BLANKS or marks.flag_of(cell) is False for cell in cells)
    is_titled_so = role in FIXING and at in table.named.get(role, ())
    if is_titled_so and _is_consistent(table, columns, role, at):
        cells = set(table.column(at)) - {""}
        if role == "status":
            return cells <= set("0123") and bool(cells & set("23"))
        return marks.are_flags(cells)
    return False


def _hints(table: Table, columns: Mapping[str, int], absent: list[str], at: int) -> list[str]:
    """For a column that is left unread, the roles that its title or its cells faintly suggest."""
    words, cells = set(words_of(table.titles[at])), table.sample(at)
    roles = [role for role, like in _MAY_FIX.items() if words & like and marks.are_flags(cells)]
    if not roles and marks.is_weight(table.titles[at]) and table.is_numeric(at):
        roles = ["profit", "cost"]
    elif marks.are_flags(cells) and not all(map(marks.flag_of, cells)):
        roles.append("covered")
    elif 1 < len(set(cells)) < len(cells) and not table.is_numeric(at):
        roles.append("group")
    ways = {
        table.option([(role, at)]): _CASES.get(role, f"it is the {role}")
        for role in roles
        if role in absent and (role == "covered" or _is_consistent(table, columns, role, at))
    }
    ignore = {table.option([("ignore", at)]): "it plays no part"}
    return [f"the column {table.name(at)} is not read; {choices(ways | ignore)}"] if ways else []
