"""Prize-collecting cover: there is no target, and an uncovered element costs λ times its profit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import partialcover_reference as reference
from partialcover.basics.numbers import exact_sum, plain, readable
from partialcover.basics.strict_json import Object, json_number
from partialcover_checks import (
    Certificate,
    InputError,
    Instance,
    Listing,
    Rational,
    Rejected,
    Verified,
)
from partialcover_checks.certificate import claimed, claims_made
from partialcover_checks.instance import with_target
from partialcover_proofs.claims import dual_of

from . import wording
from .model import model_of, with_ids
from .question import (
    Description,
    Engine,
    Goal,
    Program,
    Proposal,
    Question,
    Requirement,
    Verdict,
    Weights,
)
from .remainder import Remainder

NAME = "prize-collecting"

_CLAIMS = {
    "status", "include", "exclude", "cover", "cost", "profit", "order", "cycle", "dual", "alpha",
    "prize_collecting_cover",
}  # fmt: skip


def posed(instance: Instance, multiplier: Rational) -> Instance:
    return replace(instance, target=0, budget=None, origin=PrizeCollecting(multiplier))


@dataclass(frozen=True)
class PrizeCollecting(Question):
    """The checker's instance has no place for λ, so this is the `origin` of one whose target is 0.

    Inequality (2.1) with α = 1 is what proves a cover optimal. That cover is also the cheapest way
    to reach its own profit, which is the target of the instance that the result is checked against.
    """

    multiplier: Rational

    def keys(self, instance: Instance) -> Object:
        return {"problem": NAME, "lambda": json_number(self.multiplier)}

    def posed(self, instance: Instance, target: object | None, budget: object | None) -> Instance:
        raise InputError(f"a {NAME} instance has no {'target' if budget is None else 'budget'}")

    def amount(self, instance: Instance) -> Rational:
        return self.multiplier

    def program(self, instance: Instance) -> Program:
        return Program(Weights(1, self.multiplier), Weights(0, 1), exact_sum(instance.profits))

    def propose(
        self, instance: Instance, engine: Engine, goal: Goal | None, hint: Sequence[str] | None
    ) -> tuple[Instance, Proposal]:
        rest = Remainder(instance)
        form = reference.greedy_form(model_of(rest.instance))
        if isinstance(form, reference.Cycle):
            sets = [instance.sets[j] for j in form.sets]
            raise InputError(
                f"Kolen's algorithm needs a totally balanced matrix, and the sets {sets} "
                "are on a chordless cycle"
            )
        answer = reference.kolen(form.instance, self.multiplier)
        claims = Certificate(
            status="optimal",
            cover=sorted(answer.cover),
            cost=answer.cost,
            profit=answer.profit,
            order=Listing(range(len(instance.elements)), range(len(instance.sets))),
            dual=dual_of(answer),
            prize_collecting_cover=sorted(answer.cover),
        )
        certificate = rest.restated(with_ids(claims, instance, form.order))
        return with_target(instance, claimed(certificate.profit)), Proposal(certificate)

    def judge_claims(
        self,
        instance: Instance,
        answer: Certificate[str],
        require: Requirement,
        ratio: Rational | None,
        engine: Engine,
    ) -> Verdict:
        if ratio is not None:
            raise InputError(f"--ratio does not apply to a {NAME} instance")
        for claim in claims_made(answer):
            if claim not in _CLAIMS:
                raise InputError(f"{claim!r} has no meaning in a {NAME} answer")
        if answer.dual is not None and answer.dual.multiplier != self.multiplier:
            stated, own = plain(answer.dual.multiplier), plain(self.multiplier)
            return Rejected("dual", f"it has λ = {stated}, but the instance has {own}")
        status = answer.status if answer.status == "infeasible" else None
        given = engine.checked(with_target(instance, 0), replace(answer, status=status))
        if isinstance(given, Rejected) or (require == "feasible" and answer.status != "optimal"):
            return given
        return self._optimal(given, engine)

    def _optimal(self, given: Verified, engine: Engine) -> Verified | Rejected:
        own = replace(
            given.certificate, status="optimal", alpha=None, prize_collecting_cover=given.cover
        )
        at_its_profit = with_target(given.instance, given.profit)
        if own.dual is not None and (verdict := engine.checked(at_its_profit, own)):
            return verdict
        best = self.best(given.instance, engine)
        if (theirs := self.value(given)) > (ours := self.value(best)):
            reason = f"cost and penalties are {plain(theirs)}, and {plain(ours)} is possible"
            return Rejected("status", reason, cheaper=best)
        return engine.accepted(at_its_profit, replace(own, dual=best.certificate.dual))

    def value(self, result: Verified) -> Fraction:
        return result.cost + self.multiplier * (exact_sum(result.instance.profits) - result.profit)

    def proves(self, result: Verified, ratio: Rational) -> bool:
        return result.status == "optimal"

    def score(self, result: Verified) -> str:
        return f"cost and penalties {readable(self.value(result))}"

    def describe(self, result: Verified) -> Description:
        rows = [
            *wording.cover_rows(result),
            ("coverage", wording.coverage(result)),
            ("with penalties", readable(self.value(result))),
        ]
        return Description(wording.headline(result, f"cost {readable(result.cost)}"), rows)
