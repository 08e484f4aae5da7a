"""Joining each question to the search and the checker: nothing leaves here unchecked."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from partialcover_checks import (
    Certificate,
    CheckerError,
    Instance,
    Rational,
    Rejected,
    Verified,
    verify,
)
from partialcover_reference import line_crossing
from partialcover_reference.solver import ThresholdSearch

from .basics.control import Control
from .problems import question_of
from .problems.question import Goal, Proposal, Requirement, Verdict
from .search.budget import propose_within_budget
from .search.certify import propose


@dataclass(frozen=True)
class Solution:
    """A checked result, and the unchecked notes of the search that found it."""

    result: Verified
    proposal: Proposal

    @property
    def reached_goal(self) -> bool:
        result, ratio = self.result, self.proposal.ratio
        return ratio is None or question_of(result.instance).proves(result, ratio)


@dataclass(frozen=True)
class Solver:
    """The `Engine` that the questions are lent."""

    control: Control
    threshold: ThresholdSearch = line_crossing

    def cheapest(
        self, instance: Instance, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        return propose(instance, self.control, goal, hint, self.threshold)

    def most_profitable(
        self, instance: Instance, step: Fraction, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        return propose_within_budget(instance, step, self.control, goal, hint)

    def checked(self, instance: Instance, certificate: Certificate[str]) -> Verified | Rejected:
        self.control.begin("checking")
        return verify(instance, certificate, self.control.report)

    def accepted(self, instance: Instance, certificate: Certificate[str]) -> Verified:
        verdict = self.checked(instance, certificate)
        if isinstance(verdict, Rejected):
            raise CheckerError(f"our own answer failed our check ({verdict})")
        return verdict


def solve_checked(
    instance: Instance,
    control: Control,
    goal: Goal | None = None,
    hint: Sequence[str] | None = None,
    threshold: ThresholdSearch = line_crossing,
) -> Solution:
    solver = Solver(control, threshold)
    posed, proposal = question_of(instance).propose(instance, solver, goal, hint)
    return Solution(solver.accepted(posed, proposal.certificate), proposal)


def judge(
    instance: Instance,
    answer: Certificate[str],
    require: Requirement,
    ratio: Rational | None,
    control: Control,
) -> Verdict:
    """Another program's answer. `ratio`, if given, requires it to be that near the optimum too."""
    return question_of(instance).judge(instance, answer, require, ratio, Solver(control))
