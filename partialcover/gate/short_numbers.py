"""Numbers short enough to read in a fault's message."""

import re
from decimal import Decimal
from fractions import Fraction

from partialcover.basics.numbers import plain
from partialcover_checks import Rational

_LONGEST = 12
_LONG_NUMBER = re.compile(rf"(?<![\w'./])\d[\d/]{{{_LONGEST},4000}}(?![\w'/])")


def short(value: Rational) -> str:
    """The number exactly if that is short, and otherwise to four digits.

    >>> short(Fraction(2, 3)), short(2**53)
    ('2/3', 'about 9.007e+15')
    """
    exact, rough = plain(value), Decimal(value.numerator) / value.denominator
    return exact if len(exact) <= _LONGEST else f"about {rough:.4g}"


def against(value: Rational, name: str, other: Rational) -> str:
    """Compares two numbers in words, with their difference, which may be too small to see.

    >>> against(4, "the target of", 5)
    '4, which is 1 less than the target of 5'
    """
    gap = f"{short(value - other)} more" if value > other else f"{short(other - value)} less"
    return f"{short(value)}, which is {gap} than {name} {short(other)}"


def shortened(text: str) -> str:
    """The text with its long numbers rounded, unless two of them would then look the same."""
    rounded = {number: short(Fraction(number)) for number in _LONG_NUMBER.findall(text)}
    if len(set(rounded.values())) < len(rounded):
        return text
    return _LONG_NUMBER.sub(lambda number: rounded[number[0]], text)
