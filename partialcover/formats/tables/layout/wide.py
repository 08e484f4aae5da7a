"""Deciding whether a table is a matrix. That every cell is a number is not enough evidence."""

from partialcover.formats.tables import clues
from partialcover.formats.tables.headers import resembles, role_of, simplified
from partialcover.formats.tables.table import Table

from .grid import ID_ROLES, Grid
from .pairs import IsHeadless, has_pair_cells, has_pair_titles
from .rules import Decision, rule

_ALONG = ("from", "to", "position", "start", "end", "distance", "length")


class IsMatrix(Grid, Decision[bool]):
    """Decides whether the header is a corner and then ids, with a matrix's entries below them."""

    otherwise = True

    def __init__(self, table: Table) -> None:
        super().__init__(table)
        self.role_at = {at: role for role in table.roles for at in table.named[role]}
        self.plain = {at for at in self.numeric if at not in self.role_at}
        self.texts = sorted(set(self.body).difference(self.numeric))
        self.is_series = len(self.plain & table.in_series(self.body)) > 1
        cells = [cell for at in self.numeric for cell in table.sample(at)]
        self.is_binary = not table.has_radius and clues.are_flags(cells)
        is_open = table.has_header is None and not table.mapped
        self.is_bare = is_open and table.titles[0] and all(map(clues.is_entry, table.titles))

    @rule(False, "id,A,B / a,1,2 --columns start=A,end=B --row-ids")
    def columns_maps_a_role_that_no_matrix_has(self) -> object:
        return self.table.mapped.keys() & _ALONG

    @rule(True, "site,from,to / A,1,0 --sets-in-rows")
    def a_switch_of_matrices_is_given(self) -> object:
        return self.table.has_matrix_switch

    @rule(False, "1,7 / 2,8 / 1,8")
    def bare_numbers_in_two_columns_or_over_text(self) -> object:
        table = self.table
        is_narrow = len(table.titles) == 2 and not table.has_radius
        are_pairs = is_narrow and not clues.are_flags(table.sample(1) or table.titles)
        return self.is_bare and (are_pairs or table.numeric() != table.used)

    @rule(True, "3,9 / 3,2 / 3,1 --radius 5")
    def bare_numbers(self) -> object:
        return self.is_bare

    @rule(False, "id,position,A,B / p,7,3,9 --radius 5")
    def a_title_has_a_role(self) -> object:
        """One letter, such as x, is a role only if there are no other ids beside it."""
        roles = {self.role_at.get(at) for at in self.body if len(self.table.titles[at]) > 1}
        is_id_spare = self.is_series or self.role_at.get(self.id_at) == "id"
        roles -= {None, "id"} if is_id_spare else {None}
        return roles or not self.plain or self.table.mapped.keys() >= {"set", "element"}

    @rule(False, "position,A,B / 4,1,9 / 7,9,1 --radius 5")
    def the_corner_has_a_role(self) -> object:
        """As an exception, 'from' or 'x' may head a column of names beside a series of ids."""
        may_head_names = self.is_series and not self.table.is_numeric(self.id_at)
        allowed = (None, *ID_ROLES, *(("from", "to", "position") if may_head_names else ()))
        return self.role_at.get(self.id_at) not in allowed

    @rule(False, "team,player / red,1 / blue,0")
    def one_column_of_numbers_and_no_corner_that_says_so(self) -> object:
        is_cornered = clues.is_untitled(self.corner) or (
            self.role_at.get(self.id_at) in ("set", "element")
        )
        is_numbered = self.table.is_numeric(self.id_at) and all(clues.in_series(self.table.titles))
        return len(self.numeric) == 1 and (self.texts or not (is_cornered or is_numbered))

    @rule(False, "team,player,oak,elm / red,Ann,1,0")
    def text_that_may_be_the_other_half_of_a_pair(self) -> object:
        are_remarks = all(clues.is_remark(self.table.titles[at]) for at in self.texts)
        is_beside = are_remarks or self.is_series or len(self.numeric) > 3
        is_headless = self.table.has_header is False or IsHeadless(self.table).outcome()
        return self.texts and (is_headless or not is_beside)

    @rule(True, ",age,size / age,0,9 / size,9,0 --radius 5")
    def the_titles_are_the_rows_ids_or_one_is_kept(self) -> object:
        return self.table.kept or set(self.titles) <= set(self.ids)

    @rule(False, "id,x,y,oak / a,1,2,3 --radius 5")
    def coordinates_with_no_series_beside_them(self) -> object:
        axes = clues.coordinates(self.titles)
        rest = [title for k, title in enumerate(self.titles) if k not in axes]
        is_cornered = simplified(self.corner) in ("set", "element")
        are_ids = self.is_binary or (is_cornered and all(len(self.titles[k]) == 1 for k in axes))
        return axes and not are_ids and sum(clues.in_series(rest)) < 2

    @rule(False, "InputID,TargetID,Minutes,oak / 1,7,3,1 / 2,8,2,1 --radius 5")
    def titles_of_pairs(self) -> object:
        return has_pair_titles(self.table)

    @rule(False, "V1,V2,V3 / 1,7,3 / 1,8,9 / 2,8,2 --radius 5")
    def cells_of_pairs(self) -> object:
        return has_pair_cells(self.table, self.is_series, self.is_binary)

    @rule(True, "id,size_1,size_2 / p,3,9 --radius 5")
    def a_series_of_titles(self) -> object:
        return self.is_series

    @rule(False, "id,postion,oak / a,1,7 --radius 5")
    def one_of_few_titles_is_nearly_a_role(self) -> object:
        roles = ["distance", "position", "length", "element", "start", "end"]
        is_few = len(self.titles) < (2 if self.is_binary else 4)
        return is_few and any(title.isalpha() and resembles(title, roles) for title in self.titles)

    @rule(False, "id,age,income / a,30,9 --radius 5")
    def every_title_is_a_quantity(self) -> object:
        return not self.is_binary and all(map(clues.is_quantity, self.titles))


class AreSites(Grid, Decision[bool]):
    """Decides whether there is a sign that a table of numbers really is a matrix of distances."""

    otherwise = False

    def __init__(self, table: Table) -> None:
        super().__init__(table)
        titles = [table.titles[at] for at in self.numeric if at not in table.kept]
        self.titles = [title for title in titles if not role_of(title)]

    @rule(True, "name,oak,elm / p,3,9 --radius 5 --sets-in-columns")
    def an_option_says_so(self) -> object:
        return self.table.mapped or self.table.has_matrix_switch

    @rule(False, "id,x,w / a,1,7 / b,9,7 --radius 5")
    def a_position_and_one_other_number(self) -> object:
        is_line = role_of(self.corner) == "id" and "position" in self.table.roles
        return is_line and len(self.titles) == 1

    @rule(True, "element,oak,elm / p,3,9 --radius 5")
    def the_corner_says_so(self) -> object:
        return clues.is_untitled(self.corner) or simplified(self.corner) in ID_ROLES

    @rule(True, "town,S1,S2 / p,3,9 --radius 5")
    def the_titles_are_many_or_numbered_or_the_rows_ids(self) -> object:
        titles = self.titles
        are_short = all(len(title) == 1 or title[-1:].isdigit() for title in titles)
        is_series = sum(clues.in_series(titles)) > 1
        return len(titles) > 5 or are_short or is_series or set(titles) <= set(self.ids)
