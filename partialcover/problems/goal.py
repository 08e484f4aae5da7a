"""What the search is asked to prove, and what it hands back."""

from dataclasses import dataclass
from fractions import Fraction

import partialcover_reference as reference
from partialcover_checks import Certificate, Rational


@dataclass(frozen=True)
class Goal:
    """Prove that a cover is within this ratio of the optimum.

    A value is a cost, or with a budget a profit. The cover is the best that the search finds, or
    else another program's, whose value is `of_value`. `head_start` is the value of the included
    sets, which the search does not see.
    """

    ratio: Rational
    of_value: Rational | None = None
    head_start: Rational = 0

    def lower_bound_for(self, cost: Rational) -> Fraction:
        """The least bound that proves the goal, if the search's cover has this cost."""
        return Fraction(self._whole(cost)) / self.ratio - self.head_start

    def upper_bound_for(self, profit: Rational) -> Fraction:
        """The greatest bound that proves the goal, if the search's cover has this profit."""
        return Fraction(self._whole(profit)) * self.ratio - self.head_start

    def _whole(self, value: Rational) -> Rational:
        return value + self.head_start if self.of_value is None else self.of_value


@dataclass(frozen=True)
class Proposal:
    """A certificate that is still to be checked, with the search's notes.

    `ratio` is the one that was aimed at. The matrix is `rho`-separable in the paper's sense, and
    `trace` records the paper's algorithm, if that was run.
    """

    certificate: Certificate[str]
    ratio: Rational | None = None
    rho: int | None = None
    trace: reference.Trace | None = None
