"""Formatting counts, lists, tables and CSV, with users' ids escaped so that they stay text."""

import csv
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from io import StringIO

from partialcover_checks import Rational

from .numbers import plain

_FORMULA = re.compile(r"'*\s*[-=+@]")
_NOT_TEXT = re.compile(r"[\0\r\ud800-\udfff]")


def printable(text: str) -> str:
    """Escape control characters, so that an id cannot move the cursor or break XML."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(ids: Sequence[str], most: int = 10) -> str:
    shown = ", ".join(ids[:most]) or "none"
    return f"{shown}, and {len(ids) - most:,} more" if len(ids) > most else shown


def both_ends(ids: Sequence[str]) -> str:
    """List the first and the last few ids, since that is where a stray row or column shows."""
    shown = [*ids[:3], "...", *ids[-2:]] if len(ids) > 6 else ids
    return ", ".join(name if len(name) <= 40 else f"{name[:37]}..." for name in shown)


def percent(part: Rational, whole: Rational) -> str:
    """Format a percentage, rounded down so that only the whole is 100%."""
    return f"{plain(Fraction(part * 10_000 // whole, 100))}%" if whole else "100%"


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """A table's lines, with each column aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in rows]


def csv_text(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    text = StringIO()
    text.write(",".join(header) + "\n")
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    writer.writerows(map(csv_cell, row) for row in rows)
    return text.getvalue()


def csv_cell(text: str) -> str:
    """Make a cell safe for a spreadsheet, by putting an apostrophe before a would-be formula.

    A character that would not be read back from a text file is escaped.
    """
    guarded = f"'{text}" if _FORMULA.match(text) else text
    return _NOT_TEXT.sub(lambda found: printable(found[0]), guarded)
