"""Naming what is wrong with an answer. Validity and cost are judged, never the choice of sets."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from partialcover.basics.control import Control
from partialcover.problems import question_of, shape_of
from partialcover.problems.bounded import BoundedQuestion
from partialcover.problems.question import Goal, Requirement, Undecided, Verdict
from partialcover.solving import judge, solve_checked
from partialcover_checks import Certificate, InputError, Instance, Rational, Rejected
from partialcover_checks.instance import repeated

Kind = Literal[
    "crash",
    "time-out",
    "unreadable answer",
    "target missed",
    "cost misreported",
    "wrongly infeasible",
    "over the bound",
    "not optimal",
    "false certificate",
]


class Fault(NamedTuple):
    kind: Kind
    detail: str


@dataclass(frozen=True)
class Contract:
    """With neither field set, a program is held to the paper's guarantee for the problem."""

    require: Requirement | None = None
    ratio: Rational | None = None

    def settled_for(
        self, instance: Instance, is_balanced: bool
    ) -> tuple[Requirement, Rational | None]:
        if self.require is not None or self.ratio is not None:
            return self.require or "feasible", self.ratio
        if ratio := shape_of(instance).paper_ratio:
            return "feasible", ratio
        return "bound" if is_balanced else "optimal", None


def find_fault(
    instance: Instance, answer: Certificate[str], require: Requirement, ratio: Rational | None
) -> Fault | None:
    for name in repeated(answer.cover or ()):
        return Fault("unreadable answer", f"the cover lists {name!r} twice")
    for name in sorted(set(answer.cover or ()) - set(instance.sets)):
        return Fault("unreadable answer", f"the instance has no set {name!r}")

    # Without a proof, a claim about the optimum is judged by the truth and not by its evidence.
    bare = answer.dual is None and answer.branch_tree is None and answer.status != "infeasible"
    own = replace(answer, status=None, lower_bound=None, ratio=None) if bare else answer
    if bare and answer.status == "optimal":
        require = "optimal"
    try:
        verdict = judge(instance, own, "feasible", None, Control())
    except InputError as error:
        return Fault("unreadable answer", str(error))
    if isinstance(verdict, Rejected):
        return Fault(_kind_of(verdict, answer), str(verdict))

    if answer.cover is not None and (require != "feasible" or ratio is not None):
        verdict = judge(instance, Certificate(cover=answer.cover), require, ratio, Control())
        if isinstance(verdict := _decided(verdict), Rejected):
            return Fault(
                "not optimal" if verdict.check == "status" else "over the bound", verdict.reason
            )
    if bare and (answer.lower_bound, answer.ratio) != (None, None):
        return _untrue_bound(instance, answer)
    return None


def _kind_of(rejection: Rejected, answer: Certificate[str]) -> Kind:
    if rejection.check == "cover":
        return "target missed"
    if rejection.check == "cost":
        return "cost misreported"
    if rejection.check == "status" and answer.status == "infeasible":
        return "wrongly infeasible"
    return "false certificate"


def _untrue_bound(instance: Instance, answer: Certificate[str]) -> Fault | None:
    if not isinstance(question_of(instance), BoundedQuestion):
        return Fault("unreadable answer", "a prize-collecting answer has no lower_bound or ratio")
    proof = solve_checked(instance, Control(), Goal(1)).result.certificate
    claims = Certificate(
        cover=answer.cover,
        dual=proof.dual,
        cuts=proof.cuts,
        branch_tree=proof.branch_tree,
        lower_bound=answer.lower_bound,
        ratio=answer.ratio,
    )
    verdict = judge(instance, claims, "feasible", None, Control())
    return None if verdict else Fault("false certificate", str(verdict))


def _decided(verdict: Verdict) -> Verdict:
    if isinstance(verdict, Undecided):
        raise InputError(f"the answer cannot be judged: {verdict}")
    return verdict
