"""Judging another program's answer: check its claims, then find any proof that it lacks."""

from dataclasses import dataclass, replace
from typing import Literal

from partialcover_checks import Certificate, InputError, Instance, Rational, Rejected, Verified
from partialcover_checks.certificate import claims_made
from partialcover_checks.instance import with_target

from .control import Control
from .numbers import plain
from .problems.prize_collecting import PrizeCollecting, objective
from .search.branching import Goal
from .solving import accepted, checked, solve_checked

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

_ABOUT_THE_OPTIMUM = {"status", "lower_bound", "ratio"}
_PRIZE_COLLECTING_CLAIMS = {
    "status", "cover", "cost", "profit", "order", "dual", "alpha", "prize_collecting_cover"
}  # fmt: skip


def judge(
    instance: Instance,
    answer: Certificate[str],
    require: Requirement,
    ratio: Rational | None,
    control: Control,
) -> Verdict:
    """`ratio`, if given, requires cost ≤ ratio × optimum as well."""
    if isinstance(instance.origin, PrizeCollecting):
        if ratio is not None:
            raise InputError("--ratio does not apply to a prize-collecting instance")
        strict = require != "feasible" or answer.status == "optimal"
        return _judge_prize_collecting(
            with_target(instance, 0), instance.origin.multiplier, answer, strict, control
        )
    if require == "optimal":
        ratio = 1
    verdict: Verdict = checked(instance, answer, control)
    if (
        isinstance(verdict, Rejected)
        and verdict.check in _ABOUT_THE_OPTIMUM
        and answer.status != "infeasible"
    ):
        if ratio == 1:
            return _judge_by_our_proof(instance, answer, control)
        advice = "the answer does not prove it; --require optimal searches for a proof"
        return replace(verdict, reason=f"{verdict.reason} ({advice})")
    if isinstance(verdict, Verified) and verdict.status == "infeasible":
        return verdict
    if isinstance(verdict, Verified) and require == "bound":
        verdict = _within_bound(verdict, control)
    if isinstance(verdict, Verified) and ratio is not None:
        verdict = _within_ratio(verdict, ratio, control)
    return verdict


def _judge_by_our_proof(instance: Instance, answer: Certificate[str], control: Control) -> Verdict:
    """The answer's claims about the optimum may rest on the proof that we were asked to find."""
    verdict: Verdict = checked(
        instance, replace(answer, status=None, lower_bound=None, ratio=None), control
    )
    if isinstance(verdict, Verified):
        verdict = _within_ratio(verdict, 1, control)
    if isinstance(verdict, Verified) and (answer.lower_bound, answer.ratio) != (None, None):
        claims = replace(verdict.certificate, lower_bound=answer.lower_bound, ratio=answer.ratio)
        return checked(instance, claims, control)
    return verdict


def _within_ratio(given: Verified, ratio: Rational, control: Control) -> Verdict:
    instance, best = given.instance, given
    if given.cost > ratio * given.lower_bound:
        best = solve_checked(instance, control, Goal(ratio, given.cost), hint=given.cover).result
    check = "status" if ratio == 1 else "ratio"
    if given.cost > ratio * best.cost:
        times = "" if ratio == 1 else f"{plain(ratio)} times "
        reason = f"the cover costs {plain(given.cost)}, more than {times}one of {plain(best.cost)}"
        return Rejected(check, reason, cheaper=best)
    if given.cost > ratio * best.lower_bound:
        bounds = f"between {plain(best.lower_bound)} and {plain(best.cost)}"
        return Undecided(f"the cover costs {plain(given.cost)}, and the optimum is {bounds}", best)
    proof = replace(_proof_for(given, best), ratio=None if ratio == 1 else ratio)
    return given if proof == given.certificate else accepted(instance, proof, control)


def _proof_for(given: Verified, best: Verified) -> Certificate[str]:
    """The bounds of one result, as a certificate for the cover of another."""
    return replace(
        best.certificate,
        cover=given.cover,
        cost=given.cost,
        profit=given.profit,
        status="optimal" if given.cost == best.lower_bound else "bounded",
        ratio=None,
    )


def _within_bound(given: Verified, control: Control) -> Verdict:
    """Theorem 4.1's bound. A dual proves that it is met; only the exact LP shows that it is not."""
    best = solve_checked(given.instance, control, hint=given.cover).result
    proof = replace(_proof_for(given, best), merge_cover=given.cover)
    verdict = checked(given.instance, proof, control)
    if isinstance(verdict, Verified):
        return verdict
    if "lp_covers" in best.checks:
        return Rejected("bound", verdict.reason, cheaper=best)
    return Undecided(
        f"{verdict.reason}, but the matrix is not totally balanced, so Theorem 4.1 does not apply; "
        "require optimal, or a ratio",
        best,
    )


def _judge_prize_collecting(
    instance: Instance,
    multiplier: Rational,
    answer: Certificate[str],
    must_be_optimal: bool,
    control: Control,
) -> Verified | Rejected:
    for claim in claims_made(answer):
        if claim not in _PRIZE_COLLECTING_CLAIMS:
            raise InputError(f"{claim!r} has no meaning in a prize-collecting answer")
    if answer.dual is not None and answer.dual.multiplier != multiplier:
        stated = plain(answer.dual.multiplier)
        return Rejected("dual", f"it has λ = {stated}, but the instance has {plain(multiplier)}")
    status = answer.status if answer.status == "infeasible" else None
    given = checked(instance, replace(answer, status=status), control)
    if isinstance(given, Rejected) or not must_be_optimal:
        return given
    own = replace(
        given.certificate, status="optimal", alpha=None, prize_collecting_cover=given.cover
    )
    at_its_profit = with_target(instance, given.profit)
    if answer.dual is not None and (verdict := checked(at_its_profit, own, control)):
        return verdict
    best = solve_checked(instance, control).result
    theirs, ours = objective(given, multiplier), objective(best, multiplier)
    if theirs > ours:
        reason = f"cost and penalties are {plain(theirs)}, and {plain(ours)} is possible"
        return Rejected("status", reason, cheaper=best)
    return accepted(at_its_profit, replace(own, dual=best.certificate.dual), control)
