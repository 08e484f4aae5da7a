"""Test the reference's answer to one instance, by the checker and against a known optimum."""

from dataclasses import replace
from fractions import Fraction

import partialcover_checks as checks
import partialcover_reference as reference
from partialcover_checks import Certificate, Dual
from partialcover_checks.certificate import renamed
from partialcover_checks.checking import check_claims
from partialcover_checks.covering import LIMIT, element_name
from partialcover_checks.proof import Proof, Step, Sum
from partialcover_reference import Instance

from .claims import as_checked, claims_of
from .tally import FailureError, Tally

SMALL_KS = (1, 2, 3)

BRANCHES = (
    "merging (Ĉ⁻, Ĉ)",
    "merging (Ĉ, Ĉ⁺)",
    *(
        f"{procedure}: {outcome}"
        for procedure in ("increase", "decrease")
        for outcome in ("finish", "descend", "split-exact", "split-increase", "split-decrease")
    ),
)


def describe(instance: Instance) -> str:
    """The whole instance in one line, for a message."""
    numbers = (" ".join(map(str, values)) for values in (instance.costs, instance.profits))
    return "rows {}, costs [{}], profits [{}], target {}".format(
        instance.rows, *numbers, instance.target
    )


def confirm(instance: Instance, claims: Certificate[int], proof: Proof = ()) -> None:
    """Fail the study unless the checker, in both of its halves, accepts these claims."""
    verdict = check_claims(as_checked(instance), renamed(claims, str, str), checks.Evidence(proof))
    if isinstance(verdict, checks.Rejected):
        raise FailureError(f"the checker rejects {verdict}, on {describe(instance)}")


def audit_balanced(tally: Tally, instance: Instance, optimum: Fraction | None) -> None:
    """Run the paper's algorithm on an instance in greedy standard form, and test its answer.

    `optimum` is None if the target is out of reach.
    """
    tally.counts["instances"] += 1
    if optimum is None:
        _audit_unreachable(instance)
        return
    trace = reference.solve(instance)
    confirm(instance, claims_of(instance, trace))
    lp, cost, c_max = trace.lp_value, instance.cost(trace.cover), max(instance.costs, default=0)
    if not lp <= optimum <= cost:
        raise FailureError(f"LP {lp}, optimum {optimum} and MERGE {cost}, on {describe(instance)}")

    if trace.merged.calls:
        tally.counts[BRANCHES[0] if trace.below.side else BRANCHES[1]] += 1
    tally.counts.update(f"{call.procedure}: {call.outcome}" for call in trace.merged.calls)
    if c_max and cost > lp:
        holder = describe(instance)
        tally.record("worst (IP - LP) / c_max", (optimum - lp) / c_max, holder)
        tally.record("worst (MERGE - IP) / c_max", (cost - optimum) / c_max, holder)
        for k in SMALL_KS:
            if optimum > (1 + Fraction(3, 3**k)) * lp + Fraction(k, 2) * c_max:
                tally.record(f"k = {k}", Fraction(-len(holder)), holder)


def audit_general(tally: Tally, instance: Instance, optimum: Fraction | None) -> None:
    """Run the black box over the primal-dual algorithm on any matrix, and test its bound."""
    tally.counts["instances not totally balanced"] += 1
    if optimum is None:
        _audit_unreachable(instance)
        return
    alpha, answers = max(1, *map(len, instance.rows)), list[Fraction]()

    def lmp(rest: Instance, multiplier: Fraction) -> frozenset[int]:
        answers.append(multiplier)
        return reference.primal_dual(rest, multiplier).cover

    cover = reference.black_box(instance, lmp, epsilon=Fraction(1, 10))
    last = reference.primal_dual(instance, answers[-1] if answers else 0)
    dual = Dual(last.multiplier, last.nonzero_y)
    claims = Certificate(dual=dual, alpha=alpha, prize_collecting_cover=sorted(last.cover))
    confirm(instance, replace(claims, cover=sorted(cover)))
    limit = Fraction(4, 3) * alpha * Fraction(11, 10) * optimum + max(instance.costs)
    if not optimum <= instance.cost(cover) <= limit:
        raise FailureError(f"the black box costs {instance.cost(cover)}, on {describe(instance)}")


def _audit_unreachable(instance: Instance) -> None:
    """Have the checker confirm that the target is out of reach.

    The proof is that the elements which no set covers have more profit than may be left out.
    """
    rows = {element_name(str(i)): instance.profits[i] for i in instance.uncoverable}
    claims = Certificate[int](status="infeasible", reachable_profit=instance.reachable_profit)
    confirm(instance, claims, [Step({}, 1, [Sum({**rows, LIMIT: -1})])])
