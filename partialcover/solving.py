"""Handing the checker the user's own problem, and the search as its assistant."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from partialcover_checks import (
    Certificate,
    Instance,
    Listing,
    Rational,
    Rejected,
    Requirement,
    Verdict,
    Verified,
    verify,
)
from partialcover_checks.source import users_model, without_cover
from partialcover_checks.verdict import Level, accepted
from partialcover_reference import line_crossing
from partialcover_reference.solver import ThresholdSearch

from .basics.control import Control
from .basics.messages import remark
from .problems.goal import Goal, Proposal
from .search.assistant import Searcher


@dataclass(frozen=True)
class Solution:
    """A checked result, and the unchecked notes of the search that found it.

    `ratio` is the one that was asked for, or else any that the search set itself.
    """

    result: Verified
    proposal: Proposal
    ratio: Rational | None

    @property
    def reached_goal(self) -> bool:
        result = self.result
        if result.status == "unknown":
            return False
        is_settled = result.status in ("infeasible", "unbounded")
        return self.ratio is None or is_settled or result.proves(self.ratio)


def solve_checked(
    instance: Instance,
    control: Control,
    goal: Goal | None = None,
    hint: Sequence[str] | None = None,
    threshold: ThresholdSearch = line_crossing,
) -> Solution:
    searcher = Searcher(control, threshold)
    proposal = searcher.propose(instance, goal, hint)
    result = accepted(instance, proposal.certificate, searcher)
    return Solution(result, proposal, goal.ratio if goal else proposal.ratio)


def judge(
    instance: Instance,
    answer: Certificate[str] | Verified,
    require: Level,
    ratio: Rational | None,
    control: Control,
) -> Verdict:
    """Another program's answer. `ratio`, if given, requires it to be that near the optimum too."""
    requirement, searcher = Requirement(require, ratio), Searcher(control)
    if instance.source is None or not instance.has_cover or isinstance(answer, Verified):
        return verify(instance, answer, requirement, searcher)
    if answer.values is not None and answer.cover is None and (model := users_model(instance)):
        rows = without_cover(
            model, "the solution takes a set more than once", instance.source.parsed
        )
        return verify(rows, answer, requirement, searcher)
    answer = _without_idle_sets(instance, answer)
    verdict = verify(instance, answer, requirement, searcher)
    if isinstance(verdict, Rejected) and (written := _proved_as_written(instance, answer, control)):
        remark("the certificate holds only of the numbers as written, so --digits all is assumed")
        return verify(written, answer, requirement, searcher)
    return verdict


def _without_idle_sets(instance: Instance, answer: Certificate[str]) -> Certificate[str]:
    """Release 1.2 listed in its order even those integer variables that can be no set."""
    if (order := answer.order) is None or instance.source is None:
        return answer
    idle = instance.source.model.variables.keys() - {*instance.sets}
    sets = [name for name in order.sets if name not in idle]
    return replace(answer, order=Listing(order.elements, sets))


def _proved_as_written(
    instance: Instance, answer: Certificate[str], control: Control
) -> Instance | None:
    """Release 1.2 took every digit of a model's numbers, and its certificates must still check."""
    from .formats.answers.as_written import as_written

    def holds_of(read: Instance) -> bool:
        return bool(verify(read, answer, assistant=Searcher(control)))

    written = as_written(instance, answer)
    return written if written and not holds_of(instance) and holds_of(written) else None
