"""The one place where a table's layout is decided. With evidence for two readings, it asks."""

from partialcover.basics.numbers import quoted
from partialcover.formats.tables.table import Table

from .columns import MayHaveRole, column_layout, missing_roles
from .kinds import WhichKind, named_kind
from .labels import HasHeader, HasRowIds, with_labels
from .matrix import matrix_layout
from .offers import Offers, offers
from .pairs import IsHeadless
from .strays import IsStrayColumn, IsStrayRow
from .table_layout import KINDS, WITH_SCORES, Layout
from .unknown import ask_if_test_spectrum, unknown_header
from .wide import AreSites, IsMatrix

DECISIONS = (
    IsMatrix, IsHeadless,
    HasHeader, HasRowIds, AreSites, IsStrayColumn, IsStrayRow,  # If it is a matrix.
    WhichKind, MayHaveRole,  # If it is not.
    Offers,  # If its header does not say enough.
)  # fmt: skip
"""All the decisions, in the order in which `layout_of` comes to them."""


def layout_of(table: Table, stated: str | None) -> Layout:
    """Decide the table's layout, or raise `AmbiguousInput`. `stated` is what --format says."""
    ask_if_test_spectrum(table)
    kind = stated or (table.matrix_format if IsMatrix(table).outcome() else named_kind(table))
    if kind and table.has_scores:
        kind = WITH_SCORES.get(kind, kind)
    if kind in ("matrix", "distance-matrix"):
        table = with_labels(table, kind == "distance-matrix", bool(stated))
        if kind == "distance-matrix" and not stated and not AreSites(table).outcome():
            ways = {f"--format {table.matrix_format}": "they are ids"}
            ways |= offers(table, "positions" if {"id", "position"} <= table.roles else None)
            raise table.ask(f"the header {quoted(table.titles)} may name quantities or sites", ways)
        return matrix_layout(table, kind)
    if kind and not missing_roles(table, kind):
        return column_layout(table, kind, KINDS[kind])
    raise unknown_header(table, kind, stated)
