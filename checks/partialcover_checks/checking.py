"""Checking a certificate's own claims, each in exact arithmetic and again by Z3."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple, NoReturn

from .certificate import (
    CLAIMS,
    OF_THE_OPTIMUM,
    POINT_CLAIMS,
    RESTS_ON,
    RESTS_ON_WITH_BUDGET,
    Certificate,
    Evidence,
    claims_about,
    claims_made,
    renamed,
    stored_proofs,
)
from .claims import Claims
from .claims_encoding import ClaimsEncoding
from .covers import CoverClaims
from .encoding import Encoding
from .exact import Rational, require_exact
from .instance import Instance, with_terms
from .kernel import Kernel
from .model import Model, snapshot
from .point_claims import PointClaims
from .point_claims_encoding import PointClaimsEncoding
from .proof import Proof, validate
from .prover import CheckerError, prover
from .refutation import Refuted
from .smtlib import Commands, Names
from .source import model_to_prove
from .tolerance import as_meant
from .verified import Rejected, Verified


class Check(NamedTuple):
    """One thing to check twice. A rejection names the `claim`, and its reason begins `where`."""

    claim: str
    exactly: Callable[[], None]
    for_z3: Callable[[], Commands]
    where: str = ""


def check_claims(
    instance: Instance,
    certificate: Certificate[str],
    evidence: Evidence,
    on_check: Callable[[str], object] = lambda _: None,
    known: Verified | None = None,
) -> Verified | Rejected:
    """Check every claim twice. Raises `CheckerError` unless the two checkers agree on each.

    If `known` has proved the same order of the same matrix, that claim is not checked again.
    """
    if not instance.has_cover:
        return _check_point_claims(instance, certificate, on_check)
    try:
        claims = _filled_in(instance, by_position(instance, certificate))
    except Refuted as reason:
        return Rejected("ids", str(reason))
    evidence = evidence.copy()
    for incomplete in _missing_parts(instance, claims, evidence):
        return incomplete
    validate(evidence.proof)
    require_exact(evidence.point.values(), "the point")
    exact, encoded = Claims(instance, claims, evidence), ClaimsEncoding(instance, claims, evidence)
    ids = instance.elements.__getitem__, instance.sets.__getitem__
    frozen = renamed(claims, *ids, stored=stored_proofs(instance))

    def unless_known(checks: Iterator[Check]) -> Iterator[Check]:
        for check in checks:
            if evidence.fault and check.claim in (evidence.fault[0], *OF_THE_OPTIMUM):
                return
            if check.exactly != exact.check_order or not _has_order(known, instance, frozen):
                yield check

    rejection = _run(encoded.prelude(), unless_known(checks_of(exact, encoded)), on_check)
    if rejection is None and evidence.fault:
        return Rejected(*evidence.fault)
    return _verified(exact, frozen) if rejection is None else rejection


def _run(
    prelude: Commands, checks: Iterator[Check], on_check: Callable[[str], object]
) -> Rejected | None:
    """Run the checks in order, and return the first that fails, if any does."""
    with prover() as z3:
        z3.expect("the instance", prelude)
        for check in checks:
            on_check(check.claim)
            try:
                check.exactly()
            except Refuted as reason:
                if z3.holds(check.for_z3()):
                    said = f"the kernel rejects ({reason}) {check.claim!r}"
                    raise CheckerError(f"{said}, and Z3 disagrees") from None
                return Rejected(check.claim, f"{check.where}{reason}")
            z3.expect(check.claim, check.for_z3())
    return None


def _steps(
    model: Model, proof: Proof, names: Names, term: Callable[[Rational], str]
) -> Iterator[Check]:
    kernel, encoding = Kernel(model), Encoding(model, names, term)
    for k, step in enumerate(proof):
        halves = partial(kernel.check, step), partial(encoding.check, step)
        yield Check(step.claim, *halves, where=f"step {k}: ")


def _check_point_claims(
    instance: Instance, certificate: Certificate[str], on_check: Callable[[str], object]
) -> Verified | Rejected:
    """Check the claims about a model that holds no cover.

    What a `Verified` reports is first filled in, so that it is checked too.
    """
    model, claims = model_to_prove(instance), renamed(certificate, str, str)
    evidence = Evidence(claims.proof or ()).copy()
    validate(evidence.proof)
    claims = replace(claims, proof=evidence.proof or None)
    if claims.objective is None and (claims.point is not None or claims.values is not None):
        claims = replace(claims, objective=PointClaims(model, claims).objective)
    if claims.status == "optimal" and claims.bound is None:
        claims = replace(claims, bound=claims.objective)
    for incomplete in _missing_point_parts(claims):
        return incomplete
    exact, encoded = PointClaims(model, claims), PointClaimsEncoding(model, claims)
    if (
        rejection := _run(encoded.prelude(), point_checks_of(exact, encoded), on_check)
    ) is not None:
        return rejection
    point = claims.point
    if point is None and claims.values is not None:
        point = {name: x.value for name, x in as_meant(model, claims.values).items()}
    return _made(
        instance=instance,
        certificate=replace(
            claims, values=snapshot(claims.values) if claims.point is None else None
        ),
        checks=tuple(claim for claim in POINT_CLAIMS if getattr(claims, claim) is not None),
        evidence=Evidence(evidence.proof, snapshot(point or {})),
        objective=None if claims.objective is None else Fraction(claims.objective),
        proved_bound=exact.proved_bound,
    )


def point_checks_of(exact: PointClaims, encoded: PointClaimsEncoding) -> Iterator[Check]:
    for claim in "values", *POINT_CLAIMS:
        if claim == "proof":
            yield from _steps(exact.model, exact.claims.proof or (), encoded.names, encoded.term)
        elif getattr(exact.claims, claim) is not None:
            halves = (getattr(half, f"check_{claim}") for half in (exact, encoded))
            yield Check("model" if claim in ("values", "point") else claim, *halves)


def _missing_point_parts(claims: Certificate[str]) -> Iterator[Rejected]:
    made = claims_made(claims)
    for claim in made:
        if claim not in POINT_CLAIMS:
            yield Rejected(claim, "it has no meaning here, as the model holds no cover")
    has_value = claims.point is not None or claims.values is not None
    rests_on = {"ratio": ["objective", "bound"]}
    for_status = {"bounded": ["objective"], "optimal": ["point"], "unbounded": ["point", "ray"]}
    rests_on["status"] = for_status.get(claims.status or "", [])
    if "objective" in made and not has_value:
        yield Rejected("objective", "it is claimed without the 'point' that it rests on")
    for claim in made:
        for needed in rests_on.get(claim, ()):
            if needed not in made:
                yield Rejected(claim, f"it is claimed without the {needed!r} that it rests on")
    if not has_value and claims.status is None:
        yield Rejected("point", "the answer has no point, and does not say 'infeasible'")


def _made(**attributes: object) -> Verified:
    verified = object.__new__(Verified)
    vars(verified).update(attributes, is_by_our_proof=False)
    return verified


def checks_of(exact: Claims, encoded: ClaimsEncoding) -> Iterator[Check]:
    """Every check of a certificate, in order."""
    claims, evidence = exact.claims, exact.evidence
    on_a_model = exact.model is not None and claims.cover is not None

    def check(claim: str, method: str) -> Check:
        return Check(claim, *(getattr(half, f"check_{method}") for half in (exact, encoded)))

    if claims.values is not None:
        yield check("model", "values")
    for claim in CLAIMS:
        if claim == "order" and on_a_model:
            yield check("model", "point")
            if claims.values is not None and _speaks_of_the_optimum(claims):
                yield check("model", "values_objective")
        if claim == "proof" and evidence.proof:
            model = model_to_prove(exact.instance)
            yield from _steps(model, evidence.proof, encoded.names, encoded.term)
        if (
            claim == "proof"
            and on_a_model
            and (claims.lp_bound, claims.merge_cover) != (None, None)
        ):
            yield check("dual", "dual_on_model")
        is_stored = claim in stored_proofs(exact.instance)
        if getattr(claims, claim) is not None and not is_stored:
            yield check(claim, claim)


def _verified(exact: Claims, certificate: Certificate[str]) -> Verified:
    instance, point, model = exact.instance, exact.evidence.point, exact.model
    has_cover = certificate.cover is not None
    if instance.multiplier is not None and certificate.status == "optimal":
        instance = with_terms(instance, target=exact.profit)  # No cover reaches that for less.
    stored = {claim: snapshot(getattr(certificate, claim)) for claim in stored_proofs(instance)}
    return _made(
        instance=instance,
        certificate=replace(certificate, values=None, **stored),
        checks=tuple(claims_made(certificate)),
        evidence=exact.evidence,
        objective=Fraction(model.objective_at(point)) if model and has_cover else None,
        proved_bound=exact.proved_bound if has_cover and exact.gap is not None else None,
    )


def _speaks_of_the_optimum(claims: Certificate[int]) -> bool:
    bounds = claims.lower_bound, claims.upper_bound, claims.ratio, claims.merge_cover
    return claims.status == "optimal" or any(bound is not None for bound in bounds)


def by_position(instance: Instance, certificate: Certificate[str]) -> Certificate[int]:
    """The claims as the checkers read them. Raises `Refuted` if an id is unknown."""
    elements, sets = _Positions(instance.elements, "element"), _Positions(instance.sets, "set")
    return renamed(
        certificate, elements.__getitem__, sets.__getitem__, stored=stored_proofs(instance)
    )


def _filled_in(instance: Instance, claims: Certificate[int]) -> Certificate[int]:
    """The claims, with all that a `Verified` reports filled in, so that it is checked too."""
    if claims.cover is None:
        return claims
    implied: dict[str, Any] = {}
    if claims.cost is None or claims.profit is None:
        covers = CoverClaims(instance, claims)
        implied = {"cost": covers.cost, "profit": covers.profit}
    if instance.budget is not None and claims.status == "optimal":
        implied["upper_bound"] = implied.get("profit", claims.profit)
    return replace(claims, **{key: implied[key] for key in implied if getattr(claims, key) is None})


def _missing_parts(
    instance: Instance, claims: Certificate[int], evidence: Evidence
) -> Iterator[Rejected]:
    if claims.cover is None and claims.status != "infeasible":
        yield Rejected("cover", "the answer has no cover, and does not say 'infeasible'")
    made, has_target = claims_made(claims), instance.budget is None
    if claims.status in ("unbounded", "unknown"):
        yield Rejected("status", "it has no meaning here, as the problem is a cover")
    for claim in made:
        if claim not in CLAIMS:
            yield Rejected(claim, "it has no meaning here, as the problem is a cover")
        if claim not in claims_about(instance) and claim != "proof":
            kind = "no" if has_target else "a"
            yield Rejected(claim, f"it has no meaning here, as the instance has {kind} budget")
    for claim in made:
        needed = (RESTS_ON if has_target else RESTS_ON_WITH_BUDGET).get(claim, claim)
        if needed not in made:
            yield Rejected(claim, f"it is claimed without the {needed!r} that it rests on")
        if claim in stored_proofs(instance) and not (evidence.proof or evidence.fault):
            yield Rejected(claim, "it was not restated as a proof that the checker reads")
    if claims.values is not None and instance.source is None:
        yield Rejected("model", "it has values of variables, and the instance has no model")


def _has_order(known: Verified | None, instance: Instance, claims: Certificate[str]) -> bool:
    if type(known) is not Verified or known.certificate.order != claims.order:
        return False
    parts = "elements", "sets", "covers"
    return all(getattr(known.instance, part) == getattr(instance, part) for part in parts)


class _Positions(dict[str, int]):
    def __init__(self, ids: Sequence[str], what: str) -> None:
        super().__init__(zip(ids, range(len(ids)), strict=True))
        self.what = what

    def __missing__(self, name: str) -> NoReturn:
        raise Refuted(f"the instance has no {self.what} {name!r}")
