"""The relaxation of one case of branch and bound, and the interface of methods that solve it."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import ceil
from typing import Any, NamedTuple, Protocol

from partialcover_checks import Dual
from partialcover_reference.instance import Cover, Instance


class Relaxation(NamedTuple):
    """The LP of one case: an exact dual with its bound, and some hints that need not be exact.

    `fractional` has the LP's value of each set that is worth branching on. The `covers` may fall
    short of the target, and are completed before use.
    """

    dual: Dual[int]
    bound: Fraction
    fractional: Mapping[int, float]
    covers: Sequence[Cover]
    estimate: float = 0.0
    """The LP's value, in the relaxer's own units."""
    basis: Any = None
    """Where the relaxer may start from in the halves of this case."""

    def or_else(self, wider: "Relaxation") -> "Relaxation":
        """This, but with the dual of a wider case if that is stronger. It holds here too."""
        is_weaker = self.bound < wider.bound
        return self._replace(dual=wider.dual, bound=wider.bound) if is_weaker else self


class Relaxer(Protocol):
    """A method that bounds the cases of a tree, and chooses how to split them."""

    def relax(self, taken: Cover, dropped: Cover, known: Fraction, enough: Fraction) -> Relaxation:
        """Solve a case whose taken sets miss the target, and whose free ones can reach it.

        A bound of `known` is proved already, and one of `enough` closes the case.
        """

    def choose(self, taken: Cover, dropped: Cover, case: Relaxation, enough: Fraction) -> int:
        """The fractional set to split this case on. Its two halves are relaxed next."""


def out_of_reach(instance: Instance, dropped: Cover) -> set[int]:
    """The elements that no set covers once these are dropped."""
    lost = {i for i in instance.covered(dropped) if dropped.issuperset(instance.rows[i])}
    return lost.union(instance.uncoverable)


def spare_profit(instance: Instance, lost: Iterable[int]) -> Fraction:
    """How much more profit may go uncovered, once these elements are lost."""
    return instance.total_profit - instance.target - instance.scaled_profits.total(lost)


def can_reach(instance: Instance, dropped: Cover) -> bool:
    """Whether the target can still be reached without these sets."""
    return spare_profit(instance, out_of_reach(instance, dropped)) >= 0


def round_up(bound: Fraction, grid: Fraction) -> Fraction:
    """The least multiple of the grid that is at least the bound. A grid of 0 changes nothing."""
    return ceil(bound / grid) * grid if grid else bound
