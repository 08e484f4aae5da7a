"""The numbers that go with ids: from a table's own columns, or from a `--nodes` table."""

from collections.abc import Collection, Sequence

from partialcover.basics.messages import located
from partialcover.basics.numbers import plain, quoted
from partialcover.formats.files.source import name_of, read_text
from partialcover.formats.options import Options
from partialcover_checks import InputError, Rational

from .delimited import Row
from .table import Table, appearance, parse_table

NUMERIC_ROLES = ("length", "distance", "position", "start", "end", "profit", "cost", "radius")


def numbers_of(
    table: Table, may_be_blank: Collection[str] = ()
) -> dict[str, list[Rational | None]]:
    """Every numeric column of the table, by role."""
    columns = {role: at for role, at in table.columns.items() if role in NUMERIC_ROLES}
    read = table.number_reader(columns.values())
    return {
        role: [
            read(row, at) if row.cells[at] or role not in may_be_blank else None
            for row in table.rows
        ]
        for role, at in columns.items()
    }


class Attributes:
    """Each id's profit, cost or radius. If a column is there, no id that needs it may lack it."""

    def __init__(self) -> None:
        self._values: dict[str, dict[str, Rational]] = {}
        self._rows: dict[tuple[str, str], str] = {}

    def __contains__(self, role: str) -> bool:
        return role in self._values

    def add(
        self, role: str, rows: Sequence[Row], ids: Sequence[str], values: Sequence[Rational | None]
    ) -> None:
        known = self._values.setdefault(role, {})
        for row, name, value in zip(rows, ids, values, strict=True):
            if name not in known:
                self._rows[role, name] = f"row {row.number}"
            if value is not None and known.setdefault(name, value) != value:
                raise InputError(
                    f"row {row.number}: the {role} of {quoted(name)} is {plain(value)}, "
                    f"but in {self._rows[role, name]} it is {plain(known[name])}"
                )

    def add_node_table(
        self, options: Options, known_ids: Collection[str], roles: Sequence[str]
    ) -> None:
        if options.nodes is None:
            return
        with located(name_of(options.nodes)):
            table = read_node_table(options, ["id"], roles)
            if len(table.columns) == 1:
                raise InputError(f"row {table.header.number}: no column is a {' or '.join(roles)}")
            ids = table.unique_ids("id")
            for row, name in zip(table.rows, ids, strict=True):
                if name not in known_ids:
                    hint = _hint(name, known_ids)
                    raise InputError(f"row {row.number}: the id {quoted(name)} is unknown{hint}")
            for role, values in numbers_of(table, may_be_blank=roles).items():
                self.add(role, table.rows, ids, values)

    def of(self, role: str, ids: Sequence[str], default: Rational | None = None) -> list[Rational]:
        """1 if there is no such column. `default` stands in for blank cells too."""
        known = self._values.get(role)
        if known is None:
            return [1 if default is None else default] * len(ids)
        values = []
        for name in ids:
            if (value := known.get(name, default)) is None:
                place = self._rows.get((role, name), "--nodes has no row for it")
                raise InputError(f"the {role} of {quoted(name)} is missing ({place})")
            values.append(value)
        return values

    def radii(self, ids: Sequence[str], options: Options) -> list[Rational]:
        if options.radius is None and "radius" not in self:
            raise InputError("how far does a site reach? Give --radius, or a column 'radius'")
        return self.of("radius", ids, options.radius)


def _hint(name: str, known_ids: Collection[str]) -> str:
    """Escaped, because the difference may be in a kind of space or in how an accent is stored."""
    alike = [
        other for other in known_ids if appearance(other).casefold() == appearance(name).casefold()
    ]
    return f"; it is written {name!a} here, and {alike[0]!a} there" if alike else ""


def read_node_table(options: Options, required: Sequence[str], optional: Sequence[str]) -> Table:
    text = read_text(options.nodes or "-", options.encoding)
    table = parse_table(text, options)
    table.use("a table of nodes", required, optional)
    return table
