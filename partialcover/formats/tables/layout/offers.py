"""The readings to offer for a table whose header does not say enough. None is taken unasked."""

from collections.abc import Collection

from partialcover.formats.tables import clues
from partialcover.formats.tables.headers import resembles, words_of
from partialcover.formats.tables.table import Table
from partialcover_checks import InputError
from partialcover_checks.instance import repeated
from partialcover_checks.tree import Tree

from .grid import free_columns
from .rules import Decision, rule

_Ways = list[tuple[dict[str, int], str]]
"""The column of each role, and the case in which that is right."""

_LIKE = {
    "start": clues.vocabulary("start begin from min xmin first lower open"),
    "end": clues.vocabulary("end stop to max xmax last upper close finish"),
    "position": clues.vocabulary("position pos milepost mile offset coordinate coord bp"),
}


class Offers(Decision[str]):
    """Lists the kinds of table that the columns could be. Every rule counts, likeliest first."""

    def __init__(self, table: Table, is_stated: bool) -> None:
        self.table, self.free, self.is_stated = table, free_columns(table), is_stated
        self.texts = [at for at in self.free if not table.is_numeric(at)]
        sided = [at for at in self.free if clues.side_of(table.titles[at])]
        whole = [at for at in self.free if clues.are_whole(table.sample(at))]
        whole = [at for at in whole if not clues.is_length(table.titles[at])]
        ids = sorted({*self.texts, *sided, *whole} - {table.mapped.get("distance", -1)})
        self.ends, self.is_sure = _ends(table, ids)
        self.lengths = _lengths(table, self.ends) if self.ends else []
        reused = [at for at in ids if repeated(table.sample(at))]
        clear = table.in_series(ids).union(self.texts, sided, reused)
        self.has_two_ids = len(clear) > 1 or table.has_header is False

    @rule("tree", "a,b,4 / b,c,4 --radius 5")
    def edges_that_form_a_tree(self) -> _Ways:
        has_ends = self.has_two_ids or {"from", "to"} <= self.table.roles
        if self.lengths and has_ends and not self.is_sure and forms_tree(self.table, *self.ends):
            roles = {"from": self.ends[0], "to": self.ends[1], "length": self.lengths[0]}
            return [(roles, "each row is an edge of a tree")]
        return []

    @rule("positions", "town,km,population / a,10,7 / b,30,1 --radius 5")
    def a_title_like_a_position_or_the_only_numbers(self) -> _Ways:
        numeric = sorted(set(self.free).difference(self.texts, self.table.named.get("id", ())))
        is_of_pairs = self.lengths and self.has_two_ids and not self.is_stated
        found = [] if is_of_pairs else self._like("position") or numeric * (len(numeric) == 1)
        case = "column {} has places on a line".format
        return [(self._with_id(position=at), case(self.table.name(at))) for at in found[:2]]

    @rule("distances", "from_id,to_id,minutes / 1,7,3 / 1,8,2 / 2,7,1 / 2,8,1 --radius 5")
    def two_ids_and_a_length(self) -> _Ways:
        name, word = self.table.name, self.table.word("distance")
        return [
            (roles | {"distance": at}, f"{case} and column {name(at)} the {word}s")
            for k, (roles, case) in enumerate(self._pairs())
            for at in self.lengths[: 1 if k else 3]
        ]

    @rule("intervals", "shift,start_time,end_time / a,1,2")
    def titles_like_a_start_and_an_end_or_two_bare_numbers(self) -> _Ways:
        starts, ends = self._like("start"), self._like("end")
        if self.table.has_header is False and len(self.table.titles) > 2:
            starts = ends = self.table.numeric()[:2]
        found = [self._with_id(start=a, end=b) for a in starts for b in ends if a != b]
        return [(roles, "each row is an interval") for roles in found[:1]]

    @rule("membership", "team,player / red,Ann")
    def two_ids(self) -> _Ways:
        return [
            (roles, f"{case} and column {self.table.name(roles['element'])} their elements")
            for roles, case in self._pairs()
        ]

    def _pairs(self) -> _Ways:
        orders = [self.ends, self.ends[::-1]][: 2 - self.is_sure] if self.ends else []
        name = self.table.name
        return [({"set": a, "element": b}, f"column {name(a)} has the sets") for a, b in orders]

    def _like(self, role: str) -> list[int]:
        def is_like(at: int) -> object:
            title = self.table.titles[at]
            is_along = role == "position" and clues.is_length(title)
            return is_along or _LIKE[role] & set(words_of(title)) or resembles(title, [role])

        found = self.table.named.get(role) or filter(is_like, self.free)
        return list(filter(self.table.is_numeric, found))

    def _with_id(self, **roles: int) -> dict[str, int]:
        groups = self.table.named.get("group", ())
        ids = [at for at in self.texts if at not in groups and not repeated(self.table.column(at))]
        return roles if "id" in self.table.named or not ids else {"id": ids[0]} | roles


def offers(table: Table, stated: str | None = None, but: Collection[str] = ()) -> dict[str, str]:
    """The options that could read the table, each with the case in which it is right."""
    has_radius = table.has_threshold or "radius" in table.named
    kinds = {"tree", "positions", "distances"} if has_radius else {"intervals", "membership"}
    kinds = {"distances"} if table.has_scores else {stated} if stated else kinds.difference(but)
    found = {kind: ways for kind, ways in Offers(table, bool(stated)).findings() if kind in kinds}
    for edge, _ in found.get("tree", ()):
        if set(table.column(edge["from"])).isdisjoint(table.column(edge["to"])):
            found["tree"] = found.pop("tree")  # With no path of two edges, it comes last.
    return {
        _option(table, kind, roles, ways): case
        for kind, ways in found.items()
        for roles, case in ways
    }


def _option(table: Table, kind: str, roles: dict[str, int], ways: _Ways) -> str:
    """The option that gives these roles, or just the --format if the header gives them already.

    It ignores the columns that the other readings would use, and the parts of a total cost.
    """
    rivals = [at for other, _ in ways for at in other.values()]
    costs = [at for at in free_columns(table) if "cost" in words_of(table.titles[at])]
    rivals += costs if roles.get("distance") in costs else []
    news = [(role, at) for role, at in roles.items() if table.named.get(role) != [at]]
    dropped = [("ignore", at) for at in dict.fromkeys(rivals) if at not in roles.values()]
    return table.option(news + dropped) if news else f"--format {kind}"


def forms_tree(table: Table, start: int, end: int) -> bool:
    try:
        Tree(list(zip(table.column(start), table.column(end), strict=True)))
    except InputError:
        return False
    return True


def _ends(table: Table, ids: list[int]) -> tuple[list[int], bool]:
    """The likeliest columns of sets and of elements, and whether titles say which is which."""
    sides = {at: clues.side_of(table.titles[at]) for at in ids}
    near = {at: sides[at] or resembles(table.titles[at], ["set", "element"]) for at in ids}
    keys = [at for at in table.named.get("id", ()) if clues.is_counter(table.sample(at))]
    if table.overflow:  # Its rows list something for one id, and are not numbered pairs.
        keys = table.named.get("id", [])
    pair = {"set": "from", "element": "to"}
    hints = [
        *((role, True, table.named.get(role, [])) for role in pair),
        *((role, True, [at for at in ids if sides[at] == role]) for role in pair),
        *((role, False, table.named.get(pair[role], [])) for role in pair),
        *((role, False, [at for at in ids if sides[at] == pair[role]]) for role in pair),
        *((role, False, [at for at in ids if near[at] == role]) for role in pair),
        ("set", False, [len(table.titles) - 1] if table.overflow else []),
        *((role, False, sorted(ids, key=keys.__contains__)) for role in pair),
    ]
    ends, is_sure = dict[str, int](), False
    for role, says_which, found in hints:
        if role not in ends and (free := [at for at in found if at not in ends.values()]):
            ends[role], is_sure = free[0], is_sure or says_which
    return [ends[role] for role in pair] if len(ends) == 2 else [], is_sure


def _lengths(table: Table, ends: list[int]) -> list[int]:
    """The columns that may have distances, the likeliest first."""
    numeric, free = table.numeric(but={*ends, *table.indexes}), set(free_columns(table))
    named = [at for role in ("distance", "length") for at in table.named.get(role, ())][:1]
    like = [at for at in numeric if clues.is_length(table.titles[at])]
    like.sort(key=lambda at: "total" not in words_of(table.titles[at]))
    taken = {*clues.coordinates(table.titles), *table.mapped.values(), *table.named.get("id", ())}
    rest = [at for at in numeric if at not in taken]
    return named or like or [at for at in rest if at in free] or rest
