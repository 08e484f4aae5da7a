"""How the kernel says no: with both sides of the mismatch."""

from collections.abc import Sequence

from .exact import Rational, show
from .instance import repeated


class Refuted(Exception):  # noqa: N818
    """Why a claim does not hold."""


def no_repeats(listed: Sequence[int], ids: Sequence[str]) -> None:
    for k in repeated(listed):
        raise Refuted(f"{ids[k]!r} is listed twice")


def equal(claim: Rational, actual: Rational, what: str) -> None:
    if claim != actual:
        raise Refuted(f"the answer says {show(claim)}, but {what} {show(actual)}")


def at_most(what: str, value: Rational, limit_name: str, limit: Rational) -> None:
    if value > limit:
        raise Refuted(f"{what} {show(value)}, more than {limit_name} {show(limit)}")


def at_least(what: str, value: Rational, least: int) -> None:
    if value < least:
        raise Refuted(f"{what}{show(value)} is less than {least}")
