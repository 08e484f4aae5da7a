"""Reading an instance in any format."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from os import PathLike

from partialcover.basics.messages import located, note
from partialcover.basics.numbers import Number, quoted, to_amount, to_target
from partialcover.problems.terms import Ids, on_terms
from partialcover_checks import InputError, Instance

from .benchmarks.numbered import LAYOUTS, parse_numbered
from .benchmarks.pace import parse_pace
from .documents.instance_json import parse_instance
from .files.source import name_of, read_text, suffix_of
from .options import File, Options
from .tables.matrix_tables import from_matrix_table
from .tables.newick import parse_newick
from .tables.pair_tables import from_distances, from_memberships
from .tables.siting_tables import from_edges, from_intervals, from_positions
from .tables.table import Table, parse_table
from .tables.table_layout import layout_of

_TABLES: dict[str, Callable[[Table], Instance]] = {
    "tree": from_edges,
    "positions": from_positions,
    "intervals": from_intervals,
    "distances": from_distances,
    "distance-matrix": partial(from_matrix_table, distances=True),
    "membership": from_memberships,
    "matrix": partial(from_matrix_table, distances=False),
}
_BY_SUFFIX = {
    ".json": "json",
    **dict.fromkeys([".hgr", ".gr"], "pace"),
    **dict.fromkeys([".nwk", ".newick", ".tre", ".tree"], "newick"),
    **dict.fromkeys([".csv", ".tsv"], "csv"),
    ".plain": "plain",
}
FORMATS = ("json", "pace", "newick", "csv", *_TABLES, *LAYOUTS)


def read(
    file: File,
    *,
    target: Number | None = None,
    format: str | None = None,
    radius: Number | None = None,
    nodes: File | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    budget: Number | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
) -> Instance:
    """Read an instance. The arguments are those of the command line; "-" is standard input."""
    if format is not None and format not in FORMATS:
        raise InputError(f"--format: expected one of {', '.join(FORMATS)}, got {quoted(format)}")
    if decimal not in (None, ".", ","):
        raise InputError(f"--decimal: expected '.' or ',', got {quoted(decimal)}")
    if not isinstance(file, str | PathLike) or not isinstance(nodes, str | PathLike | None):
        raise InputError("a file is given by its name or its Path")
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns: expected a mapping from role to header, got {quoted(columns)}")
    if format is None and suffix_of(file) in (".mps", ".lp"):
        raise InputError(f"{file}: MPS and LP files are written, but cannot be read")
    with located("--radius"):
        reach = None if radius is None else to_amount(radius)
    with located("--target"):
        to_target(0 if target is None else target, 0)
    options = Options(reach, nodes, dict(columns or {}), encoding, decimal)
    with located(name_of(file)):
        text = read_text(file, encoding)
        instance = parse(text, format or _BY_SUFFIX.get(suffix_of(file)), options)
    instance = on_terms(instance, target, budget, include, exclude)
    is_amount = target is not None and "%" not in str(target)
    if is_amount and 0 < instance.target < 1 <= min(filter(None, instance.profits), default=1):
        note(f"the target {target} is an amount of profit; a share is written with %")
    return instance


def parse(text: str, format: str | None, options: Options) -> Instance:
    """The target is the file's own, or 100%."""
    if not text.strip():
        raise InputError("the file is empty")
    format = format or _detect(text)
    if format in ("newick", "csv", *_TABLES):
        instance = (
            parse_newick(text, options) if format == "newick" else _table(text, format, options)
        )
        options.require_mapped_headers()
        return on_terms(instance, "100%")
    options.refuse("this format", "radius", "nodes", "columns", "decimal")
    if format == "json":
        return parse_instance(text)
    return parse_pace(text) if format == "pace" else parse_numbered(text, format)


def _table(text: str, format: str | None, options: Options) -> Instance:
    table = parse_table(text, options)
    layout = format if format in _TABLES else layout_of(table)
    if layout == "matrix":
        options.refuse("a 0/1 matrix", "radius")
    return _TABLES[layout](table)


def _detect(text: str) -> str | None:
    """None is for a stream of numbers, whose layout only reading it can tell."""
    start = text[:100_000].lstrip()
    if start.startswith("{"):
        return "json"
    if re.match(r"(\[[^\]]*\]\s*)*\(|#NEXUS", start):
        return "newick"
    if re.search(r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d", start, re.MULTILINE):
        return "pace"
    uncommented = re.sub(r"(?m)^[ \t]*#.*$", "", start)
    widths = {len(line.split()) for line in uncommented.split("\n")[:-1]} - {0}
    if re.fullmatch(r"[01\s]*", uncommented) and len(widths) == 1 and min(widths) > 1:
        try:
            parse_numbered(text)
        except InputError:
            return "matrix"
        raise InputError("it can be read as a 0/1 matrix or as OR-Library; say which with --format")
    return None if re.match(r"\s*-?\d+[ \t\n]+-?\d+(\s[^,;|]*)?$", uncommented) else "csv"
