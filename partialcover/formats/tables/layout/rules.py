"""A decision about a table is a class, and its rules are its methods, in the order written."""

from collections.abc import Callable, Iterator
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

Outcome = TypeVar("Outcome")

ASK, NOTE = "ask", "note"


class Rule(NamedTuple):
    """`example` is the table that it is for, with " / " between rows, and then any options.

    The tests read each example, and require that the outcome would differ without its rule.
    """

    outcome: Any
    example: str
    finding: Callable[[Any], Any]


def rule(outcome: object, example: str) -> Callable[[Callable[[Any], Any]], Rule]:
    return lambda finding: Rule(outcome, example, finding)


class Decision(Generic[Outcome]):
    rules: ClassVar[list[Rule]]
    otherwise: Outcome

    def __init_subclass__(cls) -> None:
        cls.rules = [member for member in vars(cls).values() if isinstance(member, Rule)]

    def findings(self) -> Iterator[tuple[Outcome, Any]]:
        return ((each.outcome, found) for each in self.rules if (found := each.finding(self)))

    def outcome(self) -> Outcome:
        """That of the first rule that holds."""
        return next((outcome for outcome, _ in self.findings()), self.otherwise)
