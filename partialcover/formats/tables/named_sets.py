"""Reading a file with a set on each line: named, unnamed, or in the gene set format GMT."""

import re

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted
from partialcover.formats.options import SWITCHES, Options
from partialcover.formats.set_names import note_unlikely_set_names
from partialcover_checks import InputError, Instance
from partialcover_checks.instance import repeated

from .cells import vet_ids
from .delimited import DELIMITERS, TextRow, split_rows
from .headers import WEIGHTS, role_of
from .node_table import NodeAttributes
from .set_lines import has_marks, set_rows

_GMT_LINE = re.compile(r"[^\t]+\t(?:https?://[^\t]*|na|NA)\t")
_FORMATS = {
    "named-sets": ("on each line a set, and then its elements", {"split", "colon"}),
    "unnamed-sets": ("on each line the elements of a set, which has the line's number", {"split"}),
    "gmt": ("on each line a set, a description, and then its elements", set()),
}
"""For each format, what its lines have and which switches apply."""


def list_format(start: str) -> str | None:
    """The format of a list of sets that the start of a file shows, or None.

    GMT is known by its descriptions, which are mostly web addresses or 'na'.
    """
    lines = list(filter(str.strip, start.split("\n")))[:20]
    if lines and all(map(_GMT_LINE.match, lines)):
        return "gmt"
    return "named-sets" if has_marks(start) else None


def read_sets(text: str, format: str, options: Options) -> Instance:
    options.summary.layout, switches = _FORMATS[format]
    others = [name for name in SWITCHES if name not in switches]
    options.refuse("this list of sets", "radius", "at_least", *others)
    rows = _gmt_rows(text) if format == "gmt" else set_rows(text, format == "named-sets", options)
    if not rows:
        raise InputError("the file is empty")
    titles = [role_of(cell.lower().removesuffix("s")) for cell in rows[0].cells[:2]]
    if titles in (["set", "element"], ["id", "element"]):
        note(f"row {rows[0].number} looks like a header, but is read as a set")
    members: dict[str, list[str]] = {}
    for number, (name, *cells) in rows:
        if not name or name in members:
            fault = f"the set {quoted(name)} has two lines" if name else "the name is missing"
            raise InputError(f"row {number}: {fault}")
        members[name] = list(filter(None, cells))
    note_unlikely_set_names(members)
    _note_badly_split_lists(rows, list(members.values()))
    mentions = [(row, name) for row in rows for name in members[row.cells[0]]]
    vet_ids([row for row, _ in mentions], [name for _, name in mentions], "element")
    sets, elements = list(members), list(dict.fromkeys(name for _, name in mentions))
    position = {name: i for i, name in enumerate(elements)}
    covers = [sorted({position[name] for name in names}) for names in members.values()]
    attributes = NodeAttributes(options)
    attributes.add_node_tables(elements, sets, WEIGHTS[:2], may_grow=True)
    return attributes.instance(elements, sets, covers)


def _note_badly_split_lists(rows: list[TextRow], lists: list[list[str]]) -> None:
    """Note any sign that the lines were not split at all, or were split inside their ids."""
    if not any(lists):
        note("no line has an element, so each is read as an empty set")
    width = next((width for width in (2, 3) if _are_in_groups(lists, width)), None)
    for row, ids in zip(rows, lists, strict=True):
        if width and repeated(ids):
            note(
                f"row {row.number}: {', '.join(map(quoted, ids[:width]))} are read as {width} ids, "
                "but every list is made of such groups; if a group is one id, put it in quotes"
            )
            return


def _are_in_groups(lists: list[list[str]], width: int) -> bool:
    """Whether each id keeps to one place in a group, as in `sp|P1 | sp|P2` and `a 5 b 5`."""
    if any(len(ids) % width for ids in lists):
        return False
    places = {(name, at % width) for ids in lists for at, name in enumerate(ids)}
    return len(dict(places)) == len(places)


def _gmt_rows(text: str) -> list[TextRow]:
    """GMT's rows, without the descriptions. A spreadsheet may have replaced the tabs."""
    lines = [line.strip() for line in text.split("\n") if not line.startswith("#")]
    found = (mark for mark in "\t" + DELIMITERS if any(mark in line for line in lines))
    rows = split_rows(text, next(found, " "))
    elements = {cell for row in rows for cell in row.cells[2:] if cell}
    if rows and not elements:
        raise InputError("no line has an element after its name and its description")
    for row in [row for row in rows if "".join(row.cells[1:2]) in elements][:1]:
        ways = {"--format named-sets": "the lines have no descriptions"}
        note(f"row {row.number}: {quoted(row.cells[1])} is read as a description", ways)
    return [TextRow(number, [name, *cells[1:]]) for number, (name, *cells) in rows]
