"""Each id's profit, cost, radius and status, from a table's own columns or a --nodes table."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from partialcover.basics.messages import AmbiguousInput, located, note
from partialcover.basics.numbers import plain, quoted
from partialcover.basics.text import listed
from partialcover.formats.files.source import name_of, read_text
from partialcover.formats.options import File, Options
from partialcover_checks import InputError, Instance, Rational

from . import clues
from .cells import AS_DISTANCES, AS_SCORES, fixing_in, likeness, unique_ids_in
from .delimited import TextRow
from .headers import FIXING, WEIGHTS, role_of
from .layout.columns import column_layout, named_columns
from .layout.offers import offers
from .layout.table_layout import Layout, TableKind
from .parsing import parse_table
from .table import Table


class _NodeTable(NamedTuple):
    file: str
    layout: Layout
    ids: list[str]


class NodeAttributes:
    """Collects each id's profit, cost and radius, and whether it is included or excluded.

    Two different values for one id are an error. So is a missing value, once any table has a column
    for that role.
    """

    def __init__(self, options: Options) -> None:
        self._options = options
        self._values: dict[str, dict[str, Rational]] = {}
        self._rows: dict[tuple[str, str], tuple[int, str]] = {}
        self._sources: dict[str, list[str]] = {}

    def add(
        self, role: str, row: TextRow, name: str, value: Rational | None, file: str = ""
    ) -> None:
        """Record one value from this row. `file` is empty for the main table."""
        known = self._values.setdefault(role, {})
        if name not in known:
            self._rows[role, name] = row.number, file
        if value is not None and known.setdefault(name, value) != value:
            raise InputError(
                f"row {row.number}: the {role} of {quoted(name)} is {plain(value)}, "
                f"but in {self._place(role, name, file)} it is {plain(known[name])}"
            )

    def _place(self, role: str, name: str, seen_from: str = "") -> str:
        number, file = self._rows[role, name]
        return f"row {number}" + f" of {file or 'the main table'}" * (file != seen_from)

    def add_cells(
        self,
        layout: Layout,
        role: str,
        cells: Iterable[tuple[TextRow, int, str]],
        source: str,
        file: str = "",
    ) -> None:
        """Record the values of one role. Each cell is a row, a column, and the id it is about."""
        table, read = layout.table, layout.number_reader
        self._sources.setdefault(role, []).append(f"{source} of {file}" if file else source)
        self._options.summary.sources[role] = " and ".join(self._sources[role])
        for row, at, name in cells:
            if role in FIXING:
                for fixed, is_so in fixing_in(table, row, at, role).items():
                    self.add(fixed, row, name, int(is_so), file)
            else:
                is_blank = row.cells[at] in (clues.BLANKS if layout.na_is_blank else [""])
                self.add(role, row, name, None if is_blank else read(row, at), file)

    def add_columns(
        self,
        layout: Layout,
        sets: Sequence[Sequence[str]],
        elements: Sequence[Sequence[str]] | None = None,
        file: str = "",
    ) -> None:
        """Record the values in every column whose role is a weight or fixes a set.

        `sets` has the ids that each row is about. A profit is about `elements` instead, if given.
        """
        for role, at in layout.columns.items():
            if role in (*WEIGHTS, *FIXING):
                owners = elements if role == "profit" and elements is not None else sets
                pairs = zip(layout.table.rows, owners, strict=True)
                cells = ((row, at, name) for row, names in pairs for name in names)
                self.add_cells(layout, role, cells, f"column {layout.table.name(at)}", file)

    def add_node_tables(
        self, elements: list[str], sets: list[str], roles: Sequence[str], may_grow: bool = False
    ) -> None:
        """Read the --nodes tables.

        With `may_grow`, their new ids are appended to `elements` and `sets`, as elements that are
        in no set and as sets that have no element.
        """
        if self._options.nodes is None:
            return
        known, kind = {*elements, *sets}, TableKind("a table of nodes", ["id"], [*roles, *FIXING])
        tables = [self._read_nodes(file, kind, known) for file in self._options.nodes]
        may_grow = may_grow and not all(known.isdisjoint(table.ids) for table in tables)
        for table in tables:
            _require_known(table, known, may_grow)
        if may_grow:
            self._grow(elements, sets, tables)
        profits = self._values.get("profit", {})
        if lost := [name for name in profits.keys() - set(elements) if profits[name]]:
            note(
                f"the profits of {listed(sorted(map(quoted, lost)), 3)} are not read, "
                "as they are only sets"
            )

    def _read_nodes(self, file: File, kind: TableKind, known: Collection[str]) -> _NodeTable:
        with located(name_of(file)):
            layout = node_layout(self._options, file, kind, known)
            ids = unique_ids_in(layout.table, layout.columns["id"])
            self.add_columns(layout, [[name] for name in ids], file=name_of(file))
        return _NodeTable(name_of(file), layout, ids)

    def _grow(self, elements: list[str], sets: list[str], tables: Sequence[_NodeTable]) -> None:
        """Append the tables' ids to the elements, the sets or both, by which columns they have.

        Sites and clients may use the same ids in their own tables, and then each id is both.
        """
        known, profits = {*elements, *sets}, self._values.get("profit", {})
        more_elements, more_sets = list[str](), list[str]()
        for _, layout, ids in tables:
            has_profits = "profit" in layout.columns
            has_both_sides = has_profits and layout.columns.keys() != {"id", "profit"}
            for name in ids:
                is_fixed = any(self._values.get(role, {}).get(name) for role in FIXING)
                has_cost = name in self._values.get("cost", {})
                if self._options.symmetric:
                    is_element = is_set = True
                elif len(tables) > 1 and not has_both_sides:
                    is_element = has_profits and (name in profits or name not in known)
                    is_set = not has_profits and (is_fixed or has_cost or name not in known)
                elif name not in known:
                    is_set = is_fixed or (name not in profits and (has_cost or not has_profits))
                    is_element = name in profits or not is_set
                else:
                    continue
                more_elements += [name] * is_element
                more_sets += [name] * is_set
        elements[:] = dict.fromkeys(elements + more_elements)
        sets[:] = dict.fromkeys(sets + more_sets)

    def of(self, role: str, ids: Sequence[str], default: Rational | None = None) -> list[Rational]:
        """Each id's value for this role, or else `default`. With no column and no default, 1."""
        known = self._values.get(role)
        if known is None:
            return [1 if default is None else default] * len(ids)
        values = []
        for name in ids:
            if (value := known.get(name, default)) is None:
                has_row = (role, name) in self._rows
                place = self._place(role, name) if has_row else "no table has a row for it"
                raise InputError(f"the {role} of {quoted(name)} is missing ({place})")
            values.append(value)
        return values

    def radii(self, ids: Sequence[str], may_be_scores: bool = False) -> list[Rational]:
        radius, least = self._options.radius, self._options.at_least
        if least is not None:
            return [-least] * len(ids)
        if radius is None and "radius" not in self._values:
            ways = AS_DISTANCES | AS_SCORES if may_be_scores else AS_DISTANCES
            raise AmbiguousInput("with no column 'radius', how far does a site reach?", ways)
        return self.of("radius", ids, radius)

    def instance(
        self, elements: Sequence[str], sets: Sequence[str], covers: Sequence[Sequence[int]]
    ) -> Instance:
        """Build the instance, with a target of 0. Sets past the end of `covers` cover nothing."""
        fixed = {
            role: [name for name, is_so in self._values.get(role, {}).items() if is_so]
            for role in ("include", "exclude")
        }
        for role, names in fixed.items():
            for name in sorted(set(names).difference(sets))[:1]:
                raise InputError(f"{quoted(name)} is marked as {role}d, but is not a set")
        profits, costs = self.of("profit", elements), self.of("cost", sets)
        covers = [*covers, *[()] * (len(sets) - len(covers))]
        kept, dropped = fixed["include"], fixed["exclude"]
        return Instance(elements, profits, sets, costs, covers, 0, include=kept, exclude=dropped)


def _require_known(nodes: _NodeTable, known: Collection[str], may_be_new: bool) -> None:
    """Refuse an id that the main table lacks. If new ids are allowed, refuse only look-alikes."""
    rows = zip(nodes.layout.table.rows, nodes.ids, strict=True)
    unknown = [(row, name) for row, name in rows if name not in known]
    alike = {likeness(name): name for name in known} if unknown else {}
    for row, name in unknown:
        if (other := alike.get(likeness(name))) or not may_be_new:
            hint = f"; it is written {name!a} here, and {other!a} there" if other else ""
            raise InputError(
                f"{nodes.file}: row {row.number}: the id {quoted(name)} is unknown{hint}"
            )


def node_layout(
    options: Options, file: File, kind: TableKind, known: Collection[str] = ()
) -> Layout:
    """Read a --nodes table and decide its columns. The switches apply only to the main table."""
    own = Options(None, options.nodes, options.columns, options.encoding, options.decimal)
    table = parse_table(read_text(file, options.encoding), own)
    number = (options.nodes or [file]).index(file) + 1
    table = replace(table, place_mark=f"nodes{number if number > 1 else ''}@")
    options.summary.mapped_roles.update(table.mapped)
    if any(map(clues.is_number, table.titles[1:])) and not table.roles and not table.mapped:
        raise table.ask("the header is missing; it needs id, and profit, cost or radius", {})
    given = {"id": _id_column(table, known)} if "id" in kind.required else {}
    if not given and "position" not in table.named:
        raise table.ask(f"{kind.what} needs a column 'position'", offers(table, "positions"))
    kind = kind._replace(required=[role for role in kind.required if role not in given])
    lists_vertices = options.graph is not None and len(table.used) == 1
    if given and not named_columns(table, kind) and not lists_vertices:
        column_layout(table, "nodes", kind, **given)  # It may have a closer question.
        roles = [role for role in kind.optional if role in WEIGHTS]
        numeric = table.numeric(but=(*given.values(), *table.indexes))
        numeric.sort(key=lambda at: not clues.is_weight(table.titles[at]))
        readings = {
            table.option([(role, at)]): f"{table.name(at)} is the {role}"
            for at in numeric[:2]
            for role in roles[:2]
        }
        raise table.ask(f"no column is a {' or '.join(roles)}", readings)
    layout = replace(column_layout(table, "nodes", kind, **given), na_is_blank=True)
    for assumption in layout.assumed:
        note(f"{name_of(file)}: {assumption.cause}", assumption.readings)
    return layout


def _id_column(table: Table, known: Collection[str]) -> int:
    """Of the columns that could have ids, the one that shares most with the main table."""
    if "id" in table.mapped:
        return table.mapped["id"]

    def is_titled(at: int) -> bool:
        title = table.titles[at]
        is_mapped = at in (table.mapped.get("set"), table.mapped.get("element"))
        role = role_of(title)
        return is_mapped or role == "id" or (clues.is_id_title(title) and role not in WEIGHTS)

    shared: Mapping[int, int] = {
        at: sum(cell in known for cell in set(table.column(at))) for at in table.used
    }
    named = table.named.get("id", [])
    titled = sorted(filter(is_titled, table.used), key=lambda at: at not in named)
    texts = [at for at in table.used if not table.is_numeric(at) and shared[at]]
    if found := [at for at in titled if shared[at]] or texts or titled:
        return max(found, key=shared.__getitem__)
    free = [at for at in table.used if shared[at] and role_of(table.titles[at]) is None]
    readings = {table.option([("id", at)]): f"column {table.name(at)} has them" for at in free[:3]}
    if free and clues.is_untitled(table.titles[free[0]]):
        return free[0]
    hint = "" if readings else "; is the header missing?"
    raise table.ask(f"a table of nodes needs a column 'id'{hint}", readings)
