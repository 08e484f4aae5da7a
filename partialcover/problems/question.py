"""What a kind of question must say of itself, and what the layers above lend it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, Protocol

import partialcover_reference as reference
from partialcover.basics.strict_json import Object
from partialcover_checks import Certificate, Instance, Rational


@dataclass(frozen=True)
class Goal:
    """Prove a cover within this ratio of the best: our own, or one whose value is `of_value`.

    A value is a cost, or with a budget a profit. `head_start` is that of the included sets, which
    the search does not see.
    """

    ratio: Rational
    of_value: Rational | None = None
    head_start: Rational = 0

    def lower_bound_for(self, cost: Rational) -> Fraction:
        return Fraction(self._whole(cost)) / self.ratio - self.head_start

    def upper_bound_for(self, profit: Rational) -> Fraction:
        return Fraction(self._whole(profit)) * self.ratio - self.head_start

    def _whole(self, value: Rational) -> Rational:
        return value + self.head_start if self.of_value is None else self.of_value


@dataclass(frozen=True)
class Proposal:
    """A certificate, the ratio that was aimed at, and what the search learnt of the matrix."""

    certificate: Certificate[str]
    ratio: Rational | None = None
    rho: int | None = None
    trace: reference.Trace | None = None


class Engine(Protocol):
    """The searches, which take no fixed sets. `hint` is a cover to start from."""

    def cheapest(
        self, instance: Instance, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal: ...

    def most_profitable(
        self, instance: Instance, step: Fraction, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        """The upper bound is proved against the next multiple of `step`."""


class Weights(NamedTuple):
    """of_cost × the cost of the chosen sets + of_loss × the profit that they leave uncovered."""

    of_cost: Rational
    of_loss: Rational


class IntegerProgram(NamedTuple):
    """The question as an integer program: make `objective` least, with `side` at most `limit`.

    With `subtracted_from`, what the user wants is the most of that number less the objective.
    """

    objective: Weights
    side: Weights
    limit: Rational
    subtracted_from: Rational | None = None


class ProblemKind(ABC):
    @abstractmethod
    def keys(self, instance: Instance) -> Object:
        """What puts this question in an instance's JSON."""

    @abstractmethod
    def amount(self, instance: Instance) -> Rational:
        """The target, the budget or λ."""

    @abstractmethod
    def program(self, instance: Instance) -> IntegerProgram: ...

    @abstractmethod
    def propose(
        self, instance: Instance, engine: Engine, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        """A certificate, still to be checked."""
