"""Reading numbers as spreadsheets write them, with decimal commas and thousands separators."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from partialcover.basics.messages import note
from partialcover.basics.numbers import parse_rational, quoted
from partialcover_checks import InputError, Rational

_NAMES = {".": "a decimal point", ",": "a decimal comma"}
_SPACERS = " '’\u00a0\u2009\u202f"


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    """Match a number with this decimal mark, grouped in threes or in the Indian way."""
    threes = rf"[1-9]\d{{0,2}}(?P<gap>[{other}{_SPACERS}])\d{{3}}(?:(?P=gap)\d{{3}})*"
    indian = r"[1-9]\d?(?:,\d\d)+,\d{3}" if other == "," else "(?!)"
    return re.compile(
        rf"[+−-]?(?:{threes}|{indian}|\d*)(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?", re.ASCII
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def number_reader(
    cells: Iterable[tuple[int, str]], delimiter: str, stated: str | None
) -> Callable[[str], Rational]:
    """A parser for these cells, each given with its row, in the convention that they show."""
    mark = stated or _decimal_mark(cells, delimiter)
    other = "," if mark == "." else "."
    cleaner = str.maketrans(mark, ".", other + _SPACERS)

    @lru_cache(maxsize=1 << 16)
    def parse(text: str) -> Rational:
        if _PATTERNS[mark].fullmatch(text):
            return parse_rational(text.translate(cleaner))
        if _PATTERNS[other].fullmatch(text):
            raise InputError(f"{quoted(text)} is not a number with {_NAMES[mark]}")
        return parse_rational(text)

    return parse


def _decimal_mark(cells: Iterable[tuple[int, str]], delimiter: str) -> str:
    """Work out the decimal mark. 1,5 and 1.234,5 show it; with only 1,234, the delimiter may."""
    evidence: dict[str, str] = {}
    unsettled: dict[str, str] = {}
    for row, text in cells:
        if "," in text or ("." in text and "." not in evidence):
            marks = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(text)]
            if len(marks) == 1:
                evidence.setdefault(marks[0], f"{quoted(text)} in row {row}")
            elif marks:
                unsettled.setdefault("," if "," in text else ".", f"row {row}: {quoted(text)}")
    if len(evidence) > 1:
        raise InputError(
            f"{evidence['.']} needs a decimal point, but {evidence[',']} needs a decimal comma"
        )
    if evidence:
        return next(iter(evidence))
    usual = "," if delimiter == ";" else "."
    for mark, place in unsettled.items():
        if mark != usual:
            raise InputError(
                f"{place} could have decimals or thousands; give the decimal mark with --decimal"
            )
    if delimiter in "\t|" and unsettled:  # Spreadsheets use these with either mark.
        ways = {"--decimal .": "that is right", "--decimal ,": "the point divides thousands"}
        note(f"{unsettled['.']} is read with a decimal point", ways)
    return usual
