"""The one place where a table's layout is decided. With evidence of two readings, it asks."""

import re

from partialcover.basics.numbers import quoted
from partialcover.formats.tables import marks
from partialcover.formats.tables.headers import resembles, role_of, simplified
from partialcover.formats.tables.parsing import AS_NAMED_SETS
from partialcover.formats.tables.table import Table
from partialcover_checks import InputError

from .columns import column_layout, named_columns
from .guesses import forms_tree, free_columns, guesses
from .labels import with_labels
from .matrix import matrix_layout
from .strays import plane_refusal
from .value import KINDS, Layout
from .wide import could_be_matrix, has_pair_titles, is_headless, is_wide, require_places

_MATRICES = ("matrix", "distance-matrix")
_POINT = re.compile(r"(?i)point ?z? ?\(")


def layout_of(table: Table, kind: str | None) -> Layout:
    """`kind` is what --format says, if anything."""
    is_stated = kind is not None
    if kind is None and is_wide(table):
        kind = _MATRICES[table.has_radius]
    if kind in _MATRICES:
        table = with_labels(table, kind == "distance-matrix", is_stated)
        if kind == "distance-matrix" and not is_stated:
            require_places(table)
        return matrix_layout(table, kind)
    kind = kind or _named_kind(table)
    if kind and not _missing(table, kind):
        return column_layout(table, kind, KINDS[kind])

    if not any(map(marks.is_length, table.titles)):
        _refuse_plane(table)
    raise _question(table, kind, is_stated)


def _question(table: Table, kind: str | None, is_stated: bool) -> InputError:
    """For a header that lacks a role."""
    stated, as_matrix = kind if is_stated else None, f"--format {_MATRICES[table.has_radius]}"
    readings, others = guesses(table, stated), dict[str, str]()
    is_unexplained = not (table.roles - {"position"} or table.indexes or table.mapped)
    if is_unexplained and table.has_header is None:
        ways = list(guesses(table.headless(), stated).items())
        others = {
            f"--no-header {options}": f"there is no header and {case}" for options, case in ways
        }
        if len(table.used) > 2 and not table.numeric() and not is_stated:
            others = AS_NAMED_SETS | others
    if others and is_headless(table):
        cause = f"the header is missing, or {quoted(table.titles)} names nothing that is known"
        if len(table.used) > 3 and not is_stated and could_be_matrix(table):
            others[f"--header {as_matrix}"] = "it has the ids of a matrix"
        return table.ask(cause, others)
    is_pairs = has_pair_titles(table)
    if not _has_trips(table) and not is_stated and could_be_matrix(table):
        readings[as_matrix] = "the titles are ids in a matrix"
    if not is_pairs and not table.numeric():
        readings |= dict(list(others.items())[:1])
    known = ", ".join(sorted(table.roles)) or "nothing"
    cause = (
        f"the header {quoted(table.titles)} names {known}, "
        "and a table needs set and element, from and to, start and end, or position"
    )
    if kind:
        cause = f"{KINDS[kind].what} needs a column {_missing(table, kind)[0]!r}"
    elif len(table.used) == 2 and len(absent := {"set", "element"} - table.roles) == 1:
        for at in table.used:
            if role := resembles(table.titles[at], absent):
                cause = f"is the column {table.name(at)} the {role}?"
    return table.ask(cause if readings else f"{cause}; map them with --columns", readings)


def _has_trips(table: Table) -> bool:
    """Two ids and a length. A GIS may write the coordinates of one end beside them."""
    has_length = any(map(marks.is_length, table.titles))
    ends = list(filter(marks.is_id_title, table.titles))
    is_one_thing = all(role_of(title) == "id" for title in ends)  # As an id and a name are.
    return has_pair_titles(table) and has_length and len(ends) > 1 and not is_one_thing


def _missing(table: Table, kind: str) -> list[str]:
    named = named_columns(table, KINDS[kind])
    return [role for role in KINDS[kind].required if role not in named]


def _named_kind(table: Table) -> str | None:
    """The kind that the roles in the header point to. Those that the user mapped come first."""
    roles, has_radius = table.roles, table.options.radius is not None
    pairs = "distances" if has_radius or roles & {"distance", "length"} else "membership"
    if {"set", "element"} <= roles:
        is_plain = {"set", "element"} <= set(map(simplified, table.titles))
        is_mapped = table.mapped.keys() & {"set", "element", "distance"}
        if is_plain or is_mapped or "distance" in roles:
            return pairs
    if table.mapped.keys() & {"start", "end"}:
        return "intervals"
    if "position" in table.mapped and not {"start", "end"} <= roles:
        return "positions"
    if {"from", "to"} <= roles and not {"set", "element"} & roles:
        return _kind_of_edges(table)
    if {"start", "end"} <= roles and not (has_radius and roles & {"distance", "length"}):
        if {"top", "bottom"} <= set(map(simplified, table.titles)):
            raise table.ask("rectangles in a plane cannot be read from a table", {})
        return "intervals"
    if len(roles & {"set", "element", "id"}) > 1 and "position" not in roles:
        return pairs
    if {"set", "element"} <= roles and not has_radius:
        return pairs
    if "position" not in roles:
        return None
    at = table.named["position"][0]
    if len(simplified(table.titles[at])) == 1 or not table.is_numeric(at):
        if marks.coordinates(table.titles)[1:] and _has_trips(table):
            return None
        _refuse_plane(table)
    return "positions" if table.is_numeric(at) else None


def _kind_of_edges(table: Table) -> str:
    roles, start, end = table.roles, table.named["from"][0], table.named["to"][0]
    if "distance" in roles and "length" not in roles:
        if not forms_tree(table, start, end):
            readings = {"--format distances": "only the pairs listed are within reach"}
            raise table.ask("the edges are not a tree, so no paths are followed", readings)
        raise table.ask(
            "from, to and distance could be the edges of a tree or a distance table; "
            "say which with --format tree or --format distances",
            {},
        )
    is_range = simplified(table.titles[start]) == "from" and table.is_numeric(start)
    if table.has_radius or "length" in roles or not is_range or "id" not in roles:
        return "tree"
    return "intervals"


def _refuse_plane(table: Table) -> None:
    titles = [table.titles[at] for at in table.used]
    axes = [at for k in marks.coordinates(titles) if table.is_numeric(at := table.used[k])]
    shapes = [at for at in table.used if any(map(_POINT.match, table.sample(at)[:1]))]
    if axes[1:] or shapes:
        is_bare = axes and all(simplified(table.titles[at]) in marks.AXES_OR_IDS for at in axes)
        is_of_points = "id" in table.named and "x" in map(simplified, titles)
        rest = [table.titles[at] for at in free_columns(table)[1:] if table.is_numeric(at)]
        has_sites = sum(not marks.is_quantity(title) for title in rest if len(title) > 1) > 1
        may_be_ids = (is_bare and not is_of_points) or (has_sites and len(rest) > 3)
        as_matrix = {"--format distance-matrix": "some titles are ids, over distances"}
        is_offered = may_be_ids and table.has_radius and could_be_matrix(table)
        raise plane_refusal(table, axes or shapes, as_matrix if is_offered else {})
