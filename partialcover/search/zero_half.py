"""Finding {0, ½}-cuts (Caprara and Fischetti, 1996) that an LP solution breaks.

Halve a sum of rows whose right side is odd, and round up. The right side gains ½. The left gains
half the value of each variable with an odd coefficient, and had half of the rows' slack to spare.
So the cut is broken if those values and slacks come to less than 1. Elimination mod 2, heaviest
first, leaves sums in which that weight is small.
"""

from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

_HEAVIEST = 0.96
_NOISE = 0.3


class Row(NamedTuple):
    """Of an inequality mod 2: its variables that are not 0 in the LP's solution."""

    odd_variables: Sequence[int]
    odd_right: bool
    slack: float


def broken_sums(
    rows: Sequence[Row], values: Sequence[float], tries: int, random: Random
) -> dict[tuple[int, ...], float]:
    """Lists of rows, each with the amount by which its cut is broken."""
    usable = [k for k, row in enumerate(rows) if row.slack < _HEAVIEST]
    # A row's slack is one more variable, which also records that the row is in a sum.
    weights = [*(rows[k].slack for k in usable), *values]
    found: dict[tuple[int, ...], float] = {}
    for attempt in range(tries):
        noise = _NOISE if attempt else 1e-6
        keys = [(w + 1e-7) * (1 + noise * random.random()) for w in weights]
        order = sorted(range(len(weights)), key=keys.__getitem__)
        place = dict(zip(order, range(1, len(order) + 1), strict=True))
        vectors = [
            sum(1 << place[len(usable) + v] for v in rows[k].odd_variables)
            | 1 << place[own]
            | rows[k].odd_right
            for own, k in enumerate(usable)
        ]
        for vector in _eliminated(vectors):
            if not vector & 1:
                continue
            weight, members = 0.0, []
            for bit in _bits(vector >> 1):
                weight += weights[variable := order[bit]]
                if weight >= _HEAVIEST:
                    break
                if variable < len(usable):
                    members.append(usable[variable])
            else:
                found[tuple(sorted(members))] = (1 - weight) / 2
    return found


def _eliminated(vectors: Sequence[int]) -> list[int]:
    """The reduced echelon form of independent vectors over GF(2), highest bits first."""
    by_pivot: dict[int, int] = {}
    for vector in vectors:
        while (pivot := vector.bit_length()) in by_pivot:
            vector ^= by_pivot[pivot]
        by_pivot[pivot] = vector
    lower = 0
    for pivot in sorted(by_pivot):
        vector = by_pivot[pivot]
        while shared := vector & lower:
            vector ^= by_pivot[shared.bit_length()]
        by_pivot[pivot] = vector
        lower |= 1 << pivot - 1
    return list(by_pivot.values())


def _bits(vector: int) -> Iterator[int]:
    while vector:
        yield (bit := vector.bit_length() - 1)
        vector ^= 1 << bit
