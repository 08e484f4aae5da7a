"""Reading tables whose tool fixes the columns and writes no header: PHYLIP, BED and NetworkX."""

import re
from collections.abc import Callable

from partialcover.formats.options import Options
from partialcover_checks import InputError
from partialcover_checks.instance import limit_pairs

from . import clues
from .delimited import TextRow, split_rows
from .table import Table

_BED_TITLES = ("chrom", "chromStart", "chromEnd", "name", "score", "strand")
_BED_PREAMBLE = re.compile(r"(?m)^(?:(?:track|browser)[ \t]+(?:\w+=|position|hide|pack|full)|#).*")
_BED_LINE = re.compile(r"\s*(?i:chr|scaffold|contig)\w+[ \t]+\d+[ \t]+\d+\s")
_EDGE = re.compile(r"(\S+) (\S+) \{'(\w+)': (?:np\.\w+\()?([^,{}()]+)\)?\}")

# For row k of n, the columns that it has.
_PHYLIP_SHAPES: tuple[Callable[[int, int], range], ...] = (
    lambda k, n: range(n),
    lambda k, n: range(k),
    lambda k, n: range(k + 1),
    lambda k, n: range(k + 1, n),
)


def is_phylip(text: str) -> bool:
    return phylip_table(text, Options()) is not None


def phylip_table(text: str, options: Options) -> Table | None:
    """Read a PHYLIP distance matrix, or return None if the text is not one.

    It has a count, and then each name with its distances: all of them, or a triangle.
    """
    head = re.match(r"\s*([1-9]\d{0,6})[ \t]*\n", text)
    if head is None:
        return None
    count, first = int(head[1]), text.count("\n", 0, head.end()) + 1
    lines = enumerate(map(str.split, text[head.end() :].split("\n")), first)
    filled = [TextRow(number, words) for number, words in lines if words]
    if len(filled) < count:
        return None
    for shape in _PHYLIP_SHAPES:
        if rows := _phylip_rows(filled, [len(shape(k, count)) for k in range(count)]):
            limit_pairs(count * count // 2)
            given = [
                dict(zip(shape(k, count), row.cells[1:], strict=True)) for k, row in enumerate(rows)
            ]
            for k, row in enumerate(rows):
                row.cells[1:] = [given[k].get(j) or given[j].get(k, "0") for j in range(count)]
            header = TextRow(first - 1, ["", *(row.cells[0] for row in rows)])
            return Table(header, rows, " ", options, has_header=True)
    return None


def _phylip_rows(lines: list[TextRow], lengths: list[int]) -> list[TextRow] | None:
    """Group the lines into rows with these numbers of distances, or return None if they do not fit.

    A row may run over several lines. A name may have spaces, though no numbers after them.
    """
    rows, rest = [], iter(lines)
    for length in lengths:
        number, words = next(rest, TextRow(0, []))
        end = next((k for k in range(1, len(words)) if clues.is_number(words[k])), len(words))
        entries = words[end:]
        while len(entries) < length and (more := next(rest, None)):
            entries += more.cells
        if not words or len(entries) != length or not all(map(clues.is_entry, entries)):
            return None
        rows.append(TextRow(number, [" ".join(words[:end]), *entries]))
    return None if next(rest, None) else rows


def is_bed(text: str) -> bool:
    """Whether the text looks like BED. One that begins with # may have a header, so it does not."""
    start = text[:100_000]
    return not start.startswith("#") and bool(_BED_LINE.match(_BED_PREAMBLE.sub("", start) + "\n"))


def bed_table(text: str, options: Options) -> Table:
    text = _BED_PREAMBLE.sub("", text)
    rows = split_rows(text, "\t" if "\t" in text else " ")
    if rows and len(rows[0].cells) > 2 and not clues.is_number(rows[0].cells[1]):
        del rows[0]  # A header, which BED does not have, but people add.
    if not rows:
        raise InputError("the file is empty")
    width = max(len(row.cells) for row in rows)
    for row in rows:
        if len(row.cells) < 3:
            raise InputError(f"row {row.number}: BED needs a chromosome, a start and an end")
        row.cells.extend([""] * (width - len(row.cells)))
    titles = [*_BED_TITLES, *(f"field {k + 1}" for k in range(len(_BED_TITLES), width))][:width]
    if width > 3 and len({row.cells[3] for row in rows} - {"", "."}) < len(rows):
        titles[3] = "field 4"  # Names that repeat cannot be ids.
    return Table(TextRow(rows[0].number, titles), rows, "\t", options, has_header=True)


def edge_list_table(text: str, options: Options) -> Table | None:
    """Read what NetworkX's write_edgelist writes for edges with one attribute, or return None."""
    if not _EDGE.match(text):
        return None
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
    rows, key = [], None
    for number, line in lines:
        if line:
            edge = _EDGE.fullmatch(line)
            if edge is None or edge[3] != (key := key or edge[3]):
                raise InputError(f"row {number}: expected two nodes and one attribute, as in row 1")
            rows.append(TextRow(number, [edge[1], edge[2], edge[4]]))
    return Table(TextRow(1, ["from", "to", str(key)]), rows, " ", options, has_header=True)
