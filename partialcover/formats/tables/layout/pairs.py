"""Evidence that each row is a pair, for a table whose header names no roles or is missing."""

from itertools import groupby
from string import ascii_lowercase

from partialcover.formats.tables import clues
from partialcover.formats.tables.headers import role_of, words_of
from partialcover.formats.tables.table import Table

from .grid import Grid, free_columns, id_column
from .rules import Decision, rule


class IsHeadless(Grid, Decision[bool]):
    """Decides whether the first row is data, in a table that has text."""

    otherwise = False

    @rule(False, "test,7,8,group / 1,1,0,up / 2,0,1,down")
    def an_option_or_a_title_says_not(self) -> object:
        table, words = self.table, [title for title in self.table.titles if len(title) > 1]
        is_known = any(role_of(word) or clues.is_id_title(word) for word in words)
        is_told = table.has_header is not None or table.mapped
        return is_told or is_known or clues.is_untitled(table.titles[0])

    @rule(False, "0,1,2,remark / 1,0,0,new / 0,1,1,old")
    def pandas_numbered_the_columns_that_had_no_name(self) -> object:
        titles = self.table.titles
        numbers = list(filter(clues.is_number, titles))
        return titles[0] == "0" and 1 < len(numbers) < len(titles) and clues.is_counter(numbers)

    @rule(True, "oak,mill / oak,farm")
    def a_title_is_a_number_or_comes_again_below(self) -> object:
        table = self.table
        titles = [(at, title) for at, title in enumerate(table.titles) if title]
        return any(clues.is_entry(title) or title in table.sample(at) for at, title in titles)

    @rule(True, "S1,c1 / S2,c2")
    def each_title_is_of_a_series_with_its_cells(self) -> object:
        table = self.table
        return all(
            clues.is_one_of(title, table.sample(at)) for at, title in enumerate(table.titles)
        )


def has_pair_titles(table: Table) -> bool:
    """Whether the titles name both ends of a pair, or are few and include a length."""
    free = [at for at in free_columns(table) if len(table.titles[at]) > 1]
    series = clues.in_series([table.titles[at] for at in free])
    if (len(free) > 3 and sum(series) + 1 >= len(free)) or series == [False, True, True]:
        return False
    values = [at for at in free if not clues.are_flags(table.sample(at))]
    has_length = any(clues.is_length(table.titles[at]) for at in values)
    is_triple = len(free) <= 3 and any(map(table.is_numeric, set(values) - {id_column(table)}))

    def is_end(at: int) -> bool:
        """Whether the column is one end of a pair. 'school_id' is, but 'school' may be a site."""
        title = table.titles[at]
        is_plain = clues.side_of(title) in ("from", "to") or role_of(title) or words_of(title)[1:]
        has_ids = not table.is_numeric(at) or clues.are_whole(table.sample(at))
        return bool(is_plain) or has_length or (is_triple and has_ids)

    sides = {clues.side_of(table.titles[at]) for at in free if is_end(at)} - {None}
    is_short = len(free) == 3 or (3 < len(free) <= 5 and sum(series) < 2)
    return len(sides) > 1 or (has_length and is_short)


def has_trips(table: Table) -> bool:
    """Whether the titles name two ids and a length, perhaps beside a GIS's coordinates."""
    ends = list(filter(clues.is_id_title, table.titles))
    is_one_thing = len(ends) < 2 or all(role_of(title) == "id" for title in ends)
    return not is_one_thing and any(map(clues.is_length, table.titles)) and has_pair_titles(table)


def has_pair_cells(table: Table, is_series: bool, is_binary: bool) -> bool:
    """Whether the first two columns identify each row together, though neither does alone."""
    free = free_columns(table)
    if len(free) < 2 or table.has_header is False:
        return False
    is_keyed = free[:1] == table.named.get("id") and clues.is_counter(table.sample(free[0]))
    has_key = is_keyed and len(free) > 3
    free = free[has_key:]
    firsts, seconds = table.column(free[0]), table.column(free[1])
    size, counts = len(firsts), (len(set(firsts)), len(set(seconds)))
    if len(set(zip(firsts, seconds, strict=True))) < size or not clues.are_whole(seconds):
        return False
    if not (has_key or table.indexes):
        are_entries = clues.are_flags(firsts) or not clues.are_whole(firsts)
        are_ids = not (are_entries and table.is_numeric(free[0]))
        return counts[0] < size and are_ids and not (is_series and len(free) > 3)

    # After row numbers the first column may be a matrix's, in which numbers repeat by chance.
    if is_binary or not clues.are_whole(firsts) or len(free) < 2 + table.has_threshold:
        return False
    letters = "".join(table.titles[at] for at in free).lower()
    are_symbols = len(letters) == len(free) and letters not in ascii_lowercase  # As in i, j, d.
    is_full = min(counts) > 1 and counts[0] * counts[1] == size
    is_grouped = 2 * max(counts) <= size or any(
        len(list(groupby(cells))) == count <= share * size
        for cells, count, share in zip((firsts, seconds), counts, (0.7, 0.5), strict=True)
    )
    return is_full or (is_grouped and len(free) <= 5 and (are_symbols or not is_series))
