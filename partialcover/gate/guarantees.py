"""The ratios that the classic algorithms are proved to reach. They depend on the instance."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate
from math import ceil, gcd
from typing import NamedTuple

from partialcover.basics.text import counted
from partialcover.problems.positions import to_reference
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.exact import as_integers

from .short_numbers import short

_SUMMED_TERMS = 10_000


class Ratio(NamedTuple):
    """The factor by which an answer may be worse than the optimum, and where that comes from."""

    value: Rational
    origin: str = ""


class Guarantee(NamedTuple):
    """A named ratio, such as `harmonic`, whose value depends on the instance.

    `promise` says it in words. `estimate` gives it quickly as a float, for the hunt.
    """

    promise: str
    is_for_budgets: bool
    ratio_for: Callable[[Instance], Ratio]
    estimate: Callable[[Instance], float] | None = None

    def rough_ratio_for(self, instance: Instance) -> float:
        return self.estimate(instance) if self.estimate else float(self.ratio_for(instance).value)


def _harmonic(instance: Instance) -> Ratio:
    terms = _largest_set(instance)
    return Ratio(harmonic_number(terms), f"which is H({short(terms)})")


def _rough_harmonic(instance: Instance) -> float:
    """H(d) as a float, since an exact sum of thousands of terms takes milliseconds."""
    terms = _largest_set(instance)
    if terms <= _SUMMED_TERMS:
        return _rough_sums()[terms - 1]
    return _rough_sums()[-1] + float(_past_the_sum(terms))


@cache
def _rough_sums() -> list[float]:
    return list(accumulate(1 / k for k in range(1, _SUMMED_TERMS + 1)))


def _largest_set(instance: Instance) -> int:
    """The d of greedy's H(d): the most profit of one set, in units that divide all the numbers."""
    (*profits, target), _ = as_integers([*instance.profits, instance.target])
    most = max((sum(map(profits.__getitem__, members)) for members in instance.covers), default=0)
    return max(most // (gcd(*profits, target) or 1), 1)


def _frequency(instance: Instance) -> Ratio:
    """The most sets that cover one element, but at least 2 short of a full cover.

    With disjoint sets a partial cover is a knapsack, where local ratio reaches only 2.
    """
    numbered = to_reference(instance)
    most = max(map(len, numbered.rows), default=0)
    if most < 2 and numbered.target < numbered.reachable_profit:
        return Ratio(2, "as for any partial cover by disjoint sets")
    return Ratio(max(most, 1), "the most sets that cover one element")


def _maximum_coverage(instance: Instance) -> Ratio:
    """Greedy's ratio for k sets of unit cost, each of which gains 1/k of what is left to gain."""
    if set(instance.costs) - {1}:
        raise InputError("the ratio 'greedy' is proved only where every set costs 1")
    free = len(instance.sets) - len(instance.include) - len(instance.exclude)
    k = max(min((instance.budget or 0) // 1 - len(instance.include), free), 1)
    share = 1 - (1 - Fraction(1, k)) ** k
    return Ratio(1 / share, f"greedy's guarantee for {counted(k, 'set')}")


GUARANTEES = {
    "harmonic": Guarantee(
        "within H(the largest set) of the optimum", False, _harmonic, _rough_harmonic
    ),
    "frequency": Guarantee("within the largest frequency of the optimum", False, _frequency),
    "greedy": Guarantee("at least 1 - (1 - 1/k)^k of the optimum", True, _maximum_coverage),
}


@lru_cache(maxsize=1024)
def harmonic_number(terms: int) -> Fraction:
    """1 + 1/2 + … + 1/terms. Past 10,000 terms, a number that is less than 10^-4 above that.

    >>> harmonic_number(3)
    Fraction(11, 6)
    """
    if terms <= _SUMMED_TERMS:
        return _reciprocals(1, terms + 1)
    return harmonic_number(_SUMMED_TERMS) + _past_the_sum(terms)


def _past_the_sum(terms: int) -> Fraction:
    rest = (Decimal(terms) / _SUMMED_TERMS).ln()  # The integral of 1/x, which exceeds the sum.
    return Fraction(ceil(rest * 10**6) + 1, 10**6)


def _reciprocals(start: int, stop: int) -> Fraction:
    if stop - start == 1:
        return Fraction(1, start)
    middle = (start + stop) // 2
    return _reciprocals(start, middle) + _reciprocals(middle, stop)
