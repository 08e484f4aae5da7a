"""Saying where in a file something is wrong, or was assumed."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from partialcover_checks import InputError


class InputWarning(UserWarning):
    """Something in a file was skipped or assumed. The command line prints these as notes."""


def note(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)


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
