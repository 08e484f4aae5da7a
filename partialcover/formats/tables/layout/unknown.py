"""The errors for a table whose header does not say what it is, with the options to try."""

from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.numbers import quoted
from partialcover.formats.tables import clues
from partialcover.formats.tables.headers import resembles, simplified
from partialcover.formats.tables.parsing import AS_LISTS
from partialcover.formats.tables.table import Table

from .columns import missing_roles
from .grid import Grid, in_a_plane, plane_columns
from .offers import offers
from .pairs import IsHeadless, has_pair_titles, has_trips


def unknown_header(table: Table, kind: str | None, stated: str | None) -> AmbiguousInput:
    """The error to raise when no layout could be decided.

    `kind` is the kind that the header or --format points to, if one of its roles is missing.
    """
    grid = Grid(table)
    as_matrix = {} if stated else _as_matrix(grid)
    has_length = any(map(clues.is_length, table.titles))
    may_be_placed = has_length and (kind or "position" not in table.roles or has_trips(table))
    if (axes := plane_columns(table)) and not may_be_placed:
        return table.ask(in_a_plane(table, axes), as_matrix if _may_have_sites(grid, axes) else {})

    headless = _as_headless(table, stated)
    if headless and IsHeadless(table).outcome():
        ways = {f"{way} --header": as_matrix[way] for way in as_matrix if len(table.used) > 3}
        cause = f"the header is missing, or {quoted(table.titles)} names nothing that is known"
        return table.ask(cause, headless | ways)

    ways, are_pairs = offers(table, stated), has_pair_titles(table)
    ways = as_matrix | ways if len(grid.numeric) > 3 and not are_pairs else ways | as_matrix
    if not table.numeric() and not are_pairs:
        ways |= dict(list(headless.items())[:1])
    cause = missing_roles(table, kind) if kind else _lack(table)
    return table.ask(cause if ways else f"{cause}; map them with --columns", ways)


def ask_if_test_spectrum(table: Table) -> None:
    """Raise if the table looks like the output of a fault localisation tool.

    Those write no header, and for each test a row of 0s and 1s and then whether it passed.
    """
    *firsts, verdict = table.titles
    last, is_open = len(firsts), table.has_header is None and not table.mapped
    if not (is_open and last > 1 and last in table.used and set(firsts) <= {"0", "1"}):
        return
    verdicts = {verdict, *table.column(last)}
    is_reused = verdicts <= {"+", "-"} or verdict in table.column(last)
    are_entries = all(map(clues.is_entry, verdicts)) or clues.are_flags(verdicts)
    if is_reused and not are_entries and all(map(clues.are_flags, map(table.sample, range(last)))):
        rest = f"--no-header --columns ignore={last + 1}"
        ways = {
            f"--sets-in-rows {rest}": "each row is a set, as a test is",
            f"--sets-in-columns {rest}": "each row is an element",
        }
        raise table.ask("the header is missing, and the last column is not 0s and 1s", ways)


def _as_matrix(grid: Grid) -> dict[str, str]:
    table = grid.table
    fits = any(table.has_radius or clues.are_flags(table.sample(at)) for at in grid.numeric)
    has_ids = table.is_numeric(grid.id_at) or len(set(grid.ids)) == len(grid.ids)
    way = {f"--format {table.matrix_format}": "the titles are ids in a matrix"}
    return way if fits and has_ids and not has_trips(table) else {}


def _may_have_sites(grid: Grid, axes: list[int]) -> bool:
    """Whether columns such as x and y may be sites of a matrix, or stand beside such sites."""
    words = {simplified(grid.table.titles[at]) for at in axes}
    are_ids = words <= clues.AXES_OR_IDS and not ("x" in words and "id" in grid.table.named)
    titles = [title for title in grid.titles if len(title) > 1]
    return are_ids or (len(titles) > 3 and sum(not clues.is_quantity(each) for each in titles) > 1)


def _as_headless(table: Table, stated: str | None) -> dict[str, str]:
    if table.has_header is not None or table.roles - {"position"} or table.indexes or table.mapped:
        return {}
    ways = offers(table.headless(), stated)
    ways = {f"--no-header {way}": f"there is no header and {ways[way]}" for way in ways}
    are_lists = len(table.used) > 2 and not table.numeric() and not stated
    return AS_LISTS | ways if are_lists else ways


def _lack(table: Table) -> str:
    if len(table.used) == 2 and len(absent := {"set", "element"} - table.roles) == 1:
        for at in table.used:
            if role := resembles(table.titles[at], absent):
                return f"is the column {table.name(at)} the {role}?"
    return (
        f"the header {quoted(table.titles)} names {', '.join(sorted(table.roles)) or 'nothing'}, "
        "and a table needs set and element, from and to, start and end, or position"
    )
