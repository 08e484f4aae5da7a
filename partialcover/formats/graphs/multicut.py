"""Reading a multicut instance from a tree and the table of pairs that --pairs names."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from partialcover.basics.messages import AmbiguousInput, located
from partialcover.basics.numbers import quoted
from partialcover.formats.files.source import name_of, read_text
from partialcover.formats.options import SWITCHES, File, Options
from partialcover.formats.tables.cells import unique_ids_in
from partialcover.formats.tables.layout.columns import named_columns
from partialcover.formats.tables.newick import newick_nodes
from partialcover.formats.tables.table import Table
from partialcover_checks import InputError, Instance
from partialcover_checks.problems import Multicut, Path

from .edge_table import ENDS, edge_layout, ends_in, table_in, with_header_settled
from .graph import distinct


def read_multicut(text: str, format: str, pairs: File, options: Options) -> Instance:
    for_tables = ("header", "na") if format == "edges" else ()
    others = [name for name in SWITCHES if name not in for_tables]
    options.refuse("a multicut", "graph", "radius", "at_least", "nodes", *others)
    if format == "newick":
        edges, has_cost_column = _branches(text, options), False
    else:
        edges = _paths(with_header_settled(table_in(text, options)), "cost", options)
        has_cost_column = "cost" in options.summary.sources
    with located(name_of(pairs)):
        nodes = {node for edge in edges for node in (edge.start, edge.end)}
        table = _pair_table(read_text(pairs, options.encoding), nodes, options)
        if has_cost_column and "cost" in table.roles:  # --columns would change the tree's too.
            raise InputError("a pair has no cost; name that column profit, or remove it")
        demands = _paths(table, "profit", options)
        for row, pair in zip(table.rows, demands, strict=True):
            for node in sorted({pair.start, pair.end} - nodes):
                raise InputError(f"row {row.number}: the tree has no node {quoted(node)}")
    options.summary.layout = f"a tree, whose edges separate the pairs in {name_of(pairs)}"
    return Multicut(edges, demands).instance(0)


def _pair_table(text: str, nodes: Collection[str], options: Options) -> Table:
    """Parse the table of pairs. --header applies to the tree's table, so a doubt is an error."""
    own = replace(options, header=None if "\n" in text.strip() else False)
    try:
        table = with_header_settled(table_in(text, own), nodes)
    except AmbiguousInput as doubt:
        raise InputError(f"{doubt.cause} (begin with the header from,to)") from None
    if table.has_header is False and len(table.used) > 2:
        raise table.ask("the header is missing; it needs from, to, and perhaps profit", {})
    return table


def _paths(table: Table, weight: str, options: Options) -> list[Path]:
    """Read each row as a path with this weight, "cost" or "profit".

    A column of numbers with no role may be that weight, so it is asked about and not skipped.
    """
    options.summary.mapped_roles.update(table.mapped)
    named = named_columns(table, ENDS._replace(optional=["id", weight]))
    spare = table.numeric(but={*named.values(), *table.indexes})
    if spare and weight not in named and named.keys() >= {"from", "to"}:
        ways = {table.option([(weight, spare[0])]): "it is"} | table.ignoring(spare[0])
        raise table.ask(f"is the column {table.name(spare[0])} the {weight}?", ways)
    layout = edge_layout(table, ["id", weight])
    ends, columns = ends_in(layout), layout.columns
    ids = unique_ids_in(table, columns["id"]) if "id" in columns else distinct(map("-".join, ends))
    weights = layout.numbers(weight) if weight in columns else [1] * len(ends)
    if weight in columns:
        options.summary.sources[weight] = f"column {table.name(columns[weight])}"
    return [Path(name, *pair, each) for name, pair, each in zip(ids, ends, weights, strict=True)]


def _branches(text: str, options: Options) -> list[Path]:
    """The branches of a Newick tree, each named after the node below it.

    A branch costs its length, or 1 if none has a length.
    """
    nodes = newick_nodes(text, needs_lengths=False)
    uses = Counter(node.label for node in nodes)
    first_tip, last_tip = dict[int, str](), dict[int, str]()
    for k, node in reversed(list(enumerate(nodes))):  # Children come after their parents.
        if node.is_tip:
            first_tip[k] = last_tip[k] = node.label or ""
        first_tip[node.parent] = first_tip[k]
        last_tip.setdefault(node.parent, last_tip[k])
    labels = {
        k: node.label
        for k, node in enumerate(nodes)
        if node.label and (node.is_tip or uses[node.label] == 1)  # Support values repeat.
    }
    labels |= {k: f"{first_tip[k]}..{last_tip[k]}" for k in range(len(nodes)) if k not in labels}
    name = dict(zip(labels, distinct(labels.values()), strict=True))
    lacking = [name[k] for k, node in enumerate(nodes) if k and node.length is None]
    if 0 < len(lacking) < len(nodes) - 1:
        raise InputError(f"the branch to {quoted(lacking[0])} has no length, though others do")
    if not lacking:
        options.summary.sources["cost"] = "the lengths of the branches"
    return [
        Path(name[k], name[node.parent], name[k], 1 if node.length is None else node.length)
        for k, node in enumerate(nodes)
        if k
    ]
