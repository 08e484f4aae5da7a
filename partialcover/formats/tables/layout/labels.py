"""Deciding whether a matrix has ids above its columns and beside its rows. None means to ask."""

import re
from dataclasses import replace
from itertools import pairwise

from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.numbers import quoted
from partialcover.formats.benchmarks.numbered import numbers
from partialcover.formats.tables import clues
from partialcover.formats.tables.delimited import TextRow
from partialcover.formats.tables.headers import role_of
from partialcover.formats.tables.table import Table
from partialcover_checks.instance import repeated

from .grid import ID_ROLES, Grid, is_square
from .offers import offers
from .rules import Decision, rule

_FLOAT = re.compile(r"-?\d\.\d+e[+-]\d+")
_CODE = re.compile(r"\d{5,}|0\d[\d.]*")
_LINES = ("positions", "intervals")
_CASES = {
    (False, False): "every cell is an entry",
    (False, True): "only the first column has ids",
    (True, False): "only the first row has ids",
    (True, True): "the first row and the first column have ids",
}


class HasHeader(Decision[bool | None]):
    """Decides whether a first row that could be entries has ids."""

    otherwise = None

    def __init__(self, table: Table, distances: bool, is_stated: bool) -> None:
        self.table, self.distances = table, distances
        self.corner, *self.rest = table.titles
        self.is_led_by_a_name = distances and is_stated and not clues.is_entry(self.corner)

    @rule(False, "p,7,7 / q,3,9 --radius 5")
    def it_is_the_only_row_or_an_id_would_repeat(self) -> object:
        return not self.table.rows or repeated(self.rest)

    @rule(True, "0,1 / True,False / False,True")
    def it_counts_the_columns_over_cells_spelt_otherwise(self) -> object:
        cells = [cell for row in self.table.rows[:50] for cell in row.cells]
        return clues.is_counter(self.table.titles) and not any(map(str.isdigit, cells))

    @rule(False, "1,0 / 0,1")
    def it_is_spelt_as_entries_are(self) -> object:
        titles = self.table.titles
        is_so = all(map(_FLOAT.fullmatch, titles)) if self.distances else clues.are_flags(titles)
        return is_so and clues.is_entry(self.corner)

    @rule(True, "11,12 / 1,0 / 0,1")
    def it_cannot_be_a_row_of_0s_and_1s(self) -> object:
        return not self.distances and not clues.are_flags(self.rest)

    @rule(True, "GEOID,11,12 / p,3,9 --radius 5")
    def the_corner_is_a_title_of_ids(self) -> object:
        return clues.is_id_title(self.corner) and not clues.is_entry(self.corner)

    @rule(False, "oak,0,7 / elm,7,0 --radius 5 --format distance-matrix")
    def format_says_distances_and_it_completes_a_square(self) -> object:
        cells = [self.rest, *(row.cells[1:] for row in self.table.rows)]
        return self.is_led_by_a_name and is_square(cells)

    @rule(True, "km,11,12 / p,3,9 --radius 5 --format distance-matrix")
    def format_says_distances_and_its_corner_is_unlike_the_ids(self) -> object:
        is_an_id = clues.is_one_of(self.corner, self.table.sample(0))
        return self.is_led_by_a_name and clues.are_whole(self.rest) and not is_an_id


class HasRowIds(Grid, Decision[bool | None]):
    """Decides whether the first column has ids, and not entries."""

    otherwise = None

    def __init__(self, table: Table, distances: bool) -> None:
        super().__init__(table)
        self.distances, self.is_titled = distances, table.has_header is not False
        self.others = [table.titles[at] for at in table.used if at != self.id_at]
        self.is_fellow = self.is_titled and clues.is_one_of(self.corner, self.others)
        self.are_flags = not distances and clues.are_flags(self.ids)

    @rule(True, "element,A,B / 0,1,0 / 1,0,1")
    def it_is_named_so_or_has_text(self) -> object:
        is_named = clues.is_untitled(self.corner) or self.table.named.keys() & ID_ROLES
        is_index = self.id_at in self.table.indexes
        return is_named or is_index or not all(map(clues.is_entry, self.ids))

    @rule(None, "zone,A,B / 0,1,0 / 1,0,1")
    def zero_and_one_stand_once_under_a_title_of_ids(self) -> object:
        return self.are_flags and clues.is_id_title(self.corner) and not repeated(self.ids)

    @rule(False, "oak,A,B / 3,1,9 / 3,9,1 --radius 5 --format distance-matrix")
    def its_cells_repeat_or_are_spelt_as_entries_are(self) -> object:
        return self.are_flags or repeated(self.ids) or all(map(_FLOAT.fullmatch, self.ids))

    @rule(False, "V1,V2,V3 / 4.5,1,9 / 3.5,9,1 --radius 5")
    def its_title_is_of_a_series_with_the_others(self) -> object:
        return self.is_fellow and not (len(self.corner) == 1 and self.corner.isalpha())

    @rule(None, "7,1,0 / 8,0,1 --no-header")
    def it_has_no_title(self) -> object:
        return not self.is_titled

    @rule(True, "year,7,8 / 7,0,9 / 8,9,0 --radius 5")
    def it_cannot_be_entries_or_the_titles_say_it_is_ids(self) -> object:
        is_same = set(self.others) <= set(self.ids)
        return not self.distances or is_same or clues.is_id_title(self.corner)

    @rule(None, "A,B,C / 0,5,9 / 5,0,7 / 9,7,0 --radius 5")
    def its_title_may_be_a_site_s_or_a_quantity_s(self) -> object:
        cells = [row.cells for row in self.table.rows]
        return self.is_fellow or clues.is_quantity(self.corner) or is_square(cells)

    @rule(True, "oak,A,B / 42,3,9 / 7,9,2 --radius 5")
    def it_has_whole_numbers_beside_a_series(self) -> object:
        return all(clues.in_series(self.others)) and clues.are_whole(self.ids)

    @rule(True, "oak,elm,ash / 1,3,9 / 2,9,2 --radius 5 --format distance-matrix")
    def its_numbers_count_or_rise_or_are_codes(self) -> object:
        ids, sized = self.ids, [(len(cell), cell) for cell in self.ids]
        is_rising = all(map(str.isdigit, ids)) and all(a < b for a, b in pairwise(sized))
        are_codes = len(set(map(len, ids))) == 1 and all(map(_CODE.fullmatch, ids))
        return are_codes or clues.is_counter(ids) or (is_rising and len(ids) > 3)


def with_labels(table: Table, distances: bool, is_stated: bool) -> Table:
    """The table with ids on both sides. Where it has none, they are numbers from 1."""
    is_open = table.has_header is None and _may_be_data(table)
    header = HasHeader(table, distances, is_stated).outcome() if is_open else table.has_header
    headers = [True, False] if is_open and header is None else [header is not False]
    shapes = {header: table if header else table.headless() for header in headers}
    readings = []
    for header, shaped in shapes.items():
        if (found := table.options.row_ids) is None:
            found = HasRowIds(shaped, distances).outcome()
        readings += [(header, ids) for ids in (False, True) if found in (None, ids)]
    pairs = {} if is_stated or False not in shapes else _as_pairs(table, distances)
    if len(readings) > 1 or pairs:
        raise _labels_ambiguity(table, readings, pairs)

    header, row_ids = readings[0]
    shaped = shapes[header]
    if is_open or not (row_ids or table.options.row_ids is False):
        ways = {_switches_for(header, row_ids): "that is right"}
        if not header and table.titles == ["0", "1"]:
            ways[_switches_for(True, False)] = "the first row numbers the columns"
        parts = ["rows"] * (not row_ids) + ["columns"] * (not header)
        what = f"the {' and '.join(parts)} have no ids" if parts else "the first row has ids"
        shaped = replace(
            shaped, assumed=(*shaped.assumed, AmbiguousInput(f"{what}, it seems", ways))
        )
    return shaped if header and row_ids else _labelled(shaped, row_ids)


def _may_be_data(table: Table) -> bool:
    corner, *rest = table.titles
    if clues.is_untitled(corner) or table.indexes or table.mapped or role_of(corner) in ID_ROLES:
        return False
    is_title = not clues.is_entry(corner) and (not rest or table.is_numeric(0))
    return all(map(clues.is_entry, rest)) and not is_title


def _as_pairs(table: Table, distances: bool) -> dict[str, str]:
    """The options to offer for a narrow table of bare numbers, whose rows may be pairs of ids."""
    if len(table.titles) != 2 + distances or table.options.row_ids is not None:
        return {}
    whole = table.headless()
    seconds, cells = whole.sample(1), [row.cells for row in whole.rows]
    are_entries = is_square(cells) or (not distances and clues.are_flags(seconds))
    if are_entries or not clues.are_whole(seconds):
        return {}
    ways = {f"--no-header {way}": case for way, case in offers(whole, but=_LINES).items()}
    if ways and clues.is_counter(table.titles):  # As pandas heads columns that have no names.
        for way, case in offers(table, but=_LINES).items():
            ways[f"--header {way}"] = f"row 1 numbers the columns and {case}"
    return ways


def _labels_ambiguity(
    table: Table, readings: list[tuple[bool, bool]], pairs: dict[str, str]
) -> AmbiguousInput:
    """The error that asks which sides have ids, with the likeliest reading first."""
    whole = table.headless()
    firsts = whole.column(0)
    counted = clues.is_counter(table.titles), clues.is_counter(firsts)
    readings = sorted(readings, key=lambda reading: (reading != counted, reading))
    ways = {_switches_for(*reading): _CASES[reading] for reading in readings}
    if pairs and (repeated(firsts) or len(set(firsts) & set(whole.column(1))) * 2 >= len(firsts)):
        ways = pairs | ways
    if pairs or (readings[0][1] and len(dict(readings)) > 1):
        cause = f"the header is missing, or {quoted(table.titles)} is a row of ids"
        return table.ask(cause, ways | pairs)
    return table.ask(f"is {quoted(firsts[0])} the corner of a matrix, or its first entry?", ways)


def _switches_for(header: bool, row_ids: bool) -> str:
    return f"--{'' if header else 'no-'}header --{'' if row_ids else 'no-'}row-ids"


def _labelled(table: Table, has_row_ids: bool) -> Table:
    """Add the missing ids: numbers, or in a square matrix of distances the other side's ids."""
    titles, rows = table.titles, table.rows
    is_among = is_square([row.cells[has_row_ids:] for row in rows])
    if has_row_ids:
        titles = table.column(0) if is_among else numbers(len(titles) - 1)
    else:
        names = titles if is_among else numbers(len(rows))
        rows = [
            TextRow(row.number, [name, *row.cells]) for name, row in zip(names, rows, strict=True)
        ]
    header = TextRow(table.header.number, ["", *titles])
    return replace(table, header=header, rows=rows, has_header=True)
