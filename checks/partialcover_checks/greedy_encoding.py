"""Greedy standard form as inclusions between bit-vectors.

There is no [[1, 1], [1, 0]] exactly if, wherever two columns are neighbours in a row, the right one
contains all of the left one from that row down. A vector as tall as the matrix would be too slow,
so a few columns at a time are written over just the rows that they use.
"""

from array import array
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import repeat

from .certificate import Listing
from .instance import Instance
from .smtlib import Term

_WINDOW = 24
"""Columns are written together until they use this many rows."""

_TALL = 4
"""A column with this many times the window's rows is not read through, but met with the window."""


def inclusions(instance: Instance, order: Listing[int]) -> Iterator[Term]:
    """Formulas that all hold exactly if this permutation is in greedy standard form."""
    row_of = array("q", order.elements)
    for row, i in enumerate(order.elements):
        row_of[i] = row
    columns = [sorted(map(row_of.__getitem__, instance.covers[j])) for j in order.sets]

    @cache
    def as_set(column: int) -> set[int]:
        return set(columns[column])

    next_in_row: list[int | None] = [None] * len(row_of)
    for window, left_columns in _windows(columns):
        bit = {row: 1 << k for k, row in enumerate(sorted(window))}
        digits = len(bit) // 4 + 1
        vectors: dict[int, int] = {}
        for left in left_columns:
            vectors[left] = sum(map(bit.__getitem__, columns[left]))
            # For each neighbour, the first row that makes it one implies the others.
            first_shared = {}
            for row in reversed(columns[left]):
                first_shared[next_in_row[row]] = row
                next_in_row[row] = left
            for right, row in first_shared.items():
                if right is None:
                    continue
                if right not in vectors:
                    is_short = len(columns[right]) < _TALL * len(bit)
                    ones = columns[right] if is_short else as_set(right) & window
                    vectors[right] = sum(map(bit.get, ones, repeat(0)))
                whole, tail = vectors[right], vectors[left] & -bit[row]
                yield f"(= #x{whole:0{digits}x} (bvor #x{whole:0{digits}x} #x{tail:0{digits}x}))"


def _windows(columns: Sequence[Sequence[int]]) -> Iterator[tuple[set[int], list[int]]]:
    """From the last column back: runs of columns that together use few rows, and those rows."""
    window: set[int] = set()
    run: list[int] = []
    for column in reversed(range(len(columns))):
        window.update(columns[column])
        run.append(column)
        if len(window) >= _WINDOW:
            yield window, run
            window, run = set(), []
    yield window, run
