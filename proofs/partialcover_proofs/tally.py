"""Counting over work that is spread across processes."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple


class FailureError(Exception):
    """Something that should be true is not."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise FailureError(message)


@dataclass
class Tally:
    """`records` keeps, under each name, the greatest value seen and what had it."""

    counts: Counter[str] = field(default_factory=Counter)
    records: dict[str, tuple[Fraction, str]] = field(default_factory=dict)
    failure: str | None = None

    def record(self, name: str, value: Fraction, holder: object) -> None:
        if name not in self.records or value > self.records[name][0]:
            self.records[name] = value, str(holder)

    def absorb(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        for name, (value, holder) in other.records.items():
            self.record(name, value, holder)
        self.failure = self.failure or other.failure


class Unit(NamedTuple):
    """A piece of work that can be sent to another process: `function(tally, *arguments)`."""

    function: Callable[..., None]
    arguments: tuple[Any, ...]


def perform(unit: Unit) -> Tally:
    """A broken solver may raise anything, and that is a finding like any other."""
    tally = Tally()
    try:
        unit.function(tally, *unit.arguments)
    except FailureError as failure:
        tally.failure = str(failure)
    except Exception as error:
        tally.failure = f"{type(error).__name__}: {error}"
    return tally
