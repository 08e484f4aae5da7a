"""Reading and writing numbers exactly."""

import re
from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Integral, Real
from typing import Literal

from partialcover_checks import InputError, Rational
from partialcover_checks.exact import (
    CERTIFICATE_DIGITS,
    INSTANCE_DIGITS,
    as_integers,
    exact_numbers,
)
from partialcover_checks.exact import plain as plain
from partialcover_checks.terms import percentage

Number = int | Fraction | Decimal | float | str
"""What callers may give for a number. See `to_rational`."""

Digits = int | Literal["all"]
"""The value of --digits: how many significant digits of a model's numbers are kept."""

_TARGET_DIGITS = CERTIFICATE_DIGITS // 2  # Room for any percentage of any total, written out.
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?)0*(\d+))?", re.ASCII)
_FRACTION = re.compile(r"([+-]?\d+) */ *(\d+)", re.ASCII)


def quoted(text: object) -> str:
    """Quote something from the user's input, shortened and escaped to fit in a message."""
    shown = repr(text)
    return shown if len(shown) <= 80 else f"{shown[:60]}…{shown[-10:]}"


@lru_cache(maxsize=1 << 14)
def parse_rational(text: str, digits: int = INSTANCE_DIGITS) -> Rational:
    """Parse an integer, a decimal or a fraction. Its size is checked before anything is computed.

    >>> parse_rational("0.10"), parse_rational("2/3"), parse_rational("1e3")
    (Fraction(1, 10), Fraction(2, 3), 1000)
    """
    text = text.strip().replace("−", "-")
    if not text:
        raise InputError("a number is missing")
    too_long = InputError(f"{quoted(text)} has more than {digits} digits, written out")
    if len(text) > 2 * digits + 10:
        raise too_long
    if match := _FRACTION.fullmatch(text):
        if max(map(len, match.groups())) > digits:
            raise too_long
        if int(match[2]) == 0:
            raise InputError(f"{quoted(text)} divides by zero")
        return simplest(Fraction(int(match[1]), int(match[2])))
    if not (match := _DECIMAL.fullmatch(text)):
        raise InputError(f"{quoted(text)} is not a number")
    sign, whole, decimals, exponent_sign, exponent = match.groups("")
    if len(exponent) > 6:
        raise too_long
    shift = int(exponent_sign + (exponent or "0")) - len(decimals)
    if len(whole + decimals) + max(shift, 0) > digits or -shift >= digits:
        raise too_long
    mantissa = int(sign + whole + decimals)
    return mantissa * int(10**shift) if shift >= 0 else simplest(Fraction(mantissa, 10**-shift))


def simplest(value: Rational) -> Rational:
    """The value as an int if it is whole, since arithmetic on ints is much faster."""
    return value.numerator if value.denominator == 1 else value


def to_rational(value: object, digits: int = INSTANCE_DIGITS) -> Rational:
    """Convert a number exactly. A float is the decimal that Python prints, so 0.1 is 1/10."""
    if type(value) is str:
        return parse_rational(value, digits)
    if type(value) is int or type(value) is Fraction:
        if value.numerator.bit_length() > 3 * digits and abs(value.numerator) >= 10**digits:
            raise InputError(f"a number has more than {digits} digits")
        return value
    if isinstance(value, bool) or not isinstance(value, str | Decimal | Real):
        raise InputError(f"expected a number, got {quoted(value)}")
    return int(value) if isinstance(value, Integral) else parse_rational(str(value), digits)


def to_amount(value: object, digits: int = INSTANCE_DIGITS) -> Rational:
    """Convert a number that must not be negative, such as a cost, a profit or a radius."""
    amount = to_rational(value, digits)
    if amount < 0:
        raise InputError(f"{plain(amount)} is negative")
    return amount


def to_digits(value: object) -> Digits:
    if isinstance(value, str) and value == "all":
        return "all"
    if not isinstance(value, str | Integral) or not re.fullmatch(r"[1-9][0-9]{0,8}", str(value)):
        raise InputError(f"expected a number of digits from 1, or 'all', got {quoted(value)}")
    return int(value)


def exact_sum(values: Sequence[Rational]) -> Fraction:
    """Add up rationals over one denominator, which on Fractions is much faster than `sum`."""
    whole, unit = as_integers(exact_numbers(values, "numbers", INSTANCE_DIGITS))
    return Fraction(sum(whole), unit)


def to_target(target: object, total_profit: Rational) -> Rational:
    """Convert a target, which is an amount or a percentage of the total profit such as "90%"."""
    if isinstance(target, str) and target.rstrip().endswith("%"):
        return simplest(percentage(to_amount(target.rstrip()[:-1]), total_profit))
    return to_amount(target, _TARGET_DIGITS)


def approximate(value: Rational, digits: int = 6) -> str:
    """Round a number for display. It goes through Decimal because a float could overflow.

    >>> approximate(Fraction(200, 3), 3), approximate(Fraction("83506099.30000001"))
    ('66.7', '83506099.3')
    """
    rough = f"{Decimal(value.numerator) / Decimal(value.denominator):.{digits}g}"
    return plain(round(Fraction(value), 2)) if "e+" in rough and abs(int(value)) < 10**20 else rough


def readable(value: Rational) -> str:
    """Format a number exactly if that is short, and approximately if it is long or a fraction.

    >>> readable(Fraction(5, 2)), readable(Fraction(2, 3)), readable(Fraction(10**9, 10**9 + 7))
    ('2.5', '2/3 ≈ 0.6666667', '≈ 1.000000')
    """
    exact, rough = plain(value), f"≈ {approximate(value, 7)}"
    if "/" in exact:
        return f"{exact} {rough}" if len(exact) <= 9 else rough
    return exact if len(exact) <= (14 if "." in exact else 20) else rough


def is_near(one: Rational, other: Rational) -> bool:
    """Whether two numbers differ, but by so little that floating point may take them for equal."""
    is_whole = one.denominator == other.denominator == 1
    gap = abs(Fraction(one - other)) * 10**8
    return not is_whole and gap > 0 and (gap < 1 or gap < abs(Fraction(one)))


def told_apart(one: Rational, other: Rational) -> tuple[str, str]:
    """Format two numbers as `readable` does, but with enough digits to show where they differ.

    >>> told_apart(Fraction("0.30000000000000004"), Fraction("0.3"))
    ('0.30000000000000004', '0.3')
    >>> told_apart(Fraction(1, 3), Fraction("0.3333333333"))
    ('≈ 0.333333333333', '0.3333333333')
    """
    if not is_near(one, other):
        return readable(one), readable(other)

    def rounded(value: Rational, digits: int) -> Decimal:
        return Context(prec=digits).divide(value.numerator, value.denominator)

    def shown(value: Rational) -> str:
        size = rounded(max(value, -value) or 1, 2).adjusted()
        gap = rounded(abs(Fraction(one - other)), 2).adjusted()
        rough = rounded(value, max(size - gap + 2, 2))
        return plain(value) if "/" not in plain(value) else f"≈ {rough}"

    return shown(one), shown(other)
