"""Files with a set on each line: its name and then its elements. GMT has a description between."""

import re

from partialcover.basics.messages import choices, note
from partialcover.basics.numbers import quoted
from partialcover.formats.options import Options
from partialcover_checks import InputError, Instance

from .cells import question_ids
from .delimited import DELIMITERS, Row, split_rows
from .headers import WEIGHTS
from .node_table import Attributes

_GMT_LINE = re.compile(r"[^\t]+\t(?:https?://[^\t]*|na|NA)\t")
_NAME_AND_COLON = re.compile(r'^([^:\t\n#,;"][^:\t\n,;"{]*):(?:[ \t]+|$)', re.MULTILINE)
_LIST = re.compile(r":[ \t]+[\[{]([^\[\]{}\n]*)[\]}][ \t]*$", re.MULTILINE)


def is_gmt(start: str) -> bool:
    """Its descriptions are most often addresses, or 'na'."""
    lines = list(filter(str.strip, start.split("\n")))[:20]
    return bool(lines) and all(map(_GMT_LINE.match, lines))


def is_named_sets(start: str) -> bool:
    """Only a colon after each name is evidence."""
    lines = [line for line in start.split("\n") if line.strip() and not line.startswith("#")]
    return bool(lines) and all(map(_NAME_AND_COLON.match, lines))


def parse_named_sets(text: str, has_description: bool, options: Options) -> Instance:
    rows = _rows(text, has_description)
    if not rows:
        raise InputError("the file is empty")
    members: dict[str, list[str]] = {}
    for row in rows:
        name = row.cells[0]
        if not name or name in members:
            fault = f"the set {quoted(name)} has two lines" if name else "the name is missing"
            raise InputError(f"row {row.number}: {fault}")
        members[name] = list(filter(None, row.cells[1 + has_description :]))
    mentions = [(row, name) for row in rows for name in members[row.cells[0]]]
    question_ids([row for row, _ in mentions], [name for _, name in mentions], "element")
    sets, elements = list(members), list(dict.fromkeys(name for _, name in mentions))
    position = {name: i for i, name in enumerate(elements)}
    if has_description:
        for row in [row for row in rows if "".join(row.cells[1:2]) in position][:1]:
            advice = choices({"--format named-sets": "the lines have no descriptions"})
            note(f"row {row.number}: {quoted(row.cells[1])} is read as a description; {advice}")
    between = "a description, " if has_description else ""
    options.account.layout = f"on each line a set, {between}and then its elements"
    covers = [sorted({position[name] for name in names}) for names in members.values()]
    attributes = Attributes(options)
    attributes.add_node_table(elements, sets, WEIGHTS[:2], may_grow=True)
    return attributes.instance(elements, sets, covers)


def _rows(text: str, has_description: bool) -> list[Row]:
    """A colon may follow the name, and then a list as Python or YAML writes it."""
    lines = [line for line in text.split("\n") if line.strip() and not line.startswith("#")]
    marks = "\t" + DELIMITERS
    delimiter = next((mark for mark in marks if any(mark in line for line in lines)), " ")
    if not has_description and is_named_sets(text):
        text = _LIST.sub(lambda found: ": " + re.sub("'([^']*)'", r'"\1"', found[1]), text)
        text = _NAME_AND_COLON.sub(lambda name: f'"{name[1]}"{delimiter}', text)
    return split_rows(text, delimiter)
