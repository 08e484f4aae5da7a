"""Naming what is wrong with an answer. Validity and cost are judged, never the choice of sets."""

from dataclasses import replace
from typing import Literal, NamedTuple

from partialcover.basics.control import Control
from partialcover.basics.numbers import quoted
from partialcover.problems.goal import Goal
from partialcover.problems.positions import to_reference
from partialcover.solving import judge, solve_checked
from partialcover_checks import (
    Certificate,
    InputError,
    Instance,
    Rational,
    Rejected,
    Undecided,
    Verdict,
    Verified,
)
from partialcover_checks.certificate import claimed
from partialcover_checks.instance import repeated
from partialcover_checks.optimum import is_within
from partialcover_checks.verdict import without_optimum

from .contracts import ContractTerms
from .guarantees import Ratio
from .own_proofs import is_proved
from .short_numbers import against, short, shortened

FaultKind = Literal[
    "crash",
    "time-out",
    "unreadable answer",
    "target missed",
    "over the budget",
    "fixed set ignored",
    "cost misreported",
    "wrongly infeasible",
    "over the bound",
    "not optimal",
    "false certificate",
    "unchecked claim",
    "not proved",
]


class Fault(NamedTuple):
    """What is wrong with one answer: its kind, and a sentence with the figures."""

    kind: FaultKind
    detail: str


class UndecidedError(InputError):
    """An answer could not be judged, because our own search for the optimum did not finish."""


def find_fault(
    instance: Instance, answer: Certificate[str], terms: ContractTerms, control: Control
) -> Fault | None:
    """What is wrong with the answer, or None. Either way the checker has accepted a proof."""
    for name in repeated(answer.cover or ()):
        return Fault("unreadable answer", f"the cover lists {quoted(name)} twice")
    for name in sorted(set(answer.cover or ()) - set(instance.sets)):
        return Fault("unreadable answer", f"the instance has no set {quoted(name)}")

    # Without a proof, a claim about the optimum is judged by the truth and not by its evidence.
    own, bounds, promised = answer, {}, terms
    if not answer.has_proof and answer.status != "infeasible":
        if instance.multiplier is None:
            own, bounds = without_optimum(instance, answer), _bounds_stated(instance, answer)
        else:
            own = replace(answer, status=None)
        if answer.status == "optimal":
            promised = ContractTerms("optimal")
    try:
        given = _decided(judge(instance, own, "feasible", None, control))
    except UndecidedError:
        raise
    except InputError as error:
        return Fault("unreadable answer", str(error))
    if isinstance(given, Rejected):
        return _false_claim(instance, answer, given)
    if given.status == "infeasible":
        return None
    is_shown = terms.is_certified and is_proved(instance, given, terms)
    if is_shown and answer.has_proof:
        return None
    fault = _broken_contract(instance, given, promised, control)
    if fault is None and terms.is_certified and not is_shown:
        return Fault("not proved", _unproved(given, terms, answer.has_proof))
    if fault is None and bounds:
        # What is true of a proved bound is true of the optimum, which may be far harder to prove.
        proved = solve_checked(instance, control, hint=given.cover).result.bound
        if _untrue_bound(given, bounds, proved):
            return _untrue_bound(given, bounds, optimum_of(instance, control).value)
    return fault


def _bounds_stated(instance: Instance, answer: Certificate[str]) -> dict[str, Rational]:
    claims = "lower_bound" if instance.budget is None else "upper_bound", "ratio"
    return {claim: value for claim in claims if (value := getattr(answer, claim)) is not None}


def _false_claim(instance: Instance, answer: Certificate[str], rejection: Rejected) -> Fault:
    """Puts the checker's rejection of an answer into words."""
    if rejection.check == "status" and answer.status == "infeasible":
        return Fault("wrongly infeasible", shortened(rejection.reason))
    if rejection.check not in ("cover", "cost") or answer.cover is None:
        # The rejection's advice is left out: no option of `test` mends a proof that falls short.
        return Fault("false certificate", shortened(str(rejection).removesuffix(rejection.advice)))
    numbered, chosen = to_reference(instance), set(answer.cover)
    cover = [j for j, name in enumerate(instance.sets) if name in chosen]
    cost, profit = numbered.cost(cover), numbered.profit(cover)
    if rejection.check == "cost":
        stated = against(claimed(answer.cost), "the true", cost)
        return Fault("cost misreported", f"the stated cost is {stated}")
    if not chosen.issuperset(instance.include) or not chosen.isdisjoint(instance.exclude):
        return Fault("fixed set ignored", rejection.reason.replace("it", "the cover", 1))
    if instance.budget is not None:
        spent = against(cost, "the budget of", instance.budget)
        return Fault("over the budget", f"the cover costs {spent}")
    reached = against(profit, "the target of", instance.target)
    return Fault("target missed", f"the cover's profit is {reached}")


def _broken_contract(
    instance: Instance, given: Verified, terms: ContractTerms, control: Control
) -> Fault | None:
    require, ratio, _ = terms
    if require == "optimal":
        ratio = None
    if require != "feasible":
        verdict = _decided(judge(instance, given, require, None, control))
        if isinstance(verdict, Rejected) and verdict.check == "status":
            return Fault("not optimal", _beaten(given, claimed(verdict.cheaper)))
        if isinstance(verdict, Rejected):
            return Fault("over the bound", _past_the_theorem(given, claimed(verdict.cheaper)))
    if ratio is None or instance.multiplier is not None:
        return None
    verdict = _decided(judge(instance, given, "feasible", ratio.value, control))
    if not isinstance(verdict, Rejected):
        return None
    beaten = _beaten(given, claimed(verdict.cheaper))
    if ratio == Ratio(1):
        return Fault("not optimal", beaten)
    allowed = f"the factor allowed is {short(ratio.value)}{ratio.origin and ', '}{ratio.origin}"
    return Fault("over the bound", f"{beaten}; {allowed}")


def _untrue_bound(given: Verified, stated: dict[str, Rational], optimum: Rational) -> Fault | None:
    for claim, value in stated.items():
        if claim == "ratio":
            is_true = value >= 1 and is_within(given.instance, given.value, value, optimum)
            said = f"{short(value)}, but the answer has {short(given.value)}"
            said += f" and the optimum {short(optimum)}"
        else:
            is_true = is_within(given.instance, value, 1, optimum)
            said = against(value, "the optimum of", optimum)
        if not is_true:
            return Fault("false certificate", f"{claim} is {said}")
    return None


def optimum_of(instance: Instance, control: Control) -> Verified:
    solution = solve_checked(instance, control, Goal(1))
    if not solution.reached_goal:
        raise UndecidedError("the answer cannot be judged: the optimum was not proved")
    return solution.result


def _decided(verdict: Verdict) -> Verified | Rejected:
    if isinstance(verdict, Undecided):
        raise UndecidedError(f"the answer cannot be judged: {verdict}")
    return verdict


def _beaten(given: Verified, best: Verified) -> str:
    what = "the answer costs" if given.instance.budget is None else "the cover's profit is"
    return f"{what} {against(given.value, 'a possible', best.value)}"


def _unproved(given: Verified, terms: ContractTerms, has_proof: bool) -> str:
    if not has_proof:
        return "the cover keeps the contract, but the answer has no 'dual' or other proof of that"
    proved = f"its value is {short(given.value)}, and its own proof bounds the optimum at"
    allowed = f"; the factor allowed is {short(terms.ratio.value)}" if terms.ratio else ""
    return f"the cover keeps the contract, but {proved} {short(given.proved_bound or 0)}{allowed}"


def _past_the_theorem(given: Verified, best: Verified) -> str:
    lp, dearest = short(claimed(best.lp_bound)), short(max(best.instance.costs))
    too_much = f"the cover costs {short(given.cost)}, more than Theorem 4.1 allows"
    return f"{too_much} where the LP's value is {lp} and the dearest set costs {dearest}"
