"""Greedy standard form as inclusions between bit-vectors.

There is no [[1, 1], [1, 0]] exactly if, wherever two rows are neighbours in a column, the lower row
contains all of the upper row from that column on. A vector as wide as the matrix would be too slow,
so a few rows at a time are written over just the columns that they use.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import repeat

from .certificate import Listing
from .instance import Instance
from .smtlib import Term

_WINDOW = 24


def inclusions(instance: Instance, order: Listing[int]) -> Iterator[Term]:
    """Formulas that all hold exactly if this permutation is in greedy standard form."""
    by_element: list[list[int]] = [[] for _ in instance.elements]
    for column, j in enumerate(order.sets):
        for i in instance.covers[j]:
            by_element[i].append(column)
    rows = [by_element[i] for i in order.elements]

    @cache
    def as_set(row: int) -> set[int]:
        return set(rows[row])

    row_below = [-1] * len(order.sets)
    for window, upper_rows in _windows(rows):
        bit = {column: 1 << k for k, column in enumerate(sorted(window))}
        digits = len(bit) // 4 + 1
        vectors: dict[int, int] = {}
        for upper in upper_rows:
            vectors[upper] = sum(map(bit.__getitem__, rows[upper]))
            # For each neighbour below, the first column that makes it one implies the others.
            first_shared = {}
            for column in reversed(rows[upper]):
                first_shared[row_below[column]] = column
                row_below[column] = upper
            first_shared.pop(-1, None)
            for lower, column in first_shared.items():
                if lower not in vectors:
                    ones = (
                        rows[lower] if len(rows[lower]) < 4 * len(bit) else as_set(lower) & window
                    )
                    vectors[lower] = sum(map(bit.get, ones, repeat(0)))
                whole = f"#x{vectors[lower]:0{digits}x}"
                yield f"(= {whole} (bvor {whole} #x{vectors[upper] & -bit[column]:0{digits}x}))"


def _windows(rows: Sequence[Sequence[int]]) -> Iterator[tuple[set[int], range]]:
    """From the last row up: runs of rows that together use few columns, and those columns."""
    window: set[int] = set()
    start = len(rows) - 1
    for row in range(start, -1, -1):
        window.update(rows[row])
        if len(window) >= _WINDOW or row == 0:
            yield window, range(start, row - 1, -1)
            window, start = set(), row - 1
