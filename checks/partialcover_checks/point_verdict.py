"""Whether an answer to a model that holds no cover meets a requirement."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from .certificate import Certificate, claimed
from .exact import CERTIFICATE_DIGITS, Rational, plain
from .model import Model
from .optimum import is_near
from .prover import CheckerError
from .verified import Rejected, Undecided, Verdict, Verified, by_our_proof


@dataclass(frozen=True)
class PointJudge:
    """Holds an answer to a ratio.

    `check` holds a certificate to its own claims. `propose` is a search, and is not trusted.
    """

    model: Model
    check: Callable[[Certificate[str]], Verified | Rejected]
    propose: Callable[[Verified, Rational], Iterator[Certificate[str]]]

    def verdict(self, answer: Certificate[str], ratio: Rational | None) -> Verdict:
        if answer.status == "infeasible":
            return self.check(answer) if answer.proof else self._infeasible(answer)
        if answer.point is None and answer.values is None:
            return Rejected("point", "the answer has no point, and does not say 'infeasible'")
        given = self.check(answer)
        if isinstance(given, Rejected) and given.check in ("bound", "ratio", "status"):
            if ratio == 1:
                return self._with_our_proof(answer)
            return given.as_unproved()
        if isinstance(given, Rejected) or ratio is None:
            return given
        return self._within(answer, given, ratio)

    def _infeasible(self, answer: Certificate[str]) -> Verdict:
        """Judge a bare "infeasible", by searching for a proof or for a point."""
        best = self.check(replace(answer, status="unknown"))
        if isinstance(best, Rejected):
            return best
        if best.objective is None:
            for proposal in self.propose(best, 1):
                best = self._accepted(proposal)
        if best.status == "infeasible":
            return by_our_proof(best)
        if best.objective is None:
            return Undecided("no feasible point was found, nor a proof that there is none", best)
        return Rejected("status", f"an objective of {plain(best.objective)} is feasible", best)

    def _with_our_proof(self, answer: Certificate[str]) -> Verdict:
        """Judge an answer whose claims about the optimum lack a proof, by searching for one."""
        verdict: Verdict = self.check(replace(answer, bound=None, ratio=None, status=None))
        if isinstance(verdict, Verified):
            verdict = self._within(answer, verdict, 1)
        if not isinstance(verdict, Verified):
            return verdict
        own = {"bound": answer.bound, "ratio": answer.ratio, "status": answer.status}
        for claim, stated in own.items():  # Each is held against our bound, and not its own.
            changes: dict[str, Any] = {"status": None, claim: stated}
            claims = replace(verdict.certificate, **changes)
            if stated is not None and not (held := self.check(claims)):
                return held
        return verdict

    def _within(self, answer: Certificate[str], given: Verified, ratio: Rational) -> Verdict:
        if answer.point is not None and given.proves(ratio):
            return given
        value, best = claimed(given.objective), given
        said = f"its objective is {plain(value)}"
        for proposal in self.propose(given, ratio):
            for claims in self._with_bound(answer, value, proposal, ratio):
                if isinstance(result := self.check(claims), Verified) and result.proves(ratio):
                    return by_our_proof(result)
            best, check = self._accepted(proposal), "status" if ratio == 1 else "ratio"
            if best.status == "unbounded":
                return Rejected(check, f"{said}, and the model is unbounded", best)
            if best.objective is not None and not self._is_near(value, ratio, best.objective):
                times = "" if ratio == 1 else f", which is better by a factor over {plain(ratio)}"
                return Rejected(
                    check, f"{said}, and {plain(best.objective)} is possible{times}", best
                )
        bound = best.certificate.bound
        if best.status == "infeasible" or (
            best is not given and bound is not None and self._is_near(value, 1, bound)
        ):
            reason = "it is feasible only within the tolerance: no exact point is as good"
            return Rejected("model", reason, best if best.objective is not None else None)
        proved = "no bound is proved" if bound is None else f"the proved bound is {plain(bound)}"
        return Undecided(f"{said}, and {proved}", best)

    def _with_bound(
        self, answer: Certificate[str], value: Rational, proposal: Certificate[str], ratio: Rational
    ) -> Iterator[Certificate[str]]:
        """The proposal's bound for the answer's point, or for one that its values may stand for."""
        if (bound := proposal.bound) is None:
            return
        is_short = max(ratio.as_integer_ratio()) < 10**CERTIFICATE_DIGITS
        proved = replace(
            proposal, values=answer.values, ratio=ratio if ratio > 1 and is_short else None
        )
        if value == bound and answer.point is not None:
            yield replace(proved, point=answer.point, objective=value, status="optimal")
        elif self._is_near(value, ratio, bound) and not self._is_near(value, 1, bound):
            if answer.point is not None or self._has_point_near(proposal, ratio, value):
                yield replace(proved, point=answer.point, objective=value, status="bounded")
        elif answer.values is not None and proposal.status == "optimal":
            yield proved

    def _has_point_near(self, proposal: Certificate[str], ratio: Rational, of: Rational) -> bool:
        """Whether the proposal has an exact point within the ratio of the solver's values.

        Values that are feasible only within the tolerance may be far better than the optimum, and
        no bound would show that.
        """
        if proposal.point is None:
            return False
        return self._is_near(self._accepted(Certificate(point=proposal.point)).value, ratio, of)

    def _is_near(self, value: Rational, ratio: Rational, of: Rational) -> bool:
        return is_near(value, ratio, of, self.model.maximises)

    def _accepted(self, claims: Certificate[str]) -> Verified:
        """Check a proposal on its own.

        The solver's values, with their tolerance, are no part of it.
        """
        if isinstance(verdict := self.check(replace(claims, values=None)), Rejected):
            raise CheckerError(f"our own answer failed our check ({verdict})")
        return verdict
