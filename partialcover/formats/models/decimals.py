"""Reading a model file's decimal numbers as exact rationals."""

import re
from decimal import Context, Decimal
from fractions import Fraction
from math import inf

from partialcover.basics.numbers import Digits, parse_rational, quoted, simplest
from partialcover_checks import InputError, Rational

from .parsed_model import Limit

NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
INFINITY = ("inf", "infinity")

_SOLVERS_INFINITY = 10**30
_EXACT_DIGITS = 15


class Decimals:
    """Reads the numbers of one model file, and records which of them it rounded.

    By default, a double that was printed with 17 digits is read as its shortest decimal. With
    `digits`, numbers that are not whole are also rounded to that many digits; with "all", each is
    taken as written. `rounded` maps the text of each changed number to its value.

    >>> Decimals().number("0.10000000000000001"), Decimals(2).number("0.123")
    (Fraction(1, 10), Fraction(3, 25))
    """

    def __init__(self, digits: Digits | None = None) -> None:
        self.digits = digits
        self.rounded: dict[str, Rational] = {}
        self.made_infinite = False
        self._known: dict[str, Rational] = {}

    def number(self, word: str) -> Rational:
        """Read a decimal. A fraction is refused, as a solver would read only the 1 of 1/2."""
        if (value := self._known.get(word)) is None:
            if not re.fullmatch(rf"[+-]?{NUMBER}", word):
                raise InputError(f"expected a number, got {quoted(word)}")
            value = written = parse_rational(word)
            if written.denominator > 1 and (value := self._round(Decimal(word))) != written:
                self.rounded[word] = value
            self._known[word] = value
        return value

    def limit(self, word: str) -> Limit:
        """Read a variable's bound or a row's side, which may be infinite."""
        if word.lower().lstrip("+-") in INFINITY:
            return -inf if word.startswith("-") else inf
        return self.as_limit(self.number(word))

    def as_limit(self, value: Rational) -> Limit:
        """Take ±10^30 and beyond as infinite, as solvers do, unless `digits` is "all"."""
        if self.digits == "all" or -_SOLVERS_INFINITY < value < _SOLVERS_INFINITY:
            return value
        self.made_infinite = True
        return inf if value > 0 else -inf

    def width(self, side: Rational, width: Rational) -> Rational:
        """Remove the rounding error from the signed width of a range that starts at `side`.

        The file's writer subtracted two doubles, and in those 0.3 − 0.1 is not 0.2. This finds the
        shortest decimal for the range's other end that gives the same double.

        >>> Decimals().width(Fraction("0.3"), Fraction("-0.19999999999999998"))
        Fraction(-1, 5)
        """
        is_usual = max(side, -side, width, -width) < 10**_EXACT_DIGITS
        if self.digits == "all" or width.denominator == 1 or not is_usual:
            return width
        for places in range(_EXACT_DIGITS):
            end = round(Fraction(side + width), places)
            if float(end) - float(side) == float(width):
                if end - side != width:
                    self.rounded[repr(float(width))] = end - side
                return simplest(end - side)
        return width

    def _round(self, value: Decimal) -> Rational:
        if self.digits != "all":
            if Decimal(f"{float(value):.17g}") == value:
                value = Decimal(repr(float(value)))
            if self.digits is not None and self.digits < len(value.as_tuple().digits):
                value = Context(prec=self.digits).plus(value)
        return simplest(Fraction(value))
