"""What `solve` and `check` print."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from partialcover.formats.certificate_json import certificate_document
from partialcover.formats.strict_json import Object, dumps
from partialcover.judging import Undecided, Verdict
from partialcover.numbers import approximate, exact_sum, plain, readable
from partialcover.problems.prize_collecting import PrizeCollecting, objective
from partialcover.solving import Solution
from partialcover_checks import Certificate, Instance, Rational, Rejected, Verified
from partialcover_checks.certificate import CLAIMS, claimed, claims_made

from .text import counted, csv_text, listed

VERDICT_FORMAT = "partialcover-verdict/1"


def solution_lines(solution: Solution) -> Iterator[str]:
    result, certificate = solution.result, solution.result.certificate
    yield from _result_lines(result)
    if certificate.order is not None:
        yield _row("matrix", "totally balanced")
    if certificate.cycle is not None:
        yield _row(
            "matrix", f"not totally balanced; solved by parts, with ρ = {solution.proposal.rho}"
        )
        steps = zip(certificate.cycle.sets, certificate.cycle.elements, strict=True)
        yield _row(
            "cycle", listed([f"set {set_} - element {element}" for set_, element in steps], 6)
        )
    yield f"verified by the exact kernel and by Z3: {', '.join(result.checks)}"


def verdict_lines(verdict: Verdict, answer: Certificate[str]) -> Iterator[str]:
    if isinstance(verdict, Verified):
        made = claims_made(answer)
        yield "verified by the exact kernel and by Z3"
        yield from _result_lines(verdict)
        yield _row("claims proved", ", ".join(made))
        yield _row("also proved", listed([c for c in verdict.checks if c not in made], len(CLAIMS)))
        yield _row("not claimed", listed([c for c in CLAIMS if c not in made], len(CLAIMS)))
    elif isinstance(verdict, Undecided):
        yield f"undecided: {verdict}"
    else:
        yield f"rejected: {verdict}"
        if verdict.cheaper is not None:
            cover = verdict.cheaper.cover
            yield _row("better cover", f"{listed(cover, 50)} (cost {plain(verdict.cheaper.cost)})")


def verdict_json(verdict: Verdict, answer: Certificate[str]) -> str:
    made = claims_made(answer)
    fields: Object
    if isinstance(verdict, Verified):
        fields = {"verdict": "verified", "status": verdict.status, "proved": verdict.checks}
        if verdict.status != "infeasible":
            numbers = {
                "cost": verdict.cost,
                "profit": verdict.profit,
                "lower_bound": verdict.lower_bound,
            }
            fields |= {key: str(value) for key, value in numbers.items()}
    elif isinstance(verdict, Rejected):
        fields = {"verdict": "rejected", "check": verdict.check, "reason": verdict.reason}
        if verdict.cheaper is not None:
            fields["cheaper"] = certificate_document(verdict.cheaper.certificate)
    else:
        best = certificate_document(verdict.best.certificate)
        fields = {"verdict": "undecided", "reason": verdict.reason, "best": best}
    claims = {"claimed": made, "not_claimed": [claim for claim in CLAIMS if claim not in made]}
    return dumps({"format": VERDICT_FORMAT, **fields, **claims})


def chosen_csv(result: Verified) -> str:
    chosen, instance = set(result.certificate.cover or ()), result.instance
    pairs = zip(instance.sets, instance.costs, strict=True)
    return csv_text(
        ["set", "cost"], ([name, plain(cost)] for name, cost in pairs if name in chosen)
    )


def uncovered_csv(result: Verified) -> str:
    """If the target cannot be reached, these are the elements that no set covers."""
    instance = result.instance
    left = _uncovered(instance, instance.sets if result.status == "infeasible" else result.cover)
    rows = ([instance.elements[i], plain(instance.profits[i])] for i in left)
    return csv_text(["element", "profit"], rows)


def percent(part: Rational, whole: Rational) -> str:
    """Rounded down, so that only everything is 100%."""
    return f"{plain(Fraction(part * 10_000 // whole, 100))}%" if whole else "100%"


def _result_lines(result: Verified) -> Iterator[str]:
    instance, certificate = result.instance, result.certificate
    total, target = exact_sum(instance.profits), readable(instance.target)
    if result.status == "infeasible":
        beyond = _uncovered(instance, instance.sets)
        most = total - exact_sum([instance.profits[i] for i in beyond])
        reach = f"{readable(most)} of {readable(total)}"
        yield f"infeasible: the target is {target}, and all the sets together cover {reach}"
        if beyond := [i for i in beyond if instance.profits[i]]:
            names = listed([instance.elements[i] for i in beyond])
            yield _row("in no set", f"{counted(len(beyond), 'element')}: {names}")
        return

    yield f"{result.status}: {counted(len(result.cover), 'set')}, cost {readable(result.cost)}"
    yield _row("cover", listed(result.cover))
    coverage = f"{readable(result.profit)} of {readable(total)} ({percent(result.profit, total)})"
    if isinstance(instance.origin, PrizeCollecting):
        yield _row("coverage", coverage)
        yield _row("with penalties", readable(objective(result, instance.origin.multiplier)))
        return
    yield _row("coverage", f"{coverage}; the target is {target}")
    if certificate.lower_bound is not None or result.status == "optimal":
        yield _row("proved bound", readable(result.lower_bound) + _source_of_bound(result))
        gap = result.cost - result.lower_bound
        share = f" ({approximate(100 * gap / result.cost, 2)}% of the cost)" if gap else ""
        yield _row("gap", readable(gap) + share)
    if certificate.ratio is not None:
        yield _row(
            "ratio", f"within the {plain(certificate.ratio)} × the optimum that was aimed for"
        )


def _source_of_bound(result: Verified) -> str:
    sources = []
    if result.lp_bound is not None:
        name = "LP" if "lp_covers" in result.checks else "LP dual"
        sources.append(f"{name} {readable(result.lp_bound)}")
    if "branch_tree" in result.checks:
        leaves = len(claimed(result.certificate.branch_tree)) // 2 + 1
        sources.append(f"a branch tree of {counted(leaves, 'case')}")
    return f" ({'; '.join(sources)})" if sources else ""


def _uncovered(instance: Instance, cover: Sequence[str]) -> list[int]:
    chosen = set(cover)
    pairs = zip(instance.sets, instance.covers, strict=True)
    covered = set[int]().union(*(members for name, members in pairs if name in chosen))
    return [i for i in range(len(instance.elements)) if i not in covered]


def _row(label: str, value: str) -> str:
    return f"  {label:<15}{value}"
