"""What `solve` and `check` print."""

from collections.abc import Iterator, Sequence
from itertools import starmap

from partialcover.basics.numbers import approximate, plain, quoted, readable
from partialcover.basics.strict_json import Object, dumps
from partialcover.basics.text import both_ends, listed
from partialcover.formats.documents.certificate_json import certificate_document
from partialcover.formats.options import ReadSummary
from partialcover.report.description import SummaryRow, describe, score
from partialcover.solving import Solution
from partialcover_checks import Certificate, Instance, Rejected, Undecided, Verdict, Verified
from partialcover_checks.certificate import CLAIMS, claims_about, claims_made

from .near_miss import near_miss
from .points import better_rows, describe_point, reading_rows

VERDICT_FORMAT = "partialcover-verdict/1"

_ACCEPTED = "verified by the exact kernel and by Z3"


def solution_lines(solution: Solution, summary: ReadSummary, verbose: bool) -> Iterator[str]:
    result = solution.result
    yield from _result_lines(result)
    yield from _near_miss_lines(result, result.instance)
    yield from _reading_lines(result.instance, summary)
    yield _ACCEPTED
    if verbose:
        yield from starmap(_row, _proof_rows(result, solution.proposal.rho))
        yield _row("claims proved", ", ".join(result.checks))


def verdict_lines(
    verdict: Verdict,
    answer: Certificate[str],
    not_checked: Sequence[str],
    instance: Instance,
    summary: ReadSummary,
    verbose: bool,
) -> Iterator[str]:
    """The lines that `check` prints. `not_checked` has the answer's keys that are not claims."""
    caveat = f"; not checked: {listed(list(map(quoted, not_checked)))}" if not_checked else ""
    if isinstance(verdict, Verified):
        yield _ACCEPTED + caveat
        yield from _result_lines(verdict)
        if verdict.is_by_our_proof and answer.has_proof:
            yield _row("proof", "ours: the answer's own does not prove this")
        has_bound = {"lower_bound", "upper_bound", "bound"} & set(verdict.checks)
        if verdict.status == "bounded" and not has_bound:
            better = f"a better {'cover' if verdict.instance.has_cover else 'point'}"
            yield _row("gap", f"not known: --require optimal looks for {better}, or a proof")
    elif isinstance(verdict, Undecided):
        yield f"undecided: {verdict}{caveat}"
    else:
        yield f"rejected: {verdict}{caveat}"
        if verdict.cheaper is not None and verdict.cheaper.instance.has_cover:
            yield from _better_lines(verdict.cheaper)
        elif verdict.cheaper is not None:
            yield from starmap(_row, better_rows(verdict.cheaper, answer))
    yield from _near_miss_lines(verdict, instance)
    yield from _reading_lines(instance, summary)
    if verbose and isinstance(verdict, Verified):
        made = claims_made(answer)
        yield "the proof"
        yield from starmap(_row, _proof_rows(verdict))
        yield _row("claims proved", ", ".join(made))
        yield _row("also proved", listed([c for c in verdict.checks if c not in made], len(CLAIMS)))
        others = [claim for claim in claims_about(verdict.instance) if claim not in made]
        yield _row("not claimed", listed(others, len(CLAIMS)))


def verdict_json(
    verdict: Verdict,
    answer: Certificate[str],
    not_checked: Sequence[str],
    instance: Instance,
    summary: ReadSummary,
) -> str:
    made = claims_made(answer)
    fields: Object
    if isinstance(verdict, Verified):
        fields = {"verdict": "verified", "status": verdict.status, "proved": verdict.checks}
        if verdict.is_by_our_proof and answer.has_proof:
            fields["own_proof_falls_short"] = True
        if not verdict.instance.has_cover:
            stated = {"objective": verdict.objective, "bound": verdict.certificate.bound}
            fields |= {key: str(value) for key, value in stated.items() if value is not None}
        elif verdict.status != "infeasible":
            numbers = {
                "cost": verdict.cost,
                "profit": verdict.profit,
                "lower_bound": verdict.lower_bound if verdict.instance.budget is None else None,
                "upper_bound": verdict.upper_bound,
                "objective": verdict.objective,
            }
            fields |= {key: str(value) for key, value in numbers.items() if value is not None}
    elif isinstance(verdict, Rejected):
        fields = {"verdict": "rejected", "check": verdict.check, "reason": verdict.reason}
        if verdict.cheaper is not None:
            fields["cheaper"] = certificate_document(verdict.cheaper.certificate)
    else:
        best = certificate_document(verdict.best.certificate)
        fields = {"verdict": "undecided", "reason": verdict.reason, "best": best}
    if miss := near_miss(verdict, instance):
        fields["near_miss"] = miss
    others = [claim for claim in claims_about(instance) if claim not in made]
    claims = {"claimed": made, "not_claimed": others, "not_checked": not_checked}
    counts = {"elements": len(instance.elements), "sets": len(instance.sets)}
    sources = {f"{role}s": summary.sources.get(role) for role in ("profit", "cost")}
    read = {"format": summary.format, **counts, **sources}
    if instance.source is not None:
        model = instance.source.model
        read |= {"variables": len(model.variables), "rows": len(model.rows)}
    return dumps({"format": VERDICT_FORMAT, **fields, **claims, "read": read})


def _better_lines(better: Verified) -> Iterator[str]:
    value = score(better)
    if better.objective is not None:
        value += f", objective {readable(better.objective)}"
    yield _row("better cover", f"{listed(better.cover, 50)} ({value})")
    beyond = "costs less" if better.instance.budget is None else "covers more"
    open_gap = f"not known, but no cover {beyond} than {readable(better.bound)}"
    yield _row("is it optimal", "yes" if better.status == "optimal" else open_gap)


def _result_lines(result: Verified) -> Iterator[str]:
    headline, rows = (describe if result.instance.has_cover else describe_point)(result)
    yield headline
    yield from starmap(_row, rows)
    if (objective := result.objective) is not None:
        yield _row("objective", readable(objective))


def _near_miss_lines(verdict: Verdict, instance: Instance) -> Iterator[str]:
    if miss := near_miss(verdict, instance):
        yield _row("near miss", miss)


def _reading_lines(instance: Instance, summary: ReadSummary) -> Iterator[str]:
    """Say how the file was read. A verdict is only as good as that, so it is always shown."""
    if not instance.has_cover:
        yield f"read as {summary.format}: a linear model, taken row by row, and no plain cover"
        yield from starmap(_row, reading_rows(instance))
        return
    yield f"read as {summary.format}" + (f": {summary.layout}" if summary.layout else "")
    for label, ids in ("elements", instance.elements), ("sets", instance.sets):
        yield _row(label, f"{len(ids):,}: {both_ends(ids)}" if ids else "none")
    for role in "profit", "cost":
        source = summary.sources.get(role)
        yield _row(f"{role}s", f"from {source}" if source else "all 1")


def _proof_rows(result: Verified, rho: int | None = None) -> Iterator[SummaryRow]:
    certificate = result.certificate
    if result.instance.source is not None and (misfit := result.instance.source.misfit):
        yield "no cover, as", misfit
    numbers = {
        "cost": certificate.cost,
        "profit": certificate.profit,
        "lower bound": certificate.lower_bound,
        "upper bound": certificate.upper_bound,
        "LP value" if "lp_covers" in result.checks else "LP dual": certificate.lp_bound,
    }
    for label, value in numbers.items():
        if value is not None:
            exact = plain(value)
            yield label, f"{exact} ≈ {approximate(value, 7)}" if "/" in exact else exact
    if certificate.order is not None:
        yield "matrix", "totally balanced"
    if certificate.cycle is not None:
        parts = f"; solved by parts, with ρ = {rho}" if rho and rho > 1 else ""
        yield "matrix", f"not totally balanced{parts}"
        steps = zip(certificate.cycle.sets, certificate.cycle.elements, strict=True)
        yield "cycle", listed([f"set {set_} - element {element}" for set_, element in steps], 6)


def _row(label: str, value: str) -> str:
    return f"  {label:<15}{value}"
