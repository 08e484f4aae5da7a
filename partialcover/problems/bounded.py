"""What a target and a budget share: a cover's value is held against a proved bound."""

from abc import abstractmethod
from dataclasses import replace
from fractions import Fraction
from typing import Any, ClassVar

from partialcover.basics.messages import located
from partialcover.basics.numbers import exact_sum, to_amount, to_target
from partialcover_checks import Certificate, Instance, Rational, Rejected, Verified
from partialcover_checks.instance import with_target, with_terms

from .question import Engine, Goal, Question, Requirement, Undecided, Verdict
from .wording import reachable_profit

REACHABLE = "reachable"
"""The target of all that the sets that are not excluded can cover."""


class BoundedQuestion(Question):
    bound_claim: ClassVar[str]

    @abstractmethod
    def bound(self, result: Verified) -> Fraction:
        """No cover's value is better."""

    @abstractmethod
    def is_within(self, value: Rational, ratio: Rational, of: Rational) -> bool: ...

    @abstractmethod
    def beaten(self, given: Verified, ratio: Rational, best: Verified) -> str:
        """Why `best` shows that `given` is not within the ratio."""

    @abstractmethod
    def unsettled(self, given: Verified, best: Verified) -> str: ...

    @abstractmethod
    def within_theorem(self, given: Verified, engine: Engine) -> Verdict:
        """Judge by Theorem 4.1's bound."""

    def posed(self, instance: Instance, target: object | None, budget: object | None) -> Instance:
        if isinstance(target, str) and target == REACHABLE:
            return with_target(instance, reachable_profit(instance))
        if budget is None:
            with located("target"):
                return with_target(instance, to_target(target, exact_sum(instance.profits)))
        with located("budget"):
            return with_terms(instance, target=0, budget=to_amount(budget))

    def proves(self, result: Verified, ratio: Rational) -> bool:
        return self.is_within(self.value(result), ratio, self.bound(result))

    def bounds_stated(self, answer: Certificate[str]) -> dict[str, Any]:
        claims = {claim: getattr(answer, claim) for claim in (self.bound_claim, "ratio")}
        return {claim: value for claim, value in claims.items() if value is not None}

    @abstractmethod
    def without_optimum(self, answer: Certificate[str]) -> Certificate[str]:
        """The answer with no claim about the optimum, and nothing that rests on one."""

    def judge_claims(
        self,
        instance: Instance,
        answer: Certificate[str],
        require: Requirement,
        ratio: Rational | None,
        engine: Engine,
    ) -> Verdict:
        if require == "optimal":
            ratio = 1
        verdict: Verdict = engine.checked(instance, answer)
        if answer.status == "infeasible":
            return verdict
        if isinstance(verdict, Rejected) and verdict.check in ("status", self.bound_claim, "ratio"):
            if ratio == 1:
                return self._by_our_proof(instance, answer, engine)
            advice = "the answer does not prove it; --require optimal searches for a proof"
            return replace(verdict, reason=f"{verdict.reason} ({advice})")
        if isinstance(verdict, Verified) and require == "bound":
            verdict = self.within_theorem(verdict, engine)
        if isinstance(verdict, Verified) and ratio is not None:
            verdict = self._within_ratio(verdict, ratio, engine)
        return verdict

    def _by_our_proof(
        self, instance: Instance, answer: Certificate[str], engine: Engine
    ) -> Verdict:
        """The answer's claims about the optimum may rest on the proof that we must find."""
        verdict: Verdict = engine.checked(instance, self.without_optimum(answer))
        if isinstance(verdict, Verified):
            verdict = self._within_ratio(verdict, 1, engine)
        if not isinstance(verdict, Verified):
            return verdict
        if (bound := getattr(answer, self.bound_claim)) is not None:
            # A bound that is true but loose must not stand in the way of the status or the ratio.
            loose: dict[str, Any] = {self.bound_claim: bound, "status": None}
            if not (stated := engine.checked(instance, replace(verdict.certificate, **loose))):
                return stated
        if answer.ratio is None:
            return verdict
        return engine.checked(instance, replace(verdict.certificate, ratio=answer.ratio))

    def proof_for(self, given: Verified, best: Verified) -> Certificate[str]:
        """The bounds of one result, as a certificate for the cover of another."""
        return replace(
            best.certificate,
            cover=given.cover,
            cost=given.cost,
            profit=given.profit,
            status="optimal" if self.value(given) == self.bound(best) else "bounded",
            ratio=None,
        )

    def _within_ratio(self, given: Verified, ratio: Rational, engine: Engine) -> Verdict:
        instance, value, best = given.instance, self.value(given), given
        if not self.proves(given, ratio) or getattr(given, self.bound_claim) is None:
            best = self.best(instance, engine, Goal(ratio, value), given.cover)
        if not self.is_within(value, ratio, self.value(best)):
            check = "status" if ratio == 1 else "ratio"
            return Rejected(check, self.beaten(given, ratio, best), cheaper=best)
        if not self.is_within(value, ratio, self.bound(best)):
            return Undecided(self.unsettled(given, best), best)
        proof = replace(self.proof_for(given, best), ratio=None if ratio == 1 else ratio)
        return given if proof == given.certificate else engine.accepted(instance, proof)
