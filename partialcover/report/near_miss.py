"""Pointing out a verdict that turns on a difference small enough to be a rounding error."""

import re
from fractions import Fraction
from itertools import combinations

from partialcover.basics.numbers import approximate, exact_sum, is_near, told_apart
from partialcover_checks import Instance, Rational, Rejected, Verdict, Verified
from partialcover_checks.terms import reachable_profit

_NUMBER = re.compile(r"(?<!\S)-?\d{1,999}(?:\.\d{1,999}|/[1-9]\d{0,999})?(?![^\s,;)])")


def near_miss(verdict: Verdict, instance: Instance) -> str | None:
    """A sentence on two nearly equal numbers that decided the verdict, or None."""
    for one, other in combinations(_compared(verdict), 2):
        if is_near(one, other):
            gap = approximate(abs(Fraction(one - other)), 2)
            fact = f"{' and '.join(told_apart(one, other))} differ by only {gap}"
            if instance.source is not None:
                return f"{fact}; --digits N rounds the model's numbers to N digits"
            return fact
    return None


def _compared(verdict: Verdict) -> list[Rational]:
    """The numbers that a failure compared. A rejection's reason states both sides exactly."""
    if isinstance(verdict, Rejected):
        return list(map(Fraction, _NUMBER.findall(verdict.reason)[:10]))
    if (
        not isinstance(verdict, Verified)
        or verdict.status != "infeasible"
        or not verdict.instance.has_cover
    ):
        return []
    if (instance := verdict.instance).budget is None:
        return [instance.target, reachable_profit(instance)]
    return [instance.budget, exact_sum([instance.costs[j] for j in instance.taken])]
