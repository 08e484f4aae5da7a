"""Errors and warnings about input: where they are, what was assumed, and how to settle it."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from typing import NamedTuple

from partialcover_checks import InputError

_is_strict = ContextVar("is_strict", default=False)
_is_quiet = ContextVar("is_quiet", default=False)


class InputWarning(UserWarning):
    """Something in a file was skipped or assumed. The command line prints these as notes."""


class Offer(NamedTuple):
    """Options with which a file can be read, and a description of the instance that they give.

    If it is not complete, the user must still supply the number for --radius or --at-least.
    """

    options: Sequence[str]
    result: str
    is_complete: bool


class AmbiguousInput(InputError):  # noqa: N818
    """The error for a file that can be read in more than one way.

    `readings` maps each option that would settle it to the case in which that option is right.
    `later` has the questions that would follow, and `offers` the ways to answer them all at once.
    """

    def __init__(
        self,
        cause: str,
        readings: Mapping[str, str] | None = None,
        later: Sequence[str] = (),
        offers: Sequence[Offer] = (),
        may_have_more: bool = False,
    ) -> None:
        self.cause, self.readings = cause, dict(readings or {})
        self.later, self.offers, self.may_have_more = later, offers, may_have_more
        advice = f"; {choices(readings)}" if readings else ""
        advice = advice.replace("; g", " G", 1) if cause.endswith("?") else advice
        self.lines = [cause + advice, *later]
        super().__init__("\n".join(self.lines))


def remark(message: str) -> None:
    """Warn of something that is worth knowing but is no assumption, so --strict allows it."""
    if not _is_quiet.get():
        warnings.warn(message, InputWarning, stacklevel=2)


def note(message: str, readings: Mapping[str, str] | None = None) -> None:
    """Warn that something in a file was skipped or assumed. Under --strict, raise instead."""
    if _is_strict.get():
        raise AmbiguousInput(f"under --strict: {message}", readings)
    remark(str(AmbiguousInput(message, readings)))


@contextmanager
def quietly() -> Iterator[None]:
    """Suppress notes and remarks in this block, for a reading that is only being tried."""
    token = _is_quiet.set(True)
    try:
        yield
    finally:
        _is_quiet.reset(token)


@contextmanager
def strictly(is_strict: bool) -> Iterator[None]:
    """If `is_strict`, make each note in this block an error."""
    token = _is_strict.set(is_strict or _is_strict.get())
    try:
        yield
    finally:
        _is_strict.reset(token)


def choices(readings: Mapping[str, str]) -> str:
    """Word the options that settle a doubt, each with the case in which it is right.

    >>> choices({"--header": "it has ids", "--no-header": "it is data"})
    'give --header if it has ids, or --no-header if it is data'
    """
    return "give " + ", or ".join(f"{options} if {case}" for options, case in readings.items())


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place in front of any InputError from inside."""
    try:
        yield
    except AmbiguousInput as error:
        cause = f"{place}: {error.cause}"
        rest = error.readings, error.later, error.offers, error.may_have_more
        raise AmbiguousInput(cause, *rest) from None
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known word of which this may be a misspelling."""
    return _closest(word[:100].lower(), tuple(known))


@lru_cache(maxsize=256)  # The gate meets the same unknown key in every answer.
def _closest(word: str, known: tuple[str, ...]) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(word, known, n=1, cutoff=0.74)), None)


def line_and_column(text: str, offset: int) -> str:
    line, start = text.count("\n", 0, offset) + 1, text.rfind("\n", 0, offset) + 1
    return f"line {line}, column {offset - start + 1}"
