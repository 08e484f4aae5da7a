"""The way into the search, for `solve` and for the checker, which believes nothing it is given."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from partialcover.basics.control import Control
from partialcover.problems.formulation import pad_to_required_count
from partialcover.problems.goal import Goal, Proposal
from partialcover.problems.positions import matrix_claims, with_ids
from partialcover.problems.remainder import Remainder
from partialcover_checks import (
    Assistant,
    Certificate,
    Evidence,
    Instance,
    Rational,
    Verified,
    verify,
)
from partialcover_checks.exact import common_step
from partialcover_checks.instance import with_target
from partialcover_checks.model import Terms
from partialcover_checks.source import model_to_prove, without_source
from partialcover_reference import GreedyForm, Trace, line_crossing, solve
from partialcover_reference.solver import ThresholdSearch

from .certify import propose_for_target, propose_within_budget
from .evidence import evidence_for
from .prize_collecting import solve_by_kolen

_ONES_TO_FORK_AT = range(100_000, 4_000_000)
"""Below this it saves nothing. Above, the pages that both processes touch cost too much."""

_RATIO_GRID = 10**30


class Searcher(Assistant):
    """Finds certificates, and restates them as the proofs and points that the checker takes."""

    def __init__(self, control: Control, threshold: ThresholdSearch = line_crossing) -> None:
        self.control, self.threshold = control, threshold

    def evidence(self, problem: Instance, claims: Certificate[str]) -> Evidence:
        """The certificate's stored proofs as steps of the kernel, and its cover as a point."""
        self.control.begin("checking")
        return evidence_for(problem, claims) if problem.has_cover else Evidence()

    def proposals(
        self, problem: Instance, given: Verified, ratio: Rational | None
    ) -> Iterator[Certificate[str]]:
        """Certificates that may show whether the `given` answer is within the ratio.

        A ratio may have too many digits for a certificate. The search then first aims at one that
        is shorter and slightly stricter, and after that at the optimum.
        """
        if not problem.has_cover:
            hint = None if given.objective is None else given.point
            yield (first := self._on_rows(problem, Goal(ratio or 1, given.objective), hint))
            if given.certificate.point is None and first.status == "bounded" and ratio != 1:
                # Values that were rounded past the bound may still stand for an optimum.
                yield self._on_rows(problem, Goal(1, given.objective), first.point)
            return
        if ratio is None or ratio.denominator < _RATIO_GRID:
            goals = [None if ratio is None else Goal(ratio, given.value)]
        else:
            goals = [Goal(Fraction(ratio * _RATIO_GRID // 1, _RATIO_GRID), given.value), Goal(1)]
        for goal in goals:
            yield self.propose(problem, goal, given.cover).certificate

    def on_check(self, claim: str) -> None:
        self.control.report(claim)

    def propose(
        self, instance: Instance, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        """Search for a certificate. `hint` is a cover to start from."""
        if not instance.has_cover:
            return Proposal(self._on_rows(instance, goal, None))
        rest = Remainder(instance)  # The searches know nothing of fixed sets.
        free, hint = rest.instance, rest.free_part(hint)
        if instance.multiplier is not None:
            found = Proposal(solve_by_kolen(free, instance.multiplier))
        elif instance.budget is None:
            goal = goal and replace(goal, head_start=rest.paid)
            run_paper = partial(self._run_paper, free)
            is_users_own = rest.is_whole and instance.source is None
            found = propose_for_target(free, self.control, goal, hint, run_paper, is_users_own)
        elif rest.paid > instance.budget:
            found = Proposal(Certificate(status="infeasible", budget=instance.budget))
        else:
            goal = goal and replace(goal, head_start=rest.earned)
            step = common_step(instance.profits)
            found = propose_within_budget(free, step, self.control, goal, hint)
        certificate = rest.restated(found.certificate)
        if instance.budget is not None:
            certificate = pad_to_required_count(instance, certificate)
        return replace(found, certificate=certificate, trace=found.trace if rest.is_whole else None)

    def _on_rows(
        self, problem: Instance, goal: Goal | None, hint: Terms | None
    ) -> Certificate[str]:
        from .rows.certify import propose_point  # HiGHS is slow to load.

        return propose_point(model_to_prove(problem), self.control, goal, hint)

    def _run_paper(self, instance: Instance, form: GreedyForm) -> Trace:
        """Run the reference. On a large matrix, the order is checked on another core meanwhile."""

        def check_order() -> None:
            claims = with_ids(replace(matrix_claims(form), cover=()), instance)
            verdict = verify(without_source(with_target(instance, 0)), claims)
            self.known = verdict if isinstance(verdict, Verified) else None

        run = partial(solve, form.instance, self.threshold)
        if form.instance.ones not in _ONES_TO_FORK_AT:
            return run()
        from partialcover.basics.second_core import side_by_side

        return side_by_side(run, check_order)
