"""Search, then check: nothing leaves here that the checker has not accepted."""

from collections.abc import Sequence
from dataclasses import dataclass

from partialcover_checks import Certificate, CheckerError, Instance, Rejected, Verified, verify
from partialcover_checks.certificate import claimed
from partialcover_checks.instance import with_target
from partialcover_reference import line_crossing
from partialcover_reference.solver import ThresholdSearch

from .control import Control
from .problems.prize_collecting import PrizeCollecting, kolen_certificate
from .search.branching import Goal
from .search.certify import Proposal, propose


@dataclass(frozen=True)
class Solution:
    """A checked result, and the unchecked notes of the search that found it."""

    result: Verified
    proposal: Proposal

    @property
    def reached_goal(self) -> bool:
        result, ratio = self.result, self.proposal.ratio
        return ratio is None or result.cost <= ratio * result.lower_bound


def solve_checked(
    instance: Instance,
    control: Control,
    goal: Goal | None = None,
    hint: Sequence[str] | None = None,
    threshold: ThresholdSearch = line_crossing,
) -> Solution:
    if isinstance(instance.origin, PrizeCollecting):
        proposal = Proposal(kolen_certificate(instance, instance.origin.multiplier))
        # An optimal prize-collecting cover is also the cheapest way to reach its own profit.
        instance = with_target(instance, claimed(proposal.certificate.profit))
    else:
        proposal = propose(instance, control, goal, hint, threshold)
    return Solution(accepted(instance, proposal.certificate, control), proposal)


def checked(
    instance: Instance, certificate: Certificate[str], control: Control
) -> Verified | Rejected:
    control.begin("checking")
    return verify(instance, certificate, control.report)


def accepted(instance: Instance, certificate: Certificate[str], control: Control) -> Verified:
    """For certificates of our own making, whose rejection is our bug."""
    verdict = checked(instance, certificate, control)
    if isinstance(verdict, Rejected):
        raise CheckerError(f"our own answer failed our check ({verdict})")
    return verdict
