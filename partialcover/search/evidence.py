"""The proof and the point that a certificate stands for, as the checker wants them."""

from typing import cast

from partialcover.basics.text import counted
from partialcover.problems.formulation import count_in
from partialcover_checks import Certificate, Evidence, Instance
from partialcover_checks.certificate import OF_THE_OPTIMUM, claims_made, stored_proofs
from partialcover_checks.model import Model, Terms
from partialcover_checks.proof import Proof, Step
from partialcover_checks.source import users_model

from .restate import Restatement, UnfitError


def evidence_for(instance: Instance, claims: Certificate[str]) -> Evidence:
    model, made = users_model(instance), set(claims_made(claims))
    stored = made.intersection(stored_proofs(instance))
    if claims.status == "bounded":
        made.remove("status")
    needs_a_proof = bool(stored) or claims.status == "infeasible"
    if model is not None or instance.budget is not None:
        needs_a_proof |= not made.isdisjoint([*OF_THE_OPTIMUM, "lp_bound", "merge_cover"])
    steps: list[Step] = []
    fault = None
    if claims.proof is not None:
        for other in sorted(stored - {"proof"}):
            fault = "proof", f"it takes the place of {other!r}, which is claimed too"
    elif needs_a_proof:
        restatement = Restatement(instance)
        try:
            restatement.restate(claims, with_dual=model is not None)
        except UnfitError as unfit:
            fault = unfit.claim, unfit.reason
        steps = restatement.steps
    if model is None:
        return Evidence(claims.proof or steps, {}, fault)
    proof, point = _on_the_model(instance, model, claims, steps)
    return Evidence(claims.proof or proof, point, _too_few_sets(instance, claims) or fault)


def _on_the_model(
    instance: Instance, model: Model, claims: Certificate[str], steps: list[Step]
) -> tuple[Proof, Terms]:
    from .lift import lifted  # Loading these takes longer than checking a small instance.
    from .recognise.completion import point_of
    from .recognise.instances import CoverOrigin

    origin = cast(CoverOrigin, instance.origin)
    point = {} if claims.cover is None else point_of(instance, origin, claims.cover)
    return lifted(instance, origin, model, steps) if steps else (), point


def _too_few_sets(instance: Instance, claims: Certificate[str]) -> tuple[str, str] | None:
    """The checker would name the same row, in other words."""
    count, cover = count_in(instance), claims.cover
    if count is None or cover is None or not (lacking := count.lacking(cover)):
        return None
    asked = f"{count.row} asks for {counted(count.least, 'set')}"
    return "model", f"{asked}, and the answer has {count.least - lacking}"
