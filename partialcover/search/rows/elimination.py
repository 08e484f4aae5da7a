"""Solving sparse linear equations in rationals, near a solution that floats have found."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction
from heapq import heapify, heappop, heappush

from partialcover.basics.control import Control
from partialcover.basics.numbers import simplest
from partialcover_checks import Rational

from . import tuning

Equation = tuple[Mapping[int, Rational], Rational]


def solved(
    equations: Iterable[Equation], guess: Mapping[int, Rational], control: Control
) -> dict[int, Rational] | None:
    """Gaussian elimination, with the shortest equation first. None if the time runs out.

    An equation that contradicts earlier ones is passed over, and an unknown that is left free keeps
    its guess.
    """
    rows, sides = [], []
    uses = defaultdict[int, set[int]](set)
    for k, (terms, side) in enumerate(equations):
        rows.append(dict(terms))
        sides.append(side)
        for unknown in terms:
            uses[unknown].add(k)
    heapify(pending := [(len(row), k) for k, row in enumerate(rows)])
    pivots: dict[int, int] = {}
    while pending:
        length, k = heappop(pending)
        if k in pivots or length != len(row := rows[k]) or not row:
            continue
        if length > 1 and not control.seconds_with_grace:
            return None
        pivots[k] = pivot = min(row, key=lambda unknown: len(uses[unknown]))
        for unknown in row:
            uses[unknown].discard(k)
        for other in list(uses[pivot]):
            changed, times = rows[other], simplest(Fraction(rows[other][pivot], row[pivot]))
            sides[other] -= times * sides[k]
            for unknown, coefficient in row.items():
                if left := changed.get(unknown, 0) - times * coefficient:
                    changed[unknown] = left
                    uses[unknown].add(other)
                else:
                    del changed[unknown]
                    uses[unknown].discard(other)
            heappush(pending, (len(changed), other))
    values = dict(guess)
    for k, pivot in reversed(pivots.items()):
        rest = sum(a * values[unknown] for unknown, a in rows[k].items() if unknown != pivot)
        values[pivot] = simplest(Fraction(sides[k] - rest, rows[k][pivot]))
    return values


def simple(value: float) -> Rational:
    """The fraction that a float most likely stands for."""
    near = Fraction(value).limit_denominator(tuning.SIMPLE_DENOMINATOR)
    is_near = abs(near - Fraction(value)) <= tuning.ROUNDING_ERROR * abs(value)
    return simplest(near if is_near else Fraction(value))
