"""Reading an instance in any format."""

import re
from collections.abc import Mapping
from functools import partial
from os import PathLike

from partialcover.basics.messages import Question, located, remark, strictly
from partialcover.basics.numbers import Number, quoted, to_amount, to_rational, to_target
from partialcover.problems.terms import Ids, on_terms
from partialcover_checks import InputError, Instance

from .benchmarks.numbered import LAYOUTS
from .benchmarks.numbered_layout import fitting_layouts, parse_numbered, without_comments
from .benchmarks.pace import parse_pace
from .documents.instance_json import parse_instance
from .files.source import name_of, read_text, suffix_of
from .names import SET_LIST_FORMATS, TABLE_FORMATS
from .options import SWITCHES, Account, File, Options

_BY_SUFFIX = {
    ".json": "json",
    **dict.fromkeys([".hgr", ".gr"], "pace"),
    **dict.fromkeys([".nwk", ".newick", ".tre", ".tree"], "newick"),
    **dict.fromkeys([".csv", ".tsv"], "csv"),
    **{f".{name}": name for name in ("plain", "gmt", "bed")},
}
FORMATS = ("json", "pace", "newick", *TABLE_FORMATS, *SET_LIST_FORMATS, *LAYOUTS)

_BENCHMARKS = {
    "orlib": "a list of sets for each element",
    "steiner": "three sets for each element",
    "pace": "the vertices are the sets",
}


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
    strict: bool = False,
    at_least: Number | None = None,
    **switches: bool | None,
) -> Instance:
    """Read an instance. The arguments are those of the command line; "-" is standard input.

    The switches are `header`, `row_ids`, `sets_in_rows`, `symmetric`, `split`, `na` and `colon`.
    """
    options = options_from(radius, nodes, columns, encoding, decimal, at_least, **switches)
    with strictly(strict):
        instance = read_file(file, format, options, target, budget)
    return on_terms(instance, include=include, exclude=exclude)


def options_from(
    radius: Number | None,
    nodes: File | None,
    columns: Mapping[str, str] | None,
    encoding: str | None,
    decimal: str | None,
    at_least: Number | None = None,
    **switches: bool | None,
) -> Options:
    for name, value in switches.items():
        if name not in SWITCHES:
            raise TypeError(f"read() got an unexpected keyword argument {name!r}")
        if not isinstance(value, bool | None):
            raise InputError(f"{name}: expected True or False, got {quoted(value)}")
    if decimal not in (None, ".", ","):
        raise InputError(f"--decimal: expected '.' or ',', got {quoted(decimal)}")
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns: expected a mapping from role to header, got {quoted(columns)}")
    with located("--radius"):
        reach = None if radius is None else to_amount(radius)
    with located("--at-least"):
        least = None if at_least is None else to_rational(at_least)
    if reach is not None and least is not None:
        raise InputError("give --radius for distances or --at-least for scores, not both")
    mapping = {role: str(title) for role, title in (columns or {}).items()}
    return Options(
        reach, nodes, mapping, encoding, decimal, at_least=least, account=Account(), **switches
    )


def read_file(
    file: File, format: str | None, options: Options, target: Number | None, budget: Number | None
) -> Instance:
    """`options.account` is left saying how it was read."""
    if format is not None and format not in FORMATS:
        raise InputError(f"--format: expected one of {', '.join(FORMATS)}, got {quoted(format)}")
    if not isinstance(file, str | PathLike) or not isinstance(options.nodes, str | PathLike | None):
        raise InputError("a file is given by its name or its Path")
    if format is None and suffix_of(file) in (".mps", ".lp"):
        raise InputError(f"{file}: MPS and LP files are written, but cannot be read")
    with located("--target"):
        to_target(0 if target is None else target, 0)
    with located(name_of(file)):
        text = read_text(file, options.encoding)
        format = format or _BY_SUFFIX.get(suffix_of(file))
        try:
            instance = parse(text, format, options)
        except Question as question:
            from .tables.questions import with_later_questions

            raise with_later_questions(question, partial(parse, text), format, options) from None
    instance = on_terms(instance, target, budget)
    is_amount = target is not None and "%" not in str(target)
    if is_amount and 0 < instance.target < 1 <= min(filter(None, instance.profits), default=1):
        remark(f"the target {target} is an amount of profit; a share is written with %")
    return instance


def parse(text: str, format: str | None, options: Options) -> Instance:
    """The target is the file's own, or 100%."""
    if not text.strip():
        raise InputError("the file is empty")
    format, account = format or _detect(text, options), options.account
    account.format = format or ""
    if format in (*TABLE_FORMATS, "newick", *SET_LIST_FORMATS):
        instance = _with_options(text, format, options)
        options.require_mapped_headers()
        return on_terms(instance, "100%")
    options.refuse("this format", "radius", "at_least", "nodes", "columns", "decimal", *SWITCHES)
    return _whole_instance(text, format, account)


def _with_options(text: str, format: str | None, options: Options) -> Instance:
    """Loading these readers takes longer than solving a small instance."""
    from .tables.named_sets import read_sets
    from .tables.newick import parse_newick
    from .tables.reading import read_table

    if format in SET_LIST_FORMATS:
        return read_sets(text, format, options)
    if format == "newick":
        options.refuse("a Newick tree", "at_least", *SWITCHES)
        return parse_newick(text, options)
    return read_table(text, format, options)


def _whole_instance(text: str, format: str | None, account: Account) -> Instance:
    """From the formats that need no option."""
    if format in ("json", "pace"):
        instance = parse_instance(text) if format == "json" else parse_pace(text)
    else:
        account.format, instance = parse_numbered(text, format)
    if account.format not in ("json", "plain"):
        account.layout = _BENCHMARKS.get(account.format, "a list of elements for each set")
    for role, amounts in ("cost", instance.costs), ("profit", instance.profits):
        if any(amount != 1 for amount in amounts):
            account.sources[role] = "the file"
    return instance


def _detect(text: str, options: Options) -> str | None:
    """None is for a stream of numbers, whose layout only reading it can tell."""
    start = text[:100_000].lstrip()
    if start.startswith("{"):
        return "json"
    if re.match(r"(\[[^\]]*\]\s*)*\(|#NEXUS", start):
        return "newick"
    if re.search(r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d", start, re.MULTILINE):
        return "pace"
    if start.strip("0123456789 \n"):
        from .tables.named_sets import list_format

        if listed := list_format(start):
            return listed
    uncommented = without_comments(start)
    is_numbers = re.match(r"\s*-?\d+[ \t\n]+-?\d+(\s[^,;|]*)?$", uncommented)
    if not is_numbers or re.match(r"\s*.*\n?.*[a-df-z]", uncommented[:2000], re.IGNORECASE):
        return "csv"
    if re.match(r"\t\d+(\t\d+)*\n\d+\t", text):  # A blank corner.
        return "csv"
    lines = uncommented.split("\n")[: -1 if len(text) > 100_000 else None]
    first, *others = [len(words) for words in map(str.split, lines) if words] or [0]
    widths = {first, *others}
    is_grid = len(widths) == 1 and min(widths) > 1
    if options.columns or (options.radius, options.at_least, options.header) != (None,) * 3:
        from .tables.dialects import is_phylip

        if is_grid or set(others) == {first + 1} or is_phylip(text) or options.header:
            return "csv"
    if not is_grid:
        return None
    is_binary, layouts = not uncommented.strip("01 \t\n"), fitting_layouts(text)
    if is_binary and (rivals := [name for name in layouts if name != "set-lines"]):
        raise InputError(
            "it can be read as a 0/1 matrix or as OR-Library; "
            f"say which with --format matrix or --format {rivals[0]}"
        )
    return "csv" if is_binary or (not layouts and (min(widths) > 2 or len(lines) > 5)) else None
