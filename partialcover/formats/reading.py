"""Reading an instance from a file, a folder or a model object, with the reader for its format."""

import os
from collections.abc import Mapping, Sequence
from os import PathLike

from partialcover.basics.messages import AmbiguousInput, located, remark, strictly
from partialcover.basics.numbers import (
    Number,
    quoted,
    to_amount,
    to_digits,
    to_rational,
    to_target,
)
from partialcover.formats.overrides import REACHABLE, Ids, with_overrides
from partialcover_checks import InputError, Instance

from .benchmarks.numbered import LAYOUTS
from .benchmarks.numbered_layout import parse_numbered, parse_prize_collecting
from .benchmarks.pace import parse_pace
from .benchmarks.plain_writer import has_multiplier
from .detection import BY_SUFFIX, detect
from .documents.instance_json import parse_instance
from .files.source import name_of, read_text, suffix_of
from .graphs.detection import as_a_graph, ask_if_graph_or_benchmark, graph_format
from .graphs.reading import read_graph
from .names import GRAPH_FORMATS, GRAPH_PROBLEMS, MODEL_FORMATS, SET_LIST_FORMATS, TABLE_FORMATS
from .options import SWITCHES, File, Options, ReadSummary

FORMATS = (
    "json",
    "pace",
    "newick",
    *TABLE_FORMATS,
    *SET_LIST_FORMATS,
    *LAYOUTS,
    *MODEL_FORMATS,
    "matrix-market",
    *GRAPH_FORMATS,
)

_BENCHMARKS = {
    "orlib": "a list of sets for each element",
    "steiner": "three sets for each element",
    "pace": "the vertices are the sets",
}


def read(
    file: File | object,
    *,
    target: Number | None = None,
    format: str | None = None,
    radius: Number | None = None,
    nodes: File | Sequence[File] | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    budget: Number | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
    strict: bool = False,
    at_least: Number | None = None,
    digits: int | str | None = None,
    prize_collecting: bool = False,
    graph: str | None = None,
    pairs: File | None = None,
    **switches: bool | None,
) -> Instance:
    """Read an instance. The arguments are those of the command line; "-" is standard input.

    In place of a file, it takes a PuLP, Pyomo, gurobipy or highspy model.
    The switches are `header`, `row_ids`, `sets_in_rows`, `symmetric`, `split`, `na` and `colon`.
    """
    options = options_from(
        radius, nodes, columns, encoding, decimal, at_least, digits, prize_collecting, graph, pairs,
        **switches,
    )  # fmt: skip
    with strictly(strict):
        if isinstance(file, str | PathLike):
            instance = read_file(file, format, options, target)
        else:
            instance = _from_object(file, format, options)
    return with_overrides(instance, target, budget, include, exclude)


def options_from(
    radius: Number | None,
    nodes: File | Sequence[File] | None,
    columns: Mapping[str, str] | None,
    encoding: str | None,
    decimal: str | None,
    at_least: Number | None = None,
    digits: int | str | None = None,
    prize_collecting: bool = False,
    graph: str | None = None,
    pairs: File | None = None,
    **switches: bool | None,
) -> Options:
    """Validate the reading options of `read` or of the command line, and gather them."""
    for name, value in switches.items():
        if name not in SWITCHES:
            raise TypeError(f"read() got an unexpected keyword argument {name!r}")
        if not isinstance(value, bool | None):
            raise InputError(f"{name}: expected True or False, got {quoted(value)}")
    if decimal not in (None, ".", ","):
        raise InputError(f"--decimal: expected '.' or ',', got {quoted(decimal)}")
    if graph not in (None, *GRAPH_PROBLEMS):
        raise InputError(f"--graph: expected {' or '.join(GRAPH_PROBLEMS)}, got {quoted(graph)}")
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns: expected a mapping from role to header, got {quoted(columns)}")
    with located("--radius"):
        reach = None if radius is None else to_amount(radius)
    with located("--at-least"):
        least = None if at_least is None else to_rational(at_least)
    with located("--digits"):
        precision = None if digits is None else to_digits(digits)
    if reach is not None and least is not None:
        raise InputError("give --radius for distances or --at-least for scores, not both")
    mapping = {role: str(title) for role, title in (columns or {}).items()}
    tables = [] if nodes is None else nodes if isinstance(nodes, list | tuple) else [nodes]
    return Options(
        reach,
        list(dict.fromkeys(map(_as_file, tables))) or None,
        mapping,
        encoding,
        decimal,
        at_least=least,
        digits=precision,
        prize_collecting=prize_collecting,
        graph=graph,
        pairs=None if pairs is None else _as_file(pairs),
        summary=ReadSummary(),
        **switches,
    )


def _as_file(file: object) -> File:
    if not isinstance(file, str | PathLike):
        raise InputError("a file is given by its name or its Path")
    return file


def read_file(file: File, format: str | None, options: Options, target: Number | None) -> Instance:
    """Read a file or a folder with its own target, and record how in `options.summary`.

    `target` is not applied. It is only validated, and gets a remark if it looks like a share.
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"--format: expected one of {', '.join(FORMATS)}, got {quoted(format)}")
    with located("--target"):
        amount = to_target(0 if target in (None, REACHABLE) else target, 0)
    with located(name_of(_as_file(file))):
        is_folder = file != "-" and os.path.isdir(file)
        instance = (_from_folder if is_folder else _from_file)(file, format, options)
    if 0 < amount < 1 <= min(filter(None, instance.profits), default=1):
        remark(f"the target {target} is an amount of profit; a share is written with %")
    return instance


def _from_object(model: object, format: str | None, options: Options) -> Instance:
    from .model_files import instance_in
    from .objects.reading import is_model, snapshot_of

    if not is_model(model):
        raise InputError(
            "a file is given by its name or its Path, and a model as an object of PuLP, Pyomo, "
            "gurobipy or highspy"
        )
    if format is not None:
        raise InputError("--format does not apply to a model object")
    options.refuse("a model object", *(name for name in vars(options) if name != "summary"))
    return instance_in(snapshot_of(model).parsed_model(), options.summary)


def _from_folder(folder: File, format: str | None, options: Options) -> Instance:
    from .folder import read_folder

    if format is not None:
        raise InputError("--format does not apply to a folder")
    return with_overrides(read_folder(folder, options), "100%")


def _from_file(file: File, format: str | None, options: Options) -> Instance:
    text = read_text(file, options.encoding)
    format = format or BY_SUFFIX.get(suffix_of(file))
    try:
        return _parse_or_ask(text, format, options)
    except AmbiguousInput as ambiguity:
        from .tables.questions import with_later_questions

        raise with_later_questions(ambiguity, _parse_or_ask, text, format, options) from None


def _parse_or_ask(text: str, format: str | None, options: Options) -> Instance:
    """Parse the text. If it is refused and may be a table of edges, ask what to cover in it."""
    try:
        return parse(text, format, options)
    except InputError as error:
        others = [getattr(options, name) for name in SWITCHES if name not in ("header", "na")]
        told = options.radius, options.at_least, options.graph, options.pairs, *others
        if format not in (None, "csv") or options.columns or told != (None,) * len(told):
            raise
        raise as_a_graph(text, error, options) from None


def parse(text: str, format: str | None, options: Options) -> Instance:
    """Parse a file's text, detecting its format if none is given.

    The target is the file's own, or else 100%.
    """
    if not text.strip():
        raise InputError("the file is empty")
    if (instance := _from_graph(text, format, options)) is not None:
        options.require_mapped_headers()
        return with_overrides(instance, "100%")
    options.refuse("this format", "graph", "pairs")
    format, summary = format or detect(text, options), options.summary
    if options.prize_collecting and format not in (None, "plain", "json"):
        raise InputError("--prize-collecting applies only to the plain format")
    summary.format = format or ""
    if format not in MODEL_FORMATS:
        options.refuse("a file that is no LP or MPS model", "digits")
    if format in (*TABLE_FORMATS, "newick", "matrix-market", *SET_LIST_FORMATS):
        instance = _from_table_or_list(text, format, options)
        options.require_mapped_headers()
        return with_overrides(instance, "100%")
    options.refuse("this format", "radius", "at_least", "nodes", "columns", "decimal", *SWITCHES)
    if format in MODEL_FORMATS:
        from .model_files import instance_in
        from .models.reading import parse_model

        return instance_in(parse_model(text, format, options.digits), summary)
    return _from_json_or_benchmark(text, format, options)


def _from_graph(text: str, stated: str | None, options: Options) -> Instance | None:
    """Read the text as a graph, or with --pairs as a tree. Return None if it is not one."""
    format = graph_format(text, stated, options)
    if not (stated or options.graph or options.pairs or options.columns):
        ask_if_graph_or_benchmark(text, format)
    if format is None:
        return None
    options.refuse("a graph", "digits", "prize_collecting")
    options.summary.format = format
    if options.pairs is not None:
        from .graphs.multicut import read_multicut

        return read_multicut(text, format, options.pairs, options)
    return read_graph(text, format, options)


def _from_table_or_list(text: str, format: str | None, options: Options) -> Instance:
    """Read a table, a list of sets, a Matrix Market file or a Newick tree.

    The imports are here because they take longer than solving a small instance.
    """
    from .matrix_market import parse_matrix_market
    from .tables.named_sets import read_sets
    from .tables.newick import parse_newick
    from .tables.reading import read_table

    if format in SET_LIST_FORMATS:
        return read_sets(text, format, options)
    if format == "matrix-market":
        return parse_matrix_market(text, options)
    if format == "newick":
        options.refuse("a Newick tree", "at_least", *SWITCHES)
        return parse_newick(text, options)
    return read_table(text, format, options)


def _from_json_or_benchmark(text: str, format: str | None, options: Options) -> Instance:
    summary = options.summary
    if format in ("json", "pace"):
        instance = parse_instance(text) if format == "json" else parse_pace(text)
        if options.prize_collecting and not has_multiplier(instance):
            raise InputError('--prize-collecting: in JSON, give "problem" and "lambda" instead')
    elif options.prize_collecting:
        summary.format, instance = "plain", parse_prize_collecting(text)
    else:
        summary.format, instance = parse_numbered(text, format)
    if summary.format not in ("json", "plain"):
        summary.layout = _BENCHMARKS.get(summary.format, "a list of elements for each set")
    for role, amounts in ("cost", instance.costs), ("profit", instance.profits):
        if any(amount != 1 for amount in amounts):
            summary.sources[role] = "the file"
    return instance
