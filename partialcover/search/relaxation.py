"""What the branch search needs from a lower-bounding method."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple, Protocol

from partialcover_checks import Dual
from partialcover_reference.instance import Cover


class Relaxation(NamedTuple):
    """The LP of one case: an exact dual with its bound, and hints that need not be exact.

    `fractional` has x_j for the sets that are worth branching on. `covers` may be short of the
    target; they are completed before use.
    """

    dual: Dual[int]
    bound: Fraction
    fractional: Mapping[int, float]
    covers: Sequence[Cover]


class Relaxer(Protocol):
    def relax(self, taken: Cover, dropped: Cover, enough: Fraction) -> Relaxation:
        """For a case whose taken sets miss the target, but whose free ones can reach it.

        A bound of `enough` closes the case, so a better one is of no use.
        """


def round_up(bound: Fraction, grid: Fraction) -> Fraction:
    return ceil(bound / grid) * grid
