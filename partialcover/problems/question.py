"""What a kind of question must say of itself, and what the layers above lend it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, Protocol

import partialcover_reference as reference
from partialcover.basics.strict_json import Object
from partialcover_checks import Certificate, Instance, Rational, Rejected, Verified

from .formulation import breach

Requirement = Literal["feasible", "bound", "optimal"]


@dataclass(frozen=True)
class Undecided:
    """The answer's own claims hold, but the requirement was neither proved nor refuted.

    `best` has the best cover and bound that were found. It is false in a condition.
    """

    reason: str
    best: Verified

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return self.reason


Verdict = Verified | Rejected | Undecided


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
    """The searches, which take no fixed sets, and the checker. `hint` is a cover to start from."""

    def cheapest(
        self, instance: Instance, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal: ...

    def most_profitable(
        self, instance: Instance, step: Fraction, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        """The upper bound is proved against the next multiple of `step`."""

    def checked(self, instance: Instance, certificate: Certificate[str]) -> Verified | Rejected: ...

    def accepted(self, instance: Instance, certificate: Certificate[str]) -> Verified:
        """For certificates of our own making, whose rejection is our bug."""


class Weights(NamedTuple):
    """of_cost × the cost of the chosen sets + of_loss × the profit that they leave uncovered."""

    of_cost: Rational
    of_loss: Rational


class Program(NamedTuple):
    """The question as an integer program: make `objective` least, with `side` at most `limit`.

    With `subtracted_from`, what the user wants is the most of that number less the objective.
    """

    objective: Weights
    side: Weights
    limit: Rational
    subtracted_from: Rational | None = None


class Description(NamedTuple):
    """A result in plain words: a first line, and labelled rows."""

    headline: str
    rows: list[tuple[str, str]]


class Question(ABC):
    @abstractmethod
    def keys(self, instance: Instance) -> Object:
        """What puts this question in an instance's JSON."""

    @abstractmethod
    def posed(self, instance: Instance, target: object | None, budget: object | None) -> Instance:
        """The instance with a target or a budget in place of what it has. One is not None."""

    @abstractmethod
    def amount(self, instance: Instance) -> Rational:
        """The target, the budget or λ."""

    @abstractmethod
    def program(self, instance: Instance) -> Program: ...

    @abstractmethod
    def propose(
        self, instance: Instance, engine: Engine, goal: Goal | None, hint: Sequence[str] | None
    ) -> tuple[Instance, Proposal]:
        """A certificate, and the instance to check it against."""

    @abstractmethod
    def judge_claims(
        self,
        instance: Instance,
        answer: Certificate[str],
        require: Requirement,
        ratio: Rational | None,
        engine: Engine,
    ) -> Verdict:
        """Check an answer's claims, and then find any proof that it is required to have."""

    @abstractmethod
    def value(self, result: Verified) -> Fraction:
        """What the question makes least or most."""

    @abstractmethod
    def proves(self, result: Verified, ratio: Rational) -> bool:
        """Whether the result is proved to be within this ratio of the best."""

    @abstractmethod
    def score(self, result: Verified) -> str:
        """The value in a few words, such as "cost 145"."""

    @abstractmethod
    def describe(self, result: Verified) -> Description: ...

    def judge(
        self,
        instance: Instance,
        answer: Certificate[str],
        require: Requirement,
        ratio: Rational | None,
        engine: Engine,
    ) -> Verdict:
        """An answer is also held to the model that the instance was read from, if any."""
        value_counts = require != "feasible" or ratio is not None
        if (broken := breach(instance, answer, value_counts)) is not None:
            return broken
        return self.judge_claims(instance, answer, require, ratio, engine)

    def best(
        self,
        instance: Instance,
        engine: Engine,
        goal: Goal | None = None,
        hint: Sequence[str] | None = None,
    ) -> Verified:
        posed, proposal = self.propose(instance, engine, goal, hint)
        return engine.accepted(posed, proposal.certificate)
