"""How the layout rules are written: a decision is a class, and its rules are its methods."""

from collections.abc import Callable, Iterator
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

Outcome = TypeVar("Outcome")

ASK, NOTE = "ask", "note"


class Rule(NamedTuple):
    """A named test of a table, and the `outcome` that it gives if its `finding` is true.

    `example` is a small table that needs the rule, with " / " between rows, and then any options.
    The tests require that it is read rightly with the rule, and otherwise without it.
    """

    outcome: Any
    example: str
    finding: Callable[[Any], Any]


def rule(outcome: object, example: str) -> Callable[[Callable[[Any], Any]], Rule]:
    """Decorate a method of a decision as one of its rules."""
    return lambda finding: Rule(outcome, example, finding)


class Decision(Generic[Outcome]):
    """A question about a table, with rules that are tried in the order written."""

    rules: ClassVar[list[Rule]]
    otherwise: Outcome

    def __init_subclass__(cls) -> None:
        cls.rules = [member for member in vars(cls).values() if isinstance(member, Rule)]

    def findings(self) -> Iterator[tuple[Outcome, Any]]:
        """Yield the outcome and the finding of each rule that holds."""
        return ((each.outcome, found) for each in self.rules if (found := each.finding(self)))

    def outcome(self) -> Outcome:
        """The outcome of the first rule that holds, or else `otherwise`."""
        return next((outcome for outcome, _ in self.findings()), self.otherwise)
