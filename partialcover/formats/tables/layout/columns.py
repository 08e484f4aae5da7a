"""Giving roles to the columns of a table that is no matrix, and questioning those left over."""

import re
from collections.abc import Collection, Mapping

from partialcover.basics.messages import AmbiguousInput
from partialcover.formats.tables import clues
from partialcover.formats.tables.cells import AS_DISTANCES, AS_SCORES, STATUS_WORDS
from partialcover.formats.tables.headers import FIXING, resembles, simplified, unit_of, words_of
from partialcover.formats.tables.table import Table

from .rules import ASK, NOTE, Decision, rule
from .table_layout import KINDS, Layout, TableKind, unread

_LENGTHS = {"length", "distance", "position", "start", "end", "radius"}
_CHROMOSOME = re.compile(r"(?i)chr(\d+|[XYMZW]|MT|Un|[IVX]+)([LR]|_\w+)?")
_MARXAN = {"id", "puid", "pu", "cost", "status", "xloc", "yloc", "prob"}
_MAY_FIX = {
    "include": clues.vocabulary("existing exists required mandatory fixed forced locked built"),
    "exclude": clues.vocabulary("banned blocked prohibited unavailable ruled"),
}
_CASES = {
    "covered": "a row that says no or 0 is no pair",
    "group": "each of its values has a line of its own",
    "include": "it marks the sets that must be chosen",
    "exclude": "it marks the sets that must not be chosen",
    "status": "2 is a set that must be chosen and 3 one that must not",
}


class _Spare:
    """The evidence about a column that has no role. `absent` are the roles that no column has."""

    def __init__(
        self, table: Table, columns: Mapping[str, int], absent: list[str], at: int
    ) -> None:
        self.table, self.columns, self.absent, self.at = table, columns, absent, at
        self.title, self.cells = table.titles[at], set(table.column(at))
        self.words, self.is_numeric = set(words_of(self.title)), table.is_numeric(at)
        self.are_flags = clues.are_flags(self.cells)
        self.is_membership = "covered" in absent and "distance" not in columns
        self.says_no = self.is_membership and any(
            cell in clues.BLANKS or clues.flag_of(cell) is False for cell in self.cells
        )
        ends = {role: table.column(columns[role]) for role in ("set", "element") if role in columns}
        counts = [len(set(ids)) for ids in ends.values() if self.is_membership]
        self.is_full = counts and min(counts) > 1 and counts[0] * counts[1] == len(table.rows)
        self.varies_within = {role for role in ends if _varies(ends[role], table.column(at))}


def _varies(ids: list[str], cells: list[str]) -> bool:
    first: dict[str, str] = {}
    pairs = zip(ids, cells, strict=True)
    return any(cell and first.setdefault(name, cell) != cell for name, cell in pairs)


class MayHaveRole(Decision[str | None]):
    """Decides whether a column with no role might have this one: ASK, NOTE, or None for no."""

    otherwise = None

    def __init__(self, spare: _Spare, role: str) -> None:
        self.spare, self.table, self.role = spare, spare.table, role

    @rule(ASK, "id,site,species / 1,A,p / 2,B,q")
    def a_column_called_id_has_the_role_but_may_only_number_the_rows(self) -> object:
        holder, title = self.spare.columns.get(self.role, -1), self.spare.title
        if self.role not in ("set", "element") or holder not in self.table.named.get("id", ()):
            return False
        ids = self.table.column(holder)
        is_key = len(ids) > 1 and clues.is_counter(ids) and not self.spare.is_numeric
        is_titled_so = len(title) > 1 and clues.side_of(title) in (self.role, "from", "to")
        return is_key or (is_titled_so and len(set(ids)) == len(ids))

    @rule(ASK, "set,element,d / A,p,3 / A,q,9 / B,p,9 / B,q,2")
    def every_pair_has_a_row_so_its_numbers_must_matter(self) -> object:
        are_amounts = self.spare.is_numeric and not (self.spare.are_flags and self.spare.says_no)
        return self.role == "distance" and self.spare.is_full and are_amounts

    @rule(None, "set,element,cost,Fixed cost / A,p,1,2")
    def the_role_is_taken(self) -> object:
        return self.role not in self.spare.absent

    @rule(ASK, "site,client,ok / A,p,1 / A,q,0 / B,q,1")
    def flags_or_counts_that_say_no_beside_a_pair(self) -> object:
        spare = self.spare
        if self.role != "covered" or not spare.says_no:
            return False
        is_count = simplified(spare.title) in clues.COUNTS or spare.is_full
        are_counts = is_count and all(map(clues.is_entry, spare.cells))
        return spare.are_flags or are_counts

    @rule(ASK, "id,road,position / a,A1,5 / b,A2,5 --radius 5")
    def several_roads_or_days_or_chromosomes(self) -> object:
        is_named = clues.GROUPS & self.spare.words or simplified(self.spare.title)[:3] == "chr"
        return self.role == "group" and is_named and len(self.spare.cells) > 1

    @rule(None, "set,element,Fixed cost / A,p,1 / A,q,2")
    def one_set_or_element_would_have_two_values(self) -> object:
        return ("element" if self.role == "profit" else "set") in self.spare.varies_within

    @rule(ASK, "id,position,owner,status / a,1,me,2 --radius 5")
    def its_title_and_its_cells_would_fix_sets(self) -> object:
        cells = self.spare.cells - {""}
        is_status = cells <= set("0123") and cells & set("23")
        is_titled_so = self.role in FIXING and self.spare.at in self.table.named.get(self.role, ())
        return is_titled_so and (is_status if self.role == "status" else self.spare.are_flags)

    @rule(ASK, "set,element,proft / A,p,1")
    def its_title_is_nearly_the_role_s(self) -> object:
        spare = self.spare
        fits = self.role == "id" or spare.is_numeric or self.role in simplified(spare.title)
        return fits and resembles(spare.title, spare.absent) == self.role

    @rule(NOTE, "id,position,existing / a,1,yes --radius 5")
    def flags_under_a_word_such_as_existing_or_banned(self) -> object:
        return self.spare.are_flags and self.spare.words & _MAY_FIX.get(self.role, set())

    @rule(NOTE, "id,position,households / a,1,7 --radius 5")
    def numbers_under_a_word_for_a_weight(self) -> object:
        is_weight = self.spare.is_numeric and clues.is_weight(self.spare.title)
        return is_weight and self.role in ("profit", "cost")


def column_layout(table: Table, name: str, kind: TableKind, **given: int) -> Layout:
    """The layout of a table of this kind, with the `given` columns and those that titles name."""
    columns = named_columns(table, kind) | given
    absent = [role for role in (*kind.required, *kind.optional) if role not in columns]
    assumed, spare = list(table.assumed), []
    for at in [at for at in table.used if at not in columns.values()]:
        if "group" in absent and all(map(_CHROMOSOME.fullmatch, table.sample(at))):
            columns["group"] = at
            absent.remove("group")
        elif at not in table.indexes and (doubt := _doubt(_Spare(table, columns, absent, at))):
            assumed.append(doubt)
        else:
            spare.append(at)
    titles = [table.titles[at] for role, at in columns.items() if role in _LENGTHS]
    if len(units := sorted(set(filter(None, map(unit_of, titles))))) > 1:
        raise table.ask(f"lengths are in {' and '.join(units)}; use one unit", {})
    return Layout(name, table, columns, [*assumed, *unread(table, spare)])


def _doubt(spare: _Spare) -> AmbiguousInput | None:
    """The doubt about a spare column, to be noted, or None. A serious doubt is raised instead."""
    table, at, name = spare.table, spare.at, spare.table.name(spare.at)
    roles = ["set", "element", *_CASES, "id", "profit", "cost", "radius", "distance"]
    outcomes = {role: MayHaveRole(spare, role).outcome() for role in roles}
    outcome = ASK if ASK in outcomes.values() else NOTE
    if not (roles := [role for role in roles if outcomes[role] == outcome]):
        return None
    ways: dict[str, str] = {}
    for role in roles:
        if role == "distance":
            for word, way in ("score", AS_SCORES), ("distance", AS_DISTANCES):
                ways |= {f"{table.option([(word, at)])} {flag}": way[flag] for flag in way}
        else:
            ways[table.option([(role, at)])] = _CASES.get(role, f"it is the {role}")
    ways |= table.ignoring(at)
    if outcome == NOTE:
        return AmbiguousInput(f"the column {name} is not read", ways)
    if roles[0] in (*_CASES, "distance"):
        raise table.ask(f"the column {name} may change what the rows mean", ways)
    raise table.ask(f"is the column {name} the {roles[0]}?", ways)


def named_columns(table: Table, kind: TableKind) -> dict[str, int]:
    """The roles of this kind that the header or --columns names."""
    named = {role: ats for role, ats in table.named.items() if _fits(table, kind, role, ats[0])}
    for role, other in kind.stand_ins:
        is_half = other != "id" or "set" in named or "element" in named
        if role not in named and other in named and is_half:
            named[role] = named.pop(other)
    wanted = [role for role in (*kind.required, *kind.optional) if role in named]
    for role in wanted:
        if len(found := named[role]) > 1:
            both = " and ".join(map(table.name, found[:2]))
            ways = {table.option([(role, at)]): f"{table.name(at)} is" for at in found[:4]}
            raise table.ask(f"the columns {both} could each be the {table.word(role)}", ways)
    return {role: named[role][0] for role in wanted}


def missing_roles(table: Table, name: str) -> str:
    """The message for a header that lacks a role which this kind needs, or else nothing."""
    kind, named = KINDS[name], named_columns(table, KINDS[name])
    missing = [role for role in kind.required if role not in named]
    return f"{kind.what} needs a column {table.word(missing[0])!r}" if missing else ""


def _fits(table: Table, kind: TableKind, role: str, at: int) -> bool:
    """Whether the column's cells fit the role, for the roles that a title alone does not give."""
    if role in table.mapped or role not in ("covered", *FIXING):
        return True
    if role == "covered":
        return "distance" not in kind.required and clues.are_flags(table.column(at))
    # Beside a pair, "included" may as well be said of the element.
    is_of_pair = "element" in kind.required and simplified(table.titles[at])[:7] == role
    return is_fixing(table, role, table.column(at)) and not (is_of_pair and role != "status")


def is_fixing(table: Table, role: str, cells: Collection[str]) -> bool:
    """Whether the cells are those of a column that includes or excludes sets."""
    filled = set(cells) - clues.BLANKS
    if role != "status":
        return not filled or clues.are_flags(filled)
    if filled and filled <= set("0123"):
        titles = {simplified(table.titles[at]) for at in table.used if at not in table.indexes}
        return titles <= _MARXAN or ("0" in filled and "cost" in titles)
    words = set(map(simplified, filled))
    return words <= STATUS_WORDS.keys() - set("0123") and any(map(STATUS_WORDS.get, words))
