"""Reading a folder with a file for each set, and an element on each line."""

import os
from pathlib import Path

from partialcover.basics.messages import located, note
from partialcover.basics.numbers import quoted
from partialcover.basics.text import listed
from partialcover_checks import InputError, Instance
from partialcover_checks.instance import limit_pairs

from .files.source import read_text
from .options import SWITCHES, File, Options
from .tables.headers import WEIGHTS
from .tables.node_table import NodeAttributes


def read_folder(folder: File, options: Options) -> Instance:
    """Each set is named after its file. An element is a whole line, less the spaces around it."""
    unused = ["radius", "at_least", "digits", "graph", "pairs", "prize_collecting", *SWITCHES]
    options.refuse("a folder", *unused)
    sets, covers, position, pairs = _file_names(folder), [], dict[str, int](), 0
    for name in sets:
        with located(name):
            if not (file := Path(folder, name)).is_file():
                raise InputError("this is not a plain file, and each set must be one")
            lines = filter(None, map(str.strip, read_text(file, options.encoding).split("\n")))
        covers.append(sorted({position.setdefault(line, len(position)) for line in lines}))
        limit_pairs(pairs := pairs + len(covers[-1]))
    elements, attributes = list(position), NodeAttributes(options)
    attributes.add_node_tables(elements, sets, WEIGHTS[:2], may_grow=True)
    options.require_mapped_headers()
    options.summary.format = "folder"
    options.summary.layout = "a file for each set, and an element on each line"
    return attributes.instance(elements, sets, covers)


def _file_names(folder: File) -> list[str]:
    try:
        names = sorted(os.listdir(folder))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    if hidden := [quoted(name) for name in names if name.startswith(".")]:
        note(f"names that begin with a dot are not read: {listed(hidden, 3)}")
    if len(hidden) == len(names):
        raise InputError("the folder has no files")
    return [name for name in names if not name.startswith(".")]
