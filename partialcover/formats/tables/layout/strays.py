"""Rows and columns that stand in a matrix, but may be weights, coordinates or totals."""

from collections.abc import Sequence

from partialcover.basics.messages import choices
from partialcover.basics.numbers import quoted
from partialcover.basics.text import listed
from partialcover.formats.tables import marks
from partialcover.formats.tables.headers import FIXING, WEIGHTS, resembles, role_of, simplified
from partialcover.formats.tables.table import Table, columns_option
from partialcover_checks import InputError
from partialcover_checks.instance import repeated

from .value import Layout


def question_columns(layout: Layout, stated: bool | None) -> list[str]:
    """Asks about a column that does not look like one of the matrix, or notes a faint doubt."""
    table, entries = layout.table, layout.entries
    titles = [table.titles[at] for at in entries]
    for at in entries:
        if not table.titles[at]:
            raise table.ask(
                f"the id of column {at + 1} is missing",
                {table.option([("ignore", at)]): "it plays no part"},
            )
    for name in repeated(titles):
        raise table.ask(f"the id {quoted(name)} heads two columns", {})
    if not entries:
        raise table.ask("no column is left for the matrix itself", {})

    ids = table.column(layout.columns["id"])
    row_ids = {name for name in ids if simplified(name) not in marks.SUMMARIES}
    axes = [entries[k] for k in marks.coordinates(titles)]
    if len(titles) <= 3 and all(simplified(table.titles[at]) in marks.AXES_OR_IDS for at in axes):
        axes = []
    if axes == list(entries) and not table.kept:
        raise plane_refusal(table, axes, {})
    usual = [
        at
        for at, has_fellow in zip(entries, marks.in_series(titles), strict=True)
        if (has_fellow and at not in axes) or table.titles[at] in row_ids
    ]
    others = sorted(set(entries).difference(usual, table.kept))
    stands_out = len(usual) > 1 and len(others) <= min(len(usual), 3)
    counts = _counts_among_distances(layout) if others else set()
    doubtful = [
        at for at in others if at in counts or _is_doubtful(layout, at, stands_out, at in axes)
    ]
    if doubtful:
        raise _column_question(layout, doubtful, stated, axes)
    faint = others if stands_out else [at for at in others if _is_misspelt(table.titles[at])]
    return [
        f"the column {table.name(at)} is read as an id, though it is named unlike the others; "
        + choices(
            {table.option([("keep", at)]): "it is one", table.option([("ignore", at)]): "it is not"}
        )
        for at in faint
    ]


def plane_refusal(table: Table, columns: Sequence[int], readings: dict[str, str]) -> InputError:
    return table.ask(
        f"there are coordinates under {' and '.join(map(table.name, columns[:2]))}, "
        "and points in a plane cannot be read: the distances between them are needed",
        readings,
    )


def question_rows(layout: Layout, roles: Sequence[str]) -> list[str]:
    """Rows have many ids of all sorts, so only the plainest words raise a doubt."""
    table, notes = layout.table, []
    names, titles = table.column(layout.columns["id"]), set(table.titles)
    kept = table.listed_as("keep", names)
    for k, (row, name) in enumerate(zip(table.rows, names, strict=True)):
        word, named = simplified(name), role_of(name)
        is_edge = k in (0, len(names) - 1) and not marks.in_series([name, *names[1:-1][:20]])[0]
        if k in kept or name in titles or not (is_edge or named in WEIGHTS):
            continue
        cells = [row.cells[at] for at in layout.entries]
        is_binary = layout.kind == "matrix" and marks.are_flags(cells)
        is_weight = named in WEIGHTS or word in marks.WEIGHT_WORDS or word.endswith("cost")
        advice = choices(_row_readings(layout, name, roles))
        if word.removesuffix("s") in ("profit", "cost") or (is_weight and not is_binary):
            what = f"the {named}" if named in WEIGHTS else "another number"
            raise InputError(f"row {row.number}: {quoted(name)} may be an id or {what}; {advice}")
        if _is_misspelt(name) or word in ("weight", "weights"):
            notes.append(f"row {row.number}: {quoted(name)} is read as an id; {advice}")
    return notes


def _row_readings(layout: Layout, name: str, roles: Sequence[str]) -> dict[str, str]:
    role = role_of(name) if role_of(name) in WEIGHTS else roles[0]
    cases = {"ignore": "it plays no part", "keep": "it is an id"}
    if role and role in roles and role not in layout.margins:
        cases = {role: f"it has the {role} of each column"} | cases
    return {columns_option([(key, name.replace(",", " "))]): case for key, case in cases.items()}


def _counts_among_distances(layout: Layout) -> set[int]:
    """The columns of whole numbers, where most have fractions."""
    table, entries = layout.table, layout.entries
    whole = {at for at in entries if marks.are_whole(set(table.sample(at)) - marks.BLANKS)}
    is_telling = layout.kind == "distance-matrix" and len(table.rows) > 2
    return (
        whole & {entries[0], *entries[-3:]}
        if is_telling and 2 * len(whole) < len(entries)
        else set()
    )


def _is_doubtful(layout: Layout, at: int, stands_out: bool, is_axis: bool) -> bool:
    """Weights among 0s and 1s give themselves away, but among distances they do not."""
    table, title = layout.table, layout.table.titles[at]
    word, cells = simplified(title), table.column(at)
    if (word in marks.SUMMARIES and at == layout.entries[-1]) or _may_have_ids(layout, at):
        return True
    if layout.kind == "distance-matrix":
        is_odd = stands_out and not _is_name(title, table.titles[layout.columns["id"]], cells)
        return is_odd or is_axis or marks.is_quantity(title)
    if not marks.are_flags(cells):
        is_among_flags = any(marks.are_flags(table.sample(other)) for other in layout.entries)
        return is_among_flags and (stands_out or is_axis or marks.is_quantity(title))
    if word.removesuffix("s") in ("weight", "profit", "cost") or role_of(title) in FIXING[:2]:
        return True
    sounds_so = marks.is_weight(title) or (stands_out and marks.is_quantity(title))
    return sounds_so and all(map(marks.flag_of, cells))


def _may_have_ids(layout: Layout, at: int) -> bool:
    """The column after pandas's row numbers, if its title or its whole numbers set it apart."""
    table, (first, *others) = layout.table, layout.entries
    if at != first or layout.columns["id"] not in table.indexes or repeated(table.sample(at)):
        return False
    are_whole = [marks.are_whole(table.sample(other)[:1]) for other in others[:8]]
    is_apart = bool(others) and not any(are_whole) and marks.are_whole(table.sample(at))
    return is_apart or marks.is_id_title(table.titles[at])


def _is_name(title: str, corner: str, cells: Sequence[str]) -> bool:
    """Whether it is written as a place or a code is, and not as the corner's word."""
    may_be_count = corner.istitle() and marks.are_whole(cells)
    is_proper = title.istitle() and len(title) > 3 and not may_be_count
    is_word = title.replace("_", "").replace(" ", "").isalpha()
    return is_proper or simplified(title) in marks.PLACES or not is_word


def _column_question(
    layout: Layout, doubtful: list[int], stated: bool | None, axes: list[int]
) -> InputError:
    table, at = layout.table, doubtful[0]
    title, cells = table.titles[at], table.column(at)
    role = role_of(title) if role_of(title) in (*WEIGHTS, *FIXING) else resembles(title, WEIGHTS)
    is_summary = simplified(title) in marks.SUMMARIES
    readings = {}
    id_at = layout.columns["id"]
    has_no_ids = id_at in table.indexes or marks.is_counter(table.column(id_at))
    if has_no_ids and at == layout.entries[0] and not (repeated(cells) or marks.is_weight(title)):
        readings[table.option([("id", at), ("ignore", id_at)])] = "it has the ids of the rows"
    if not is_summary and at not in axes:
        for option in [role] if role else ["profit", "cost"]:
            if option not in layout.columns and stated in (None, option != "profit"):
                readings[table.option([(option, at)])] = f"it has the {option} of each row"
    names = listed(list(map(table.name, doubtful)), 5)
    readings[table.option(("ignore", other) for other in doubtful)] = f"{names} should play no part"
    readings[table.option(("keep", other) for other in doubtful)] = "the matrix has such an id"
    if is_summary:
        return table.ask(f"a column, {quoted(title)}, looks like a summary", readings)
    return table.ask(
        f"is {quoted(title)} an id or {f'the {role}' if role else 'another number'}?", readings
    )


def _is_misspelt(name: str) -> bool:
    return name.isalpha() and len(name) < 9 and resembles(name, ["profit", "cost"]) is not None
