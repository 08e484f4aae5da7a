"""The one tolerance: how far a value in a solver's solution file may be from the one it means.

It is for such files alone. Every point that a bound is compared with is exact.
"""

from fractions import Fraction
from typing import NamedTuple

from .exact import Rational
from .model import Model, Terms, Variable

TOLERANCE = Fraction(1, 10**5)
"""The loosest default of the solvers."""


class StatedValue(NamedTuple):
    """A value that was written. In a row it may count as anything from `low` to `high`.

    It may be outside its own bounds by `doubt`.
    """

    value: Rational
    low: Rational
    high: Rational
    doubt: Rational = 0


def exactly(model: Model, point: Terms) -> dict[str, StatedValue]:
    """The point, with no tolerance. A variable that is not listed is 0."""
    return {name: StatedValue(*[point.get(name, 0)] * 3) for name in model.variables}


def as_meant(model: Model, values: Terms) -> dict[str, StatedValue]:
    """A solver's values, each with its tolerance. A variable that is not listed is 0."""
    return {name: _reading(values.get(name, 0), some) for name, some in model.variables.items()}


def whole_if_near(value: Rational) -> Rational:
    whole = round(value)
    return whole if -TOLERANCE <= whole - value <= TOLERANCE else value


def doubt_of(value: Rational) -> Rational:
    """The tolerance of a value. Above 1 it is relative, as GLPK prints only six digits."""
    return TOLERANCE * max(1, value, -value)


def margin(terms: Terms, readings: dict[str, StatedValue]) -> Rational:
    """How far a sum may be off. A whole value is taken to be what was meant."""
    inexact = (name for name in terms if readings[name].value.denominator > 1)
    return sum(max(terms[name], -terms[name]) * readings[name].doubt for name in inexact)


def _reading(written: Rational, variable: Variable) -> StatedValue:
    """An integer, or a 0, is exact in every row. Only a value as written may pass a bound."""
    value = whole_if_near(written)
    if variable.is_integer or not written:
        return StatedValue(value, value, value, 0 if variable.is_integer else TOLERANCE)
    doubt = doubt_of(value)
    low = value - doubt if variable.lower is None else max(value - doubt, variable.lower)
    high = value + doubt if variable.upper is None else min(value + doubt, variable.upper)
    meant = value, written, low, high
    return StatedValue(value, min(meant), max(meant), doubt)
