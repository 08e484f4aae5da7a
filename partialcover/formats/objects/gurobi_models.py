"""Reading gurobipy's `Model`."""

from math import isfinite
from typing import Any

from gurobipy import GurobiError

from partialcover.basics.numbers import quoted
from partialcover.formats.models.decimals import Decimals
from partialcover_checks import InputError

from .snapshot import Column, Constraint, Expression, ModelSnapshot, exact, not_linear

_REFUSED = {
    "NumQNZs": "a quadratic objective",
    "NumPWLObjVars": "a piecewise-linear objective",
    "IsMultiObj": "objectives from setObjectiveN",
    "NumScenarios": "scenarios",
    "NumQConstrs": "quadratic constraints",
    "NumSOS": "SOS constraints",
    "NumGenConstrs": "general constraints",
    "NumNLConstrs": "nonlinear constraints",
    "IsNLP": "nonlinear parts",
}


def snapshot_of(model: Any) -> ModelSnapshot:
    try:
        return _snapshot_of(model)
    except GurobiError as error:  # As when the model's `with` block has ended.
        raise InputError(f"Gurobi cannot give the model: {error}") from None


def _snapshot_of(model: Any) -> ModelSnapshot:
    if _has_pending_changes(model):
        raise InputError("the model has pending changes; call its update or optimize first")
    for attribute, what in _REFUSED.items():
        if getattr(model, attribute, 0):  # An older Gurobi lacks the attribute and the feature.
            raise not_linear(f"the model has {what}")
    if model.Params.LazyConstraints:
        raise not_linear("with LazyConstraints set, a callback may add rows that the model lacks")
    variables, is_solved = model.getVars(), model.SolCount > 0
    columns = {x.index: _column(x, x.X if is_solved else None) for x in variables}
    constraints = [_constraint(row, model.getRow(row)) for row in model.getConstrs()]
    for constraint in constraints:
        _round_range_slack(constraint, columns)
    return ModelSnapshot(
        columns,
        constraints,
        Expression([(x.index, x.Obj) for x in variables], model.ObjCon),
        model.ModelSense < 0,
        None if is_solved else f"SolCount is 0, and Status is {model.Status}",
    )


def _has_pending_changes(model: Any) -> bool:
    """Whether the model has changes that `update` has not applied, and so no query sees.

    Any such change but a removal leaves the model without a fingerprint.
    """
    has_removals = getattr(model, "_has_pending_deletions", bool)  # Not every gurobipy has it.
    return not hasattr(model, "Fingerprint") or bool(has_removals())


def _column(x: Any, value: float | None) -> Column:
    if x.VType not in ("C", "I", "B"):
        raise not_linear(f"{quoted(x.VarName)} is semi-continuous or semi-integer")
    lower, upper = (max(x.LB, 0), min(x.UB, 1)) if x.VType == "B" else (x.LB, x.UB)
    return Column(x.VarName, lower, upper, x.VType != "C", value)


def _constraint(row: Any, body: Any) -> Constraint:
    terms = [(body.getVar(k).index, body.getCoeff(k)) for k in range(body.size())]
    lower, upper = (None if row.Sense == sense else row.RHS for sense in "<>")
    return Constraint(row.ConstrName, Expression(terms), lower, upper)


def _round_range_slack(row: Constraint, columns: dict[int, Column]) -> None:
    """If the row is a range, remove the rounding error from its slack's upper bound.

    Gurobi stores a range as an equality with a slack, whose bound it got by subtracting doubles.
    """
    for j, coefficient in row.body.terms if row.lower == row.upper else ():
        slack = columns[j]
        is_slack = slack.name == f"Rg{row.name}" and (coefficient, slack.lower) == (1, 0)
        if is_slack and isfinite(slack.upper) and isfinite(row.upper):
            width = -Decimals().width(exact(row.upper), -exact(slack.upper))
            columns[j] = slack._replace(upper=width)
