"""Units of work, and the counts that each one sends back from its process."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple


class FailureError(Exception):
    """A statement that a study tests has turned out to be false."""


def require(condition: object, message: str) -> None:
    """Fail the study with this message unless the condition holds."""
    if not condition:
        raise FailureError(message)


@dataclass
class Tally:
    """The result of some units of work: counts, record values, and the first failure.

    `records` keeps, under each name, the greatest value seen and a description of what had it.
    """

    counts: Counter[str] = field(default_factory=Counter)
    records: dict[str, tuple[Fraction, str]] = field(default_factory=dict)
    failure: str | None = None

    def record(self, name: str, value: Fraction, holder: object) -> None:
        """Keep this value, and what has it, if it is the greatest so far under this name."""
        if name not in self.records or value > self.records[name][0]:
            self.records[name] = value, str(holder)

    def absorb(self, other: "Tally") -> None:
        """Add another tally to this one."""
        self.counts.update(other.counts)
        for name, (value, holder) in other.records.items():
            self.record(name, value, holder)
        self.failure = self.failure or other.failure


class Unit(NamedTuple):
    """A piece of work that can be sent to another process: `function(tally, *arguments)`."""

    function: Callable[..., None]
    arguments: tuple[Any, ...]


def perform(unit: Unit) -> Tally:
    """Run a unit of work. Any exception counts as a failure, as a broken solver may raise any."""
    tally = Tally()
    try:
        unit.function(tally, *unit.arguments)
    except FailureError as failure:
        tally.failure = str(failure)
    except Exception as error:
        tally.failure = f"{type(error).__name__}: {error}"
    return tally
