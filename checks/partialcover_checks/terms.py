"""Targets that are worked out from the instance."""

from fractions import Fraction

from .certificate import Certificate
from .covers import CoverClaims
from .exact import Rational
from .instance import Instance


def percentage(percent: Rational, total_profit: Rational) -> Fraction:
    return Fraction(percent * total_profit, 100)


def reachable_profit(instance: Instance) -> Fraction:
    """All that the sets that are not excluded can cover."""
    return CoverClaims(instance, Certificate()).reachable
