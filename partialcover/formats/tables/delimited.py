"""Splitting delimited text into rows, whatever its delimiter, title lines, comments and blanks."""

import csv
import re
from collections.abc import Iterable, Mapping
from io import StringIO
from itertools import chain
from typing import NamedTuple

from partialcover.basics.messages import note
from partialcover_checks import InputError

from .headers import MAIN_ROLES, role_of, simplified

DELIMITERS = ",;\t|"
_HEADER_SEARCH = 50
_HALVES_OF_DECIMALS = re.compile(r"\d+ *[;\t|] *-?[\d.]+")
"""Matches what lies between the commas of 1,5;2,5, which shows that they are decimal commas."""


class TextRow(NamedTuple):
    """The cells of a row, and the number of the line on which it begins."""

    number: int
    cells: list[str]


def find_header(text: str, delimiters: str, mapping: Mapping[str, str]) -> tuple[str, int]:
    """Choose one of the delimiters and find the header. Return it and the number of rows above."""
    sample = "\n".join(text[:2_000_000].split("\n", 200)[:200])
    mapped = set(map(simplified, mapping.values()))

    def fit(delimiter: str) -> tuple[int, int, int]:
        """Score a delimiter's best header: by roles named, then cells, then nearness to the top."""
        rows = [row.cells for row in split_rows(sample, delimiter, strict=False)]
        widths = [sum(map(bool, cells)) for cells in rows]
        best = 0, 0, 0
        for at, cells in enumerate(rows[:_HEADER_SEARCH]):
            words = set(map(simplified, cells[:100]))
            named = sum(word in mapped or role_of(word) in MAIN_ROLES for word in words)
            if named > 1:
                return named, len(cells), -at
            # A title fills one cell. A header that names no roles is as wide as the row below it.
            below = widths[at + 1] if at + 1 < len(rows) else widths[at]
            if not best[1] and len(cells) > 1 and widths[at] >= min(below - 1, 2):
                halves = list(filter(_HALVES_OF_DECIMALS.fullmatch, cells[1:-1]))
                best = 0, len(cells) - len(halves), -at
        return best

    delimiter = max(delimiters, key=fit)
    if len(delimiters) > 1 and fit(" ")[1] and not fit(delimiter)[1]:
        delimiter = " "
    return delimiter, -fit(delimiter)[2]


def split_rows(text: str, delimiter: str, strict: bool = True) -> list[TextRow]:
    """The rows that are neither blank nor comments, with their cells trimmed."""
    lines: Iterable[str] = StringIO(text)
    if delimiter == " ":
        lines = (line.strip() + "\n" for line in lines)
    # The last line comes out as a row of its own unless an open quote has swallowed it.
    reader = csv.reader(
        chain(lines, ["end"]), delimiter=delimiter, skipinitialspace=delimiter != "\t"
    )
    rows, first_line, raw = list[TextRow](), 1, ["end"]
    try:
        for raw in reader:
            cells = list(map(str.strip, raw))
            if any(cells) and not _is_comment(cells, delimiter, is_first=not rows):
                rows.append(TextRow(first_line, cells))
            elif strict and rows and any(cells[1:]) and cells[0].startswith("#"):
                note(f"row {first_line} begins with '# ', and is skipped as a comment")
            first_line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"row {first_line}: a quote is not closed, or {error}") from None
    if strict and raw != ["end"]:
        raise InputError(f"row {rows[-1].number if rows else 1}: a quote is not closed")
    return rows[:-1]


def _is_comment(cells: list[str], delimiter: str, is_first: bool) -> bool:
    """Whether the row is a comment, or a rule or a fence from Markdown.

    An id may begin with # too, and a header's corner cell may be just #.
    """
    if not cells[0].startswith("#"):
        is_rule = delimiter == "|" and all(re.fullmatch("(:?---+:?)?", cell) for cell in cells)
        return is_rule or (cells[0].startswith("```") and not any(cells[1:]))  # From Markdown.
    if delimiter == " " and cells[0] == "#" and not is_first:
        return True
    return not any(cells[1:]) or cells[0].startswith("# ") or (is_first and cells[0] != "#")
