"""`verify`: whether an answer to a problem meets a requirement. Nothing else decides that.

An `Assistant` does all that needs a search. It is not trusted: whatever it hands over is checked
against the problem that `verify` was given.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple, get_args

from .certificate import OF_THE_OPTIMUM, Certificate, Evidence, claims_made, stored_proofs
from .checking import check_claims
from .exact import CERTIFICATE_DIGITS, InputError, Rational, plain, require_exact
from .instance import Instance, require_cover
from .optimum import bound_claimed, is_within
from .point_verdict import PointJudge
from .prover import CheckerError
from .source import model_to_prove
from .verified import Rejected, Undecided, Verdict, Verified, by_our_proof

Level = Literal["feasible", "bound", "optimal"]

_OF_PRIZE_COLLECTING = {
    "status", "include", "exclude", "cover", "cost", "profit", "order", "cycle", "dual", "alpha",
    "prize_collecting_cover", "proof",
}  # fmt: skip


class Requirement(NamedTuple):
    """What an answer must be: feasible, within Theorem 4.1's "bound", or optimal.

    A `ratio` also requires it to be that near the optimum.
    """

    level: Level = "feasible"
    ratio: Rational | None = None


class Assistant:
    """The searches that `verify` may ask for.

    This base class finds nothing, which is enough for the paper's claims about an instance.
    """

    known: Verified | None = None
    """A result that may have proved the order of the same matrix."""

    def evidence(self, problem: Instance, claims: Certificate[str]) -> Evidence:
        """The point and the proof that these claims stand for."""
        return Evidence()

    def proposals(
        self, problem: Instance, given: Verified, ratio: Rational | None
    ) -> Iterator[Certificate[str]]:
        """Certificates that may prove the given cover within the ratio, or beat it by more."""
        return iter(())

    def on_check(self, claim: str) -> None:
        """Called before each check, for a display of progress."""


def verify(
    problem: Instance,
    answer: Certificate[str] | Verified,
    requirement: Requirement = Requirement(),  # noqa: B008
    assistant: Assistant | None = None,
) -> Verdict:
    """`Verified` only if every claim of the answer is true, and its cover meets the requirement."""
    (level, ratio), assistant = requirement, assistant or Assistant()
    if level not in get_args(Level):
        raise InputError(f"require: expected one of {get_args(Level)}, got {level!r}")
    require_exact([] if ratio is None else [ratio], "ratio")
    if problem.has_cover:
        return _Judge(problem, answer, assistant).verdict(requirement)
    if level == "bound":
        require_cover(problem, "Theorem 4.1's bound")
    if ratio is not None and ratio < 1:
        raise InputError(f"ratio: expected at least 1, got {plain(ratio)}")
    check, propose = (
        partial(checked, problem, assistant=assistant),
        partial(assistant.proposals, problem),
    )
    claims = answer.certificate if isinstance(answer, Verified) else answer
    judge = PointJudge(model_to_prove(problem), check, propose)
    return judge.verdict(claims, 1 if level == "optimal" else ratio)


def accepted(problem: Instance, claims: Certificate[str], assistant: Assistant) -> Verified:
    """Check a certificate of our own making. A rejection is our bug, and raises `CheckerError`."""
    verdict = checked(problem, claims, assistant)
    if isinstance(verdict, Rejected):
        raise CheckerError(f"our own answer failed our check ({verdict})")
    return verdict


def checked(
    problem: Instance, claims: Certificate[str], assistant: Assistant
) -> Verified | Rejected:
    """Check the claims alone, with no search. A claim that needs a proof must bring its own."""
    evidence = assistant.evidence(problem, claims)
    return check_claims(problem, claims, evidence, assistant.on_check, assistant.known)


def without_optimum(problem: Instance, claims: Certificate[str]) -> Certificate[str]:
    """The claims, without those about the optimum and whatever rests on them."""
    resting = stored_proofs(problem) if problem.budget is not None else ()
    gone: dict[str, Any] = dict.fromkeys([*OF_THE_OPTIMUM, *resting])
    return replace(claims, **gone)


class _Judge:
    def __init__(
        self, problem: Instance, answer: Certificate[str] | Verified, assistant: Assistant
    ) -> None:
        self.problem, self.assistant = problem, assistant
        self.answer = answer.certificate if isinstance(answer, Verified) else answer
        self.known = answer if type(answer) is Verified and answer.instance is problem else None

    def verdict(self, requirement: Requirement) -> Verdict:
        level, ratio = self._as_it_applies(requirement)
        verdict: Verdict = self.known or self._checked(self.answer)
        if self.answer.status == "infeasible":
            return verdict
        if isinstance(verdict, Rejected) and verdict.check in OF_THE_OPTIMUM:
            if ratio == 1 and level != "bound":
                return self._by_our_proof()
            return verdict.as_unproved()
        if isinstance(verdict, Verified) and level == "bound":
            verdict = self._within_theorem(verdict)
        if isinstance(verdict, Verified) and ratio is not None:
            verdict = self._within_ratio(verdict, ratio)
        return verdict

    def _as_it_applies(self, requirement: Requirement) -> Requirement:
        """The requirement as a ratio, where "optimal" is 1.

        With λ, the paper's "bound" is 1 too.
        """
        level, ratio = requirement
        if self.problem.multiplier is None:
            return Requirement("feasible", 1) if level == "optimal" else requirement
        if ratio is not None:
            raise InputError("--ratio does not apply to a prize-collecting instance")
        for claim in claims_made(self.answer):
            if claim not in _OF_PRIZE_COLLECTING:
                raise InputError(f"{claim!r} has no meaning in a prize-collecting answer")
        is_exact = level != "feasible" or self.answer.status == "optimal"
        return Requirement("feasible", 1 if is_exact else None)

    def _by_our_proof(self) -> Verdict:
        """Judge an answer whose claims about the optimum lack a proof, by searching for one."""
        answer = self.answer
        verdict: Verdict = self._checked(without_optimum(self.problem, answer))
        if isinstance(verdict, Verified):
            verdict = self._within_ratio(verdict, 1)
        if not isinstance(verdict, Verified):
            return verdict
        # A bound that is true but loose must not stand in the way of the status or the ratio.
        for claim in "lower_bound", "upper_bound":
            loose: dict[str, Any] = {claim: getattr(answer, claim), "status": None}
            if loose[claim] is not None:
                stated = self._checked(replace(verdict.certificate, **loose))
                if isinstance(stated, Rejected):
                    return stated
        if answer.ratio is None:
            return verdict
        result = self._checked(replace(verdict.certificate, ratio=answer.ratio))
        return by_our_proof(result) if isinstance(result, Verified) else result

    def _within_theorem(self, given: Verified) -> Verdict:
        """Judge Theorem 4.1's bound. Any dual can prove it, but only the exact LP can refute it."""
        if self.problem.budget is not None:
            raise InputError(
                "Theorem 4.1's bound is for a target; with a budget, require optimal or a ratio"
            )
        for proposal in self.assistant.proposals(self.problem, given, None):
            verdict = self._checked(replace(self._for(given, proposal), merge_cover=given.cover))
            if isinstance(verdict, Verified) or verdict.check == "model":
                return verdict
            if "lp_covers" in (best := self._accepted(proposal)).checks:
                return Rejected("bound", verdict.reason, cheaper=best)
            if "cycle" not in best.checks:
                return Undecided(f"{verdict.reason}, but the LP's optimum was not proved", best)
            return Undecided(
                f"{verdict.reason}, but the matrix is not totally balanced, so Theorem 4.1 does "
                "not apply; require optimal, or a ratio",
                best,
            )
        return Undecided("no dual was found", given)

    def _within_ratio(self, given: Verified, ratio: Rational) -> Verdict:
        problem, value, best = self.problem, given.value, given
        has_bound = problem.budget is None or given.upper_bound is not None
        own = [given.certificate] if given.proves(ratio) and has_bound else ()
        for proposal in own or self.assistant.proposals(problem, given, ratio):
            if is_within(problem, value, ratio, bound_claimed(problem, proposal)):
                return self._proved(given, proposal, ratio)
            best = self._accepted(proposal)
            if not is_within(problem, value, ratio, best.value):
                return Rejected(
                    "status" if ratio == 1 else "ratio", _beaten(given, ratio, best), best
                )
        low, high = map(plain, sorted([best.value, best.bound]))
        return Undecided(f"{_score(given)}, and the optimum is between {low} and {high}", best)

    def _proved(self, given: Verified, proposal: Certificate[str], ratio: Rational) -> Verdict:
        is_short = max(ratio.as_integer_ratio()) < 10**CERTIFICATE_DIGITS
        claims = replace(
            self._for(given, proposal), ratio=ratio if ratio > 1 and is_short else None
        )
        result = given if claims == given.certificate else self._checked(claims)
        if isinstance(result, Rejected) and result.check == "model" and claims.values is not None:
            return result  # The solver's values are worse than its sets.
        if not isinstance(result, Verified) or not result.proves(ratio):
            raise CheckerError(f"our own answer failed our check ({result})")
        own = given.proved_bound
        is_own = own is not None and is_within(self.problem, given.value, ratio, own)
        return result if is_own else by_our_proof(result)

    def _for(self, given: Verified, proposal: Certificate[str]) -> Certificate[str]:
        """The bounds of a proposal, as claims about the given cover."""
        bound = bound_claimed(self.problem, proposal)
        claims = replace(
            proposal,
            cover=given.cover,
            cost=given.cost,
            profit=given.profit,
            upper_bound=None if self.problem.budget is None else bound,
            status="optimal" if given.value == bound else "bounded",
            ratio=None,
            values=self.answer.values,
        )
        if self.problem.multiplier is not None and claims.dual is not None:
            return replace(claims, alpha=None, prize_collecting_cover=given.cover)
        return claims

    def _checked(self, claims: Certificate[str]) -> Verified | Rejected:
        return checked(self.problem, claims, self.assistant)

    def _accepted(self, claims: Certificate[str]) -> Verified:
        return accepted(self.problem, claims, self.assistant)


def _score(result: Verified) -> str:
    if result.instance.multiplier is not None:
        return f"cost and penalties are {plain(result.value)}"
    if result.instance.budget is not None:
        return f"the cover's profit is {plain(result.value)}"
    return f"the cover costs {plain(result.value)}"


def _beaten(given: Verified, ratio: Rational, best: Verified) -> str:
    better = plain(best.value)
    if given.instance.multiplier is not None:
        return f"{_score(given)}, and {better} is possible"
    if given.instance.budget is not None:
        times = "" if ratio == 1 else f", which is more than {plain(ratio)} times as much"
        return f"{_score(given)}, and {better} is possible within the budget{times}"
    times = "" if ratio == 1 else f"{plain(ratio)} times "
    return f"{_score(given)}, more than {times}one of {better}"
