"""Reading PuLP's `LpProblem`."""

from typing import Any

import pulp

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError

from .snapshot import Column, Constraint, Expression, ModelSnapshot, not_linear


def snapshot_of(model: Any) -> ModelSnapshot:
    # The public ways to these two either warn, or sort and extend the model's own list.
    held = vars(model)
    rows, variables = held.get("_constraints", held.get("constraints")), held.get("_variables")
    if rows is None or variables is None:
        raise InputError(f"PuLP {pulp.__version__} is not supported; check the file that it writes")
    if model.sos1 or model.sos2:
        raise not_linear("the model has SOS constraints")
    objective = pulp.LpAffineExpression(model.objective)
    mentioned = (x for terms in (objective, *rows.values()) for x, _ in terms.items())
    by_id = {id(x): x for x in (*variables, *mentioned)}
    has_failed = model.status in (pulp.LpStatusInfeasible, pulp.LpStatusUnbounded)
    return ModelSnapshot(
        {key: _column(x) for key, x in by_id.items()},
        [_constraint(str(name), row) for name, row in rows.items()],
        _expression(objective),
        model.sense == pulp.LpMaximize,
        f"its status is {pulp.LpStatus[model.status]}" if has_failed else None,
    )


def _column(x: Any) -> Column:
    if x.cat not in (pulp.LpContinuous, pulp.LpInteger):
        raise InputError(f"{quoted(x.name)} has the category {quoted(x.cat)}, which PuLP ignores")
    return Column(str(x.name), x.lowBound, x.upBound, x.cat == pulp.LpInteger, x.varValue)


def _constraint(name: str, row: Any) -> Constraint:
    lower = None if row.sense == pulp.LpConstraintLE else 0
    upper = None if row.sense == pulp.LpConstraintGE else 0
    return Constraint(name, _expression(row), lower, upper)


def _expression(terms: Any) -> Expression:
    return Expression([(id(x), a) for x, a in terms.items()], terms.constant)
