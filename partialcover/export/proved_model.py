"""The model, the point and the proof that a VIPR export is made from."""

from collections.abc import Callable
from typing import NamedTuple

from partialcover.basics.coverage import uncovered
from partialcover.search.restate import Restatement
from partialcover_checks import Verified
from partialcover_checks.covering import LIMIT, covering_model, element_name, set_name
from partialcover_checks.model import Model, Terms
from partialcover_checks.proof import Proof
from partialcover_checks.source import users_model


class ProvedModel(NamedTuple):
    """A linear model with a feasible point, or None if it has none, and a proof of its bound.

    The two label functions give the names to write for its variables and rows.
    """

    title: str
    model: Model
    point: Terms | None
    proof: Proof
    variable_label: Callable[[str], str] = str
    row_label: Callable[[str], str] = str


def proved_model_of(result: Verified) -> ProvedModel:
    """The user's own model, or else the instance's, with the names that `convert` writes."""
    instance, is_feasible = result.instance, result.status != "infeasible"
    if (model := users_model(instance)) is not None:
        point = result.evidence.point if is_feasible else None
        return ProvedModel(
            "The model's own variables and rows.", model, point, result.evidence.proof
        )

    if (proof := result.certificate.proof) is None:
        restatement = Restatement(instance)  # The checker needed no step for the paper's dual.
        restatement.restate(result.certificate, with_dual=True)
        proof = restatement.steps
    sets, elements = list(map(set_name, instance.sets)), list(map(element_name, instance.elements))
    variables = {name: f"x{j}" for j, name in enumerate(sets, 1)}
    variables |= {name: f"r{i}" for i, name in enumerate(elements, 1)}
    rows = {name: f"cover{i}" for i, name in enumerate(elements, 1)} | {LIMIT: "budget"}
    rows |= {name: f"allowed{j}" for j, name in enumerate(sets, 1)}
    point = None
    if is_feasible:
        left_out = [elements[i] for i in uncovered(instance, result.cover)]
        point = dict.fromkeys([*map(set_name, result.cover), *left_out], 1)
    title = "Partial Cover. Sets are x1, x2, ... and elements r1, r2, ... in file order."
    return ProvedModel(
        title, covering_model(instance), point, proof, variables.__getitem__, rows.__getitem__
    )
