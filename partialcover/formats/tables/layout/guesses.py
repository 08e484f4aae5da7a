"""The readings to offer for a table whose header does not say enough. None is ever taken."""

from collections.abc import Iterator
from itertools import combinations

from partialcover.formats.tables import marks
from partialcover.formats.tables.headers import WEIGHTS, resembles, words_of
from partialcover.formats.tables.table import Table
from partialcover_checks import InputError
from partialcover_checks.instance import repeated
from partialcover_checks.tree import Tree

Roles = dict[str, int]

_LIKE = {
    "start": {"start", "begin", "from", "min", "xmin", "first", "lower", "open"},
    "end": {"end", "stop", "to", "max", "xmax", "last", "upper", "close", "finish"},
    "position": {"position", "pos", "milepost", "mile", "offset", "coordinate", "coord", "bp"},
}


def guesses(table: Table, kind: str | None, only_pairs: bool = False) -> dict[str, str]:
    """Options, each with the case in which it is right, the likeliest first."""
    has_radius = table.options.radius is not None or "radius" in table.named
    kinds = ["distances", "tree", "positions"] if has_radius else ["intervals", "membership"]
    found = {name: list(_GUESSES[name](table)) for name in ([kind] if kind else kinds)}
    if only_pairs or (found.get("distances") and _has_two_ids(table)):
        found.pop("positions", None)
        found.pop("intervals", None)
    if found.get("tree") and _shares_ids(table, found["tree"][0][0]):
        found = {"tree": found["tree"]} | found
    elif found.get("positions") or found.get("intervals"):
        found = dict(reversed(found.items())) if has_radius else found
    readings = {}
    for name, ways in found.items():
        for roles, case in ways:
            rivals = [at for other, _ in ways for at in other.values() if at not in roles.values()]
            if "cost" in words_of(table.titles[roles.get("distance", 0)]):
                parts = [at for at in free_columns(table) if "cost" in words_of(table.titles[at])]
                rivals += [at for at in parts if at not in roles.values()]
            news = [(role, at) for role, at in roles.items() if table.named.get(role) != [at]]
            dropped = [("ignore", at) for at in dict.fromkeys(rivals)]
            is_open = name == "tree" and "distance" in table.roles and "length" not in dict(news)
            stated = [f"--format {name}"] * (is_open or not news)
            readings[" ".join(stated + [table.option(news + dropped)] * bool(news))] = case
    return readings


def forms_tree(table: Table, start: int, end: int) -> bool:
    try:
        Tree(list(zip(table.column(start), table.column(end), strict=True)))
    except InputError:
        return False
    return True


def free_columns(table: Table) -> list[int]:
    """The columns that are neither row numbers nor weights."""
    weights = [at for role in WEIGHTS for at in table.named.get(role, ())]
    titled = [at for at in table.indexes if marks.side_of(table.titles[at])]
    return [at for at in table.used if at not in {*table.indexes, *weights} or at in titled]


def _id_columns(table: Table) -> list[int]:
    def may_have_ids(at: int) -> bool:
        if marks.side_of(table.titles[at]) or not table.is_numeric(at):
            return True
        is_measured = at in measured or marks.is_length(table.titles[at])
        return not is_measured and marks.are_whole(table.sample(at))

    measured = {at for role in ("distance", "length") for at in table.named.get(role, ())}
    return list(filter(may_have_ids, free_columns(table)))


def _has_two_ids(table: Table) -> bool:
    ids = _id_columns(table)
    fellows = marks.in_series([table.titles[at] for at in ids])
    clear = [
        at
        for at, is_fellow in zip(ids, fellows, strict=True)
        if is_fellow
        or marks.side_of(table.titles[at])
        or not table.is_numeric(at)
        or repeated(table.sample(at))
    ]
    return len(clear) > 1 or table.has_header is False


def _shares_ids(table: Table, roles: Roles) -> bool:
    return not set(table.column(roles["from"])).isdisjoint(table.column(roles["to"]))


def _ends(table: Table) -> tuple[int, int, bool] | None:
    """The likeliest columns of sets and of elements, and whether titles say which is which."""
    ids, ends, is_sure = _id_columns(table), dict[str, int](), False
    sides = {at: marks.side_of(table.titles[at]) for at in ids}
    near = {at: resembles(table.titles[at], ["set", "element"]) for at in ids if not sides[at]}
    clues = [
        *((role, True, table.named.get(role, [])) for role in ("set", "element")),
        *((role, True, [at for at in ids if sides[at] == role]) for role in ("set", "element")),
        *(
            (role, False, table.named.get(side) or [at for at in ids if sides[at] == side])
            for role, side in (("set", "from"), ("element", "to"))
        ),
        *((role, True, [at for at in near if near[at] == role]) for role in ("set", "element")),
    ]
    for role, says_which, found in clues:
        if role not in ends and (free := [at for at in found if at not in ends.values()]):
            ends[role], is_sure = free[0], is_sure or says_which
    rest = [at for at in ids if at not in ends.values()]
    rest.sort(key=lambda at: at in table.named.get("id", ()) and marks.is_counter(table.sample(at)))
    for role in "set", "element":
        if role not in ends and rest:
            ends[role] = rest.pop(0)
    return (ends["set"], ends["element"], is_sure) if len(ends) == 2 else None


def _lengths(table: Table, ends: tuple[int, ...]) -> list[int]:
    numeric = table.numeric(but=(*ends, *table.indexes))
    named = [at for role in ("distance", "length") for at in table.named.get(role, ())][:1]
    like = [at for at in numeric if marks.is_length(table.titles[at])]
    like.sort(key=lambda at: "total" not in words_of(table.titles[at]))
    axes = marks.coordinates(table.titles)
    taken = {*axes, *table.mapped.values(), *table.named.get("id", ())}
    rest = [at for at in numeric if at not in taken]
    return (named or like or [at for at in rest if at in free_columns(table)] or rest)[:3]


def _pairs(table: Table, with_distance: bool) -> Iterator[tuple[Roles, str]]:
    if (ends := _ends(table)) is None:
        return
    first, second, is_sure = ends
    orders = [(first, second)] if is_sure else [(first, second), (second, first)]
    for k, (set_at, element_at) in enumerate(orders):
        roles = {"set": set_at, "element": element_at}
        case = f"column {table.name(set_at)} has the sets"
        if not with_distance:
            yield roles, f"{case} and column {table.name(element_at)} their elements"
        for at in _lengths(table, ends[:2])[: 0 if not with_distance else 1 if k else None]:
            yield roles | {"distance": at}, f"{case} and column {table.name(at)} the distances"


def _tree(table: Table) -> Iterator[tuple[Roles, str]]:
    ends = _ends(table)
    is_named = {"from", "to"} <= table.roles
    if ends and not ends[2] and forms_tree(table, *ends[:2]) and (is_named or _has_two_ids(table)):
        for at in _lengths(table, ends[:2])[:1]:
            yield {"from": ends[0], "to": ends[1], "length": at}, "each row is an edge of a tree"


def _like(table: Table, role: str) -> list[int]:
    def is_like(title: str) -> bool:
        is_near = role == "position" and marks.is_length(title)
        return (
            is_near or not _LIKE[role].isdisjoint(words_of(title)) or bool(resembles(title, [role]))
        )

    found = table.named.get(role) or [at for at in free_columns(table) if is_like(table.titles[at])]
    return [at for at in found if table.is_numeric(at)]


def _with_id(table: Table, roles: Roles) -> Roles:
    texts = [
        at
        for at in free_columns(table)
        if not table.is_numeric(at) and at not in table.named.get("group", ())
    ]
    unique = [at for at in texts if len(set(table.column(at))) == len(table.rows)]
    return roles if "id" in table.named or not unique else {"id": unique[0]} | roles


def _positions(table: Table) -> Iterator[tuple[Roles, str]]:
    numeric = [at for at in table.numeric(table.named.get("id", ())) if at in free_columns(table)]
    for at in (_like(table, "position") or numeric * (len(numeric) == 1))[:2]:
        yield _with_id(table, {"position": at}), f"column {table.name(at)} has places on a line"


def _intervals(table: Table) -> Iterator[tuple[Roles, str]]:
    ends = [(start, end) for start in _like(table, "start") for end in _like(table, "end")]
    if table.has_header is False and len(table.titles) > 2:
        ends = list(combinations(table.numeric(), 2))[:1]
    for start, end in [pair for pair in ends if pair[0] != pair[1]][:1]:
        yield _with_id(table, {"start": start, "end": end}), "each row is an interval"


_GUESSES = {
    "membership": lambda table: _pairs(table, False),
    "distances": lambda table: _pairs(table, True),
    "tree": _tree,
    "positions": _positions,
    "intervals": _intervals,
}
