"""Turning delimited text into a `Table`: finding its header, and fitting its rows to it."""

import re
from dataclasses import replace

from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.numbers import quoted
from partialcover.formats.options import Options
from partialcover_checks import InputError

from . import clues
from .delimited import DELIMITERS, TextRow, find_header, split_rows
from .headers import MAIN_ROLES, ROLES, matching, role_of, simplified
from .table import Table

AS_LISTS = {
    "--format named-sets": "each line is a set and then its elements",
    "--format unnamed-sets": "each line has only a set's elements",
}


def parse_table(text: str, options: Options) -> Table:
    for role in options.columns:
        if role not in (known := [*ROLES, "score", "ignore", "keep"]):
            raise InputError(f"--columns: {quoted(role)} is not one of {', '.join(known)}")
    stated = re.match(r'"?sep=(.)"?[^\n]*\n', text)
    if stated:
        text = "\n" + text[stated.end() :]
    delimiter, header_at = find_header(text, stated[1] if stated else DELIMITERS, options.columns)
    rows = split_rows(text, delimiter)
    if not rows:
        raise InputError("the file is empty")
    if delimiter == " " and rows[0].cells[0] == "#" and rows[1:] and not _is_corner(*rows[:2]):
        rows, header_at = rows[1:], max(header_at - 1, 0)
    if options.header is False and len(rows[0].cells) == len(rows[header_at].cells):
        header_at = 0
    header, body = rows[header_at], rows[header_at + 1 :]
    lines = ["", *text.split("\n", header.number)[: header.number]]
    is_quoted = lines[-1].lstrip().startswith('"')
    has_header, assumed = options.header, list[AmbiguousInput]()
    if header_at:
        cause = f"the table begins at row {header.number}, and the rows above it are not read"
        assumed.append(AmbiguousInput(cause))
    elif has_header is not False and (titles := _commented_titles(lines[-2], header, delimiter)):
        header, body, has_header = TextRow(header.number - 1, titles), rows, True
        if not options.header and (lines[-2].startswith("# ") or not _names_roles(titles, 2)):
            cause = f"row {header.number} begins with '#' but is read as the header"
            assumed.append(
                AmbiguousInput(cause, {"--header": "it is", "--no-header": "it is a comment"})
            )
    if has_header is not False and _lacks_corner(header, body, is_quoted or delimiter != ","):
        header, has_header = TextRow(header.number, ["", *header.cells]), True
        if not is_quoted and not options.header:
            cause = "the header is one cell short, so rows begin with their ids"
            assumed.append(AmbiguousInput(cause, {"--header": "that is meant"}))
    table = Table(header, body, delimiter, options, has_header or None)
    if options.split and (titles := _without_padding(table)):
        assumed.append(
            AmbiguousInput(f"cells under no title are read as more of {quoted(titles[-1])}")
        )
        table = replace(table, header=TextRow(header.number, titles))
    overflow = _fit_rows(table)
    for row in [row for row in body if row.cells[0].startswith("#") and row.cells[0] != "#N/A"][:1]:
        cause = f"row {row.number} begins with '#' but is read as data; a comment begins with '# '"
        assumed.append(AmbiguousInput(cause))
    quotes_text = is_quoted and '"NA"' not in text
    table = replace(table, assumed=tuple(assumed), quotes_text=quotes_text, overflow=overflow)
    if has_header is False:
        return table.headless()
    if not body and not all(map(clues.is_entry, header.cells)):
        raise InputError(f"row {header.number} is taken for the header, and no rows follow it")
    return table


def _is_corner(first: TextRow, second: TextRow) -> bool:
    """Whether a lone # in a table split at spaces is a matrix's corner, and begins no comment."""
    return len(first.cells) == len(second.cells) and clues.is_entry(second.cells[-1])


def _names_roles(titles: list[str], least: int) -> bool:
    """Whether at least this many titles name roles. A one-letter title is not enough by itself."""
    words = [title for title in titles[:100] if len(title) > 1 or least > 1]
    return sum(role_of(word) in ROLES for word in words) >= least


def _commented_titles(line: str, first: TextRow, delimiter: str) -> list[str] | None:
    """The titles in the comment above the table, if it is a header, as NumPy writes one."""
    if not line.startswith("#") or not (rows := split_rows(line.lstrip("# "), delimiter, False)):
        return None
    titles, cells = rows[0].cells, first.cells
    if len(titles) != len(cells) or _names_roles(cells, 2) or clues.is_untitled(cells[0]):
        return None
    is_prose = line.startswith("# ") and (delimiter == " " or f"{delimiter} " in line)
    if _names_roles(titles, len(titles) if is_prose else 2):
        return titles
    is_data = not _names_roles(cells[:1], 1) and clues.is_entry(cells[-1])
    is_data = is_data and (len(cells) <= 4 or all(map(clues.is_entry, cells[1:])))
    return titles if is_data and (not is_prose or all(clues.in_series(titles)[1:])) else None


def _lacks_corner(header: TextRow, body: list[TextRow], commas_are_safe: bool) -> bool:
    """Whether the header is one cell short because R's write.table gives row names no title.

    A decimal comma can also add a cell to each row.
    """
    width = len(header.cells) + 1
    if not body or any(len(row.cells) != width or not row.cells[-1] for row in body):
        return False
    names = [row.cells[0] for row in body]
    if len(set(names)) < len(names) or not header.cells[0]:
        return False
    if any(
        len(title) > 1 and role_of(title) in MAIN_ROLES - {"profit", "cost"}
        for title in header.cells
    ):
        return all(map(str.isdigit, names)) and (commas_are_safe or names[0] == "0")
    return all(clues.is_entry(row.cells[-1]) for row in body[:20]) or all(map(str.isdigit, names))


def _has_ids(table: Table, at: int) -> bool:
    ends = "set", "element"
    return at in map(table.mapped.get, ends) or role_of(table.titles[at]) in ends


def _without_padding(table: Table) -> list[str] | None:
    """The titles without the blank ones that a spreadsheet adds above a long list of ids, or None.

    It is None too if --columns names a column by its number.
    """
    width = max(at for at, title in enumerate(table.titles) if title) + 1
    is_padded = width < len(table.titles) and any(any(row.cells[width:]) for row in table.rows)
    is_named = any("@" in title for title in table.options.columns.values())
    return (
        table.titles[:width] if is_padded and _has_ids(table, width - 1) and not is_named else None
    )


def _fit_rows(table: Table) -> dict[int, list[str]]:
    """Make each row as wide as the header. Return the extra cells that --split allows, by row."""
    titles, body, width = table.titles, table.rows, len(table.titles)
    is_header = _names_roles(titles, 1) or bool(table.mapped) or bool(table.options.split)
    if any(len(row.cells) != width for row in body) and not is_header and titles[0]:
        members = [cell for row in body[:20] for cell in row.cells[1:] if cell]
        are_ids = not table.has_threshold and clues.are_whole([*titles, *members])
        if (are_ids and not clues.are_flags(members)) or not any(map(clues.is_entry, members)):
            ways = AS_LISTS | {"--format gmt": "a description follows each name"}
            raise AmbiguousInput("the rows differ in length, and none is a header", ways)
    overflow = {row.number: row.cells[width:] for row in body if any(row.cells[width:])}
    for row in body:
        if row.number in overflow and not table.options.split:
            are_numbers = any(map(clues.is_number, overflow[row.number]))
            are_ids = _has_ids(table, width - 1) or not are_numbers
            ways = {"--split": "the last column goes on past the header"} if are_ids else {}
            raise too_many_cells(
                table, row.number, len(row.cells), ways if is_header else AS_LISTS | ways
            )
        row.cells[width:] = [""] * (width - len(row.cells))
    if body and clues.TOTALS & set(map(simplified, body[-1].cells)):
        raise InputError(
            f"row {body[-1].number} looks like a row of totals; if it is data, move it up"
        )
    return overflow


def too_many_cells(table: Table, number: int, count: int, ways: dict[str, str]) -> AmbiguousInput:
    return AmbiguousInput(
        f"row {number} has {count} cells, but the header has {len(table.titles)}; "
        f"a cell with {table.delimiter!r} in it needs quotes",
        ways,
    )


def require_mapped_titles(table: Table) -> None:
    """Raise early if --columns names a missing title, so that the error names that cause."""
    options = table.options
    found = {*table.mapped, *map(table.word, table.mapped)}
    options.summary.mapped_roles.update(found)
    if options.nodes is None and options.columns.keys() - found - {"ignore", "keep"}:
        names = [cell for row in table.rows for cell in row.cells[:2]]  # A matrix's rows have ids.
        in_rows = [role for role, title in options.columns.items() if matching(title, names)]
        options.require_mapped_headers(*in_rows)
