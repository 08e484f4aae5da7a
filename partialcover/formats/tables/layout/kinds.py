"""Deciding what a table that is no matrix describes, by the roles in its header."""

from partialcover.formats.tables.headers import simplified
from partialcover.formats.tables.table import Table

from .grid import plane_columns
from .offers import forms_tree
from .rules import ASK, Decision, rule


class WhichKind(Decision[str | None]):
    """Decides between pairs, intervals, positions and a tree, or None if the header does not say.

    Roles that the user gave with --columns come first.
    """

    otherwise = None

    def __init__(self, table: Table) -> None:
        self.table, self.roles = table, table.roles
        self.words = set(map(simplified, table.titles))
        self.has_length = bool(self.roles & {"distance", "length"})
        self.has_pair = {"set", "element"} <= self.roles
        self.has_edge = {"from", "to"} <= self.roles and not self.roles & {"set", "element"}
        self.has_ends = {"start", "end"} <= self.roles

    def columns(self, role: str) -> list[int]:
        return self.table.named.get(role, [])[:1]

    @rule("pairs", "set,element,start,end / A,p,1,2")
    def set_and_element_are_plainly_meant(self) -> object:
        is_mapped = self.table.mapped.keys() & {"set", "element", "distance"}
        is_plain = {"set", "element"} <= self.words or "distance" in self.roles
        return self.has_pair and (is_mapped or is_plain)

    @rule("intervals", "from,to,until / 1,2,3 --columns end=until")
    def a_start_or_an_end_is_mapped(self) -> object:
        return self.table.mapped.keys() & {"start", "end"}

    @rule("positions", "from,to,km / a,b,3 --radius 5 --columns position=km")
    def a_position_is_mapped(self) -> object:
        return "position" in self.table.mapped and not self.has_ends

    @rule("pairs", "from,to,score / a,b,1 --at-least 1")
    def edges_with_a_score_which_no_path_adds_up(self) -> object:
        return self.has_edge and self.table.has_scores and "distance" in self.roles

    @rule(ASK, "from,to,distance / a,b,1 --radius 5")
    def edges_with_a_distance_may_be_a_tree_or_not(self) -> object:
        return self.has_edge and "distance" in self.roles and "length" not in self.roles

    @rule("intervals", "id,from,to / a,1,2")
    def each_id_runs_from_one_number_to_another(self) -> object:
        table, starts = self.table, filter(self.table.is_numeric, self.columns("from"))
        is_range = any(simplified(table.titles[at]) == "from" for at in starts)
        has_reach = table.has_radius or self.has_length
        return self.has_edge and is_range and "id" in self.roles and not has_reach

    @rule("tree", "parent,child,length / a,b,1 --radius 5")
    def edges(self) -> object:
        return self.has_edge

    @rule("rectangles", "id,left,right,top,bottom / a,1,2,1,2")
    def four_sides(self) -> object:
        return self.has_ends and {"top", "bottom"} <= self.words

    @rule("intervals", "id,start,end / a,1,2")
    def a_start_and_an_end_that_are_not_a_trip_s(self) -> object:
        return self.has_ends and not (self.table.has_threshold and self.has_length)

    @rule("pairs", "name,item / A,p")
    def two_columns_of_ids_and_no_place_to_reach(self) -> object:
        is_placed = "position" in self.roles and (self.table.has_threshold or not self.has_pair)
        return len(self.roles & {"set", "element", "id"}) > 1 and not is_placed

    @rule("positions", "id,position / a,1 --radius 5")
    def a_position_that_is_not_the_x_of_a_plane(self) -> object:
        places = [at for at in self.columns("position") if self.table.is_numeric(at)]
        is_x = any(simplified(self.table.titles[at]) == "x" for at in places)
        return places and not (is_x and plane_columns(self.table))


def named_kind(table: Table) -> str | None:
    """The kind of table that the header names, as a key of `KINDS`, or None."""
    decision = WhichKind(table)
    if (kind := decision.outcome()) == "pairs":
        return "distances" if table.has_threshold or decision.has_length else "membership"
    if kind == "rectangles":
        raise table.ask("rectangles in a plane cannot be read from a table", {})
    if kind == ASK:
        cause = "the edges are not a tree, so no paths are followed"
        ways = {"--format distances": "only the pairs listed are within reach"}
        if forms_tree(table, table.named["from"][0], table.named["to"][0]):
            cause = "from, to and distance could be the edges of a tree or a distance table"
            ways = {"--format tree": "distances add up along paths"} | ways
        raise table.ask(cause, ways)
    return kind
