"""Reading a table: parse its text, decide its layout, and call the reader for that layout."""

from collections.abc import Callable

from partialcover.basics.messages import AmbiguousInput, note
from partialcover.formats.options import Options
from partialcover_checks import InputError, Instance

from .cells import AS_SCORES
from .dialects import bed_table, edge_list_table, is_bed, phylip_table
from .layout.deciding import layout_of
from .layout.table_layout import Layout
from .matrix_tables import from_matrix_table
from .pair_tables import from_pairs
from .parsing import parse_table, require_mapped_titles
from .siting_tables import from_edges, from_intervals, from_positions

_READERS: dict[str, Callable[[Layout], Instance]] = {
    "tree": from_edges,
    "positions": from_positions,
    "intervals": from_intervals,
    "distances": from_pairs,
    "distance-matrix": from_matrix_table,
    "membership": from_pairs,
    "matrix": from_matrix_table,
}


def read_table(text: str, format: str | None, options: Options) -> Instance:
    options.refuse("a table", "colon")
    if options.at_least is None and "score" in options.columns:
        options.refuse("scores", "radius")
        raise AmbiguousInput("which scores cover?", AS_SCORES)
    if options.at_least is not None and "radius" in options.columns:
        raise InputError("a radius does not apply to scores")
    kind = format if format in _READERS else None
    if format == "bed" or (kind in (None, "intervals") and options.header is None and is_bed(text)):
        table, kind = bed_table(text, options), "intervals"
    elif kind in (None, "distance-matrix") and (phylip := phylip_table(text, options)):
        table, kind = phylip, "distance-matrix"
    else:
        table = edge_list_table(text, options) or parse_table(text, options)
    require_mapped_titles(table)
    layout = layout_of(table, kind)
    options.summary.format, options.summary.layout = layout.format, layout.description
    instance = _READERS[layout.kind](layout)
    for assumption in layout.assumed:
        note(assumption.cause, assumption.readings)
    return instance
