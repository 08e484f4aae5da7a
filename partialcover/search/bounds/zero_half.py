"""Finding {0, ½}-cuts (Caprara and Fischetti, 1996) that an LP solution violates.

Such a cut is half of a sum of rows whose right side is odd, rounded up. Rounding adds ½ to the
right side. It adds half the value of each variable with an odd coefficient to the left side, which
also has half of the rows' slack. So the cut is violated if those values and slacks, its *weight*,
add up to less than 1. Gaussian elimination mod 2, heaviest first, leaves sums of small weight.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import nlargest
from math import sqrt
from random import Random
from typing import NamedTuple

from partialcover.basics.control import Control

from .. import tuning


class ParityRow(NamedTuple):
    """An inequality mod 2. Only the variables that are not 0 in the LP's solution count."""

    odd_variables: Sequence[int]
    odd_right: bool
    slack: float
    size: int


class _Place(NamedTuple):
    """What one bit of a vector stands for: a variable, or a row that is in the sum."""

    weight: float
    number: int
    is_row: bool


def deepest_sums(
    rows: Sequence[ParityRow], values: Sequence[float], count: int, random: Random, control: Control
) -> list[tuple[int, ...]]:
    """Up to `count` lists of rows whose cuts are violated, the most for their size first."""
    depth: dict[tuple[int, ...], float] = {}
    for block in _blocks(rows, random):
        if not control.seconds_left:
            break
        depth |= _depths(rows, block, values, count, random)
    return nlargest(count, depth, key=depth.__getitem__)


def _blocks(rows: Sequence[ParityRow], random: Random) -> Iterator[list[int]]:
    """The rows that have little slack, in groups of neighbours, since elimination is quadratic."""
    usable = [k for k, row in enumerate(rows) if row.slack < tuning.HEAVIEST]
    rows_of = defaultdict[int, list[int]](list)
    for k in usable:
        for variable in rows[k].odd_variables:
            rows_of[variable].append(k)
    reached: dict[int, None] = {}
    for start in random.sample(usable, len(usable)):
        for k in (queue := [start]):
            if k not in reached:
                reached[k] = None
                for variable in rows[k].odd_variables:
                    queue += rows_of.pop(variable, ())
    order, size = list(reached), tuning.BLOCK_ROWS
    return (order[start : start + size] for start in range(0, len(order), size))


def _depths(
    rows: Sequence[ParityRow], block: list[int], values: Sequence[float], count: int, random: Random
) -> dict[tuple[int, ...], float]:
    """The violated sums of one block's rows, each with its violation over its length."""
    slacks = [_Place(rows[k].slack, k, True) for k in block]
    variables = sorted({v for k in block for v in rows[k].odd_variables})
    tight = [place for place in slacks if place.weight < tuning.NEGLIGIBLE]
    weighty = [place for place in slacks if place.weight >= tuning.NEGLIGIBLE]
    weighty += (_Place(values[v], v, False) for v in variables)
    depth: dict[tuple[int, ...], float] = {}
    for attempt in range(tuning.ELIMINATIONS):
        # What comes last is eliminated first. Chance makes each attempt find other sums.
        noise = tuning.NOISE if attempt else tuning.NEGLIGIBLE
        tight.sort(key=lambda place: rows[place.number].size * random.uniform(1, 6))
        weighty.sort(key=lambda place: place.weight * random.uniform(1, 1 + noise))
        places = tight + weighty
        violated = _violated(rows, places, len(tight))
        for vector in nlargest(
            2 * count, violated, key=lambda v: violated[v] / sqrt(v.bit_count())
        ):
            members = sorted(places[bit].number for bit in _bits(vector) if places[bit].is_row)
            depth[tuple(members)] = violated[vector] / sqrt(sum(rows[k].size for k in members))
    return depth


def _violated(rows: Sequence[ParityRow], places: list[_Place], weightless: int) -> dict[int, float]:
    """The violated sums, as bit vectors over the places, each with 1 less its weight."""
    bit_of = {place.number: 2 << bit for bit, place in enumerate(places) if not place.is_row}
    vectors = [  # The lowest bit is the right side.
        sum(map(bit_of.__getitem__, rows[k].odd_variables)) | 2 << bit | rows[k].odd_right
        for bit, (_, k, is_row) in enumerate(places)
        if is_row
    ]
    weights, violated = [place.weight for place in places[weightless:]], {}
    for vector in _eliminated(vectors):
        if vector & 1:
            weight = 0.0
            for bit in _bits(vector >> weightless + 1):
                if (weight := weight + weights[bit]) >= tuning.HEAVIEST:
                    break
            else:
                violated[vector >> 1] = 1 - weight
    return violated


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
