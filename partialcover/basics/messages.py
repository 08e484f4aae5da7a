"""Saying where in a file something is wrong, or was assumed."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from partialcover_checks import InputError

_is_strict = ContextVar("is_strict", default=False)


class InputWarning(UserWarning):
    """Something in a file was skipped or assumed. The command line prints these as notes."""


def remark(message: str) -> None:
    """Something worth knowing that is no assumption about a file."""
    warnings.warn(message, InputWarning, stacklevel=2)


def note(message: str) -> None:
    """Something in a file was skipped or assumed."""
    if _is_strict.get():
        raise InputError(f"under --strict: {message}")
    remark(message)


@contextmanager
def strictly(is_strict: bool) -> Iterator[None]:
    """Inside, a note is an error."""
    token = _is_strict.set(is_strict or _is_strict.get())
    try:
        yield
    finally:
        _is_strict.reset(token)


def choices(readings: Mapping[str, str]) -> str:
    """The options that settle a doubt, each with the case in which it is right.

    >>> choices({"--header": "it has ids", "--no-header": "it is data"})
    'give --header if it has ids, or --no-header if it is data'
    """
    return "give " + ", or ".join(f"{options} if {case}" for options, case in readings.items())


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place in front of any InputError from inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known word of which this may be a misspelling."""
    from difflib import get_close_matches

    return next(iter(get_close_matches(word[:100].lower(), known, n=1, cutoff=0.74)), None)


def line_and_column(text: str, offset: int) -> str:
    line, start = text.count("\n", 0, offset) + 1, text.rfind("\n", 0, offset) + 1
    return f"line {line}, column {offset - start + 1}"
