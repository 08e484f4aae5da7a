"""Reading highspy's `Highs`."""

from itertools import pairwise
from typing import Any

from highspy import HighsModelStatus, HighsVarType, MatrixFormat, ObjSense

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError

from .snapshot import Column, Constraint, Expression, ModelSnapshot, not_linear

_FAILED = (
    HighsModelStatus.kInfeasible,
    HighsModelStatus.kUnbounded,
    HighsModelStatus.kUnboundedOrInfeasible,
)


def snapshot_of(model: Any) -> ModelSnapshot:
    if not hasattr(model, "getNumLinearObjectives"):
        raise InputError("this highspy cannot tell how many objectives a model has; upgrade it")
    if model.getNumLinearObjectives():
        raise not_linear("the model has objectives from addLinearObjective")
    if model.getHessianNumNz():
        raise not_linear("the objective is quadratic")
    lp, solution, status = model.getLp(), model.getSolution(), model.getModelStatus()
    is_solved = solution.value_valid and status not in _FAILED
    names = _names(lp.col_names_, "c", lp.num_col_)
    kinds = lp.integrality_ or [HighsVarType.kContinuous] * lp.num_col_
    values = solution.col_value if is_solved else [None] * lp.num_col_
    columns = zip(names, lp.col_lower_, lp.col_upper_, kinds, values, strict=True)
    row_names = _names(lp.row_names_, "r", lp.num_row_)
    rows = zip(row_names, _bodies(lp), lp.row_lower_, lp.row_upper_, strict=True)
    return ModelSnapshot(
        {j: _column(*column) for j, column in enumerate(columns)},
        [Constraint(*row) for row in rows],
        Expression(list(enumerate(lp.col_cost_)), lp.offset_),
        lp.sense_ == ObjSense.kMaximize,
        None if is_solved else f"its status is {model.modelStatusToString(status)}",
    )


def _column(name: str, lower: float, upper: float, kind: Any, value: float | None) -> Column:
    if kind not in (HighsVarType.kContinuous, HighsVarType.kInteger):
        raise not_linear(f"{quoted(name)} is of the type {kind.name}")
    return Column(name, lower, upper, kind == HighsVarType.kInteger, value)


def _names(given: list[str], letter: str, count: int) -> list[str]:
    """The given names, with the name that HiGHS would write in place of each missing one."""
    return [(given[k] if k < len(given) else "") or f"{letter}{k}" for k in range(count)]


def _bodies(lp: Any) -> list[Expression]:
    """The left-hand side of each row, whether the matrix is stored by rows or by columns."""
    matrix = lp.a_matrix_
    indices, entries = matrix.index_, matrix.value_
    is_by_column = matrix.format_ == MatrixFormat.kColwise
    rows: list[list[tuple[int, float]]] = [[] for _ in range(lp.num_row_)]
    for outer, (start, end) in enumerate(pairwise(matrix.start_)):
        for k in range(start, end):
            i, j = (indices[k], outer) if is_by_column else (outer, indices[k])
            rows[i].append((j, entries[k]))
    return [Expression(terms) for terms in rows]
