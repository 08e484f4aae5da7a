"""Tables with a row for each pair of a set and an element."""

from collections.abc import Sequence

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Instance, Rational

from .node_table import Attributes, numbers_of
from .table import Table

_UNREACHABLE = {"inf", "+inf", "infinity", "∞"}


def from_memberships(table: Table) -> Instance:
    table.options.refuse("a membership table", "radius")
    _settle_ids(table)
    table.use("a membership table", ["set", "element"], ["cost", "profit"])
    return _from_pairs(table, ["cost", "profit"])


def from_distances(table: Table) -> Instance:
    """A pair that has no row is out of reach."""
    _settle_ids(table)
    table.accept(distance="length")
    table.use("a distance table", ["set", "element", "distance"], ["cost", "profit", "radius"])
    return _from_pairs(table, ["cost", "profit", "radius"])


def _settle_ids(table: Table) -> None:
    """A column called name, from or to takes whichever part is left for it."""
    table.accept(set="from", element="to")
    if "set" in table.columns or "element" in table.columns:
        table.accept(set="id", element="id")


def _from_pairs(table: Table, roles: Sequence[str]) -> Instance:
    for row in table.rows:
        if row.cells == table.header.cells:
            raise InputError(f"row {row.number} repeats the header")
    set_of, element_of = table.ids("set"), table.ids("element")
    sets, elements = list(dict.fromkeys(set_of)), list(dict.fromkeys(element_of))
    if "distance" in table.columns:
        blank_infinities(table, [table.columns["distance"]])
    columns, numbers = numbers_of(table, may_be_blank=[*roles, "distance"]), Attributes()
    for role in columns.keys() & roles:
        numbers.add(role, table.rows, element_of if role == "profit" else set_of, columns[role])
    numbers.add_node_table(table.options, {*sets, *elements}, roles)

    pairs = list(zip(set_of, element_of, strict=True))
    if "distance" in columns:
        radius = dict(zip(sets, numbers.radii(sets, table.options), strict=True))
        first: dict[tuple[str, str], tuple[int, Rational | None]] = {}
        for row, pair, distance in zip(table.rows, pairs, columns["distance"], strict=True):
            if first.setdefault(pair, (row.number, distance))[1] != distance:
                raise InputError(
                    f"row {row.number}: {quoted(pair[0])} and {quoted(pair[1])} "
                    f"have another distance in row {first[pair][0]}"
                )
        pairs = [pair for pair, (_, d) in first.items() if d is not None and d <= radius[pair[0]]]
    position = {name: i for i, name in enumerate(elements)}
    members: dict[str, set[int]] = {name: set() for name in sets}
    for set_, element in pairs:
        members[set_].add(position[element])
    profits, costs = numbers.of("profit", elements), numbers.of("cost", sets)
    return Instance(elements, profits, sets, costs, list(map(sorted, members.values())), 0)


def blank_infinities(table: Table, columns: Sequence[int]) -> None:
    """From here on a blank distance is an infinite one, so a blank in the file is refused."""
    for row in table.rows:
        for at in columns:
            if not row.cells[at]:
                column = quoted(table.header.cells[at])
                raise InputError(
                    f"row {row.number}, column {column}: a number is missing (no route is 'inf')"
                )
            if row.cells[at].lower() in _UNREACHABLE:
                row.cells[at] = ""
