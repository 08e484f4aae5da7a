"""Turning floating-point solutions into points that are exactly feasible."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import highspy
import numpy as np

from partialcover.basics.control import Control
from partialcover_checks import Rational
from partialcover_checks.exact import as_integers
from partialcover_checks.model import Model, Variable, recession_cone

from ..floats.highs import best_point
from . import tuning
from .elimination import simple, solved
from .floats import FloatLp, Status, clamped
from .matrix import Box, ScaledModel

Point = list[Rational]


class Polisher:
    """Keeps the integers of a point, and gives the other variables their best exact values."""

    def __init__(self, matrix: ScaledModel, control: Control) -> None:
        self.matrix, self.control = matrix, control
        self._lp: FloatLp | None = None

    def points(self, x: Sequence[float]) -> Iterator[Point]:
        matrix, rounded = self.matrix, np.round(np.nan_to_num(x))
        whole: Point = list(map(int, rounded.tolist()))
        is_whole = bool(np.all(np.abs(rounded - x) < tuning.WHOLE))
        if (is_whole or all(matrix.is_whole)) and matrix.is_feasible(whole):
            yield whole
        if len(matrix.integers) == len(whole):
            return
        lp = self._lp = self._lp or FloatLp(
            matrix, self.control.share(1, with_grace=True), with_cuts=False
        )
        box = Box(*map(list, matrix.box))
        lower, upper = list(box.lower), list(box.upper)
        for j in matrix.integers:
            lower[j] = upper[j] = whole[j]
        lp.move_to(Box(lower, upper), matrix.integers)
        if lp.run() == Status.kOptimal and (point := vertex(lp)) and matrix.is_feasible(point):
            yield point


def vertex(lp: FloatLp) -> Point | None:
    """The LP's basic solution, solved for again in rationals."""
    basis, x, kinds = (
        lp.highs.getBasis(),
        lp.highs.getSolution().col_value,
        highspy.HighsBasisStatus,
    )
    if not basis.valid:
        return None
    point: Point = []
    unknown: dict[int, Rational] = {}
    for j, status in enumerate(basis.col_status):
        lower, upper = lp.box.lower[j], lp.box.upper[j]
        if status == kinds.kBasic and (lower is None or lower != upper):
            unknown[j] = round(x[j]) if x[j] == round(x[j]) else simple(x[j])
        point.append(0 if j in unknown else (upper if status == kinds.kUpper else lower) or 0)
    equations = []
    for row, status in zip(lp.matrix.constraints, basis.row_status, strict=False):
        side = row.upper if status == kinds.kUpper else row.lower
        if status != kinds.kBasic and side is not None:
            known = sum(a * point[j] for j, a in row.terms.items())
            equations.append(({j: a for j, a in row.terms.items() if j in unknown}, side - known))
    if (values := solved(equations, unknown, lp.control)) is None:
        return None
    return [values.get(j, value) for j, value in enumerate(point)]


def mip_point(
    matrix: ScaledModel, start: Point | None, nodes: int, gap: float, control: Control
) -> Sequence[float] | None:
    """HiGHS's best point within so many nodes."""
    mip = FloatLp(matrix, control, with_cuts=False)
    mip.as_mip()
    floats = list(map(clamped, start or ()))
    return best_point(mip.highs, floats or None, nodes, gap, control)


def improving_ray(model: Model, control: Control) -> dict[str, Rational] | None:
    """A direction, in whole numbers, along which the objective improves for ever."""
    cone = recession_cone(model)
    boxed = {
        name: Variable(-1 if lower is None else 0, 1 if upper is None else 0)
        for name, (lower, upper, _) in cone.variables.items()
    }
    lp = FloatLp(matrix := ScaledModel(replace(cone, variables=boxed)), control)
    ray = vertex(lp) if lp.run() == Status.kOptimal else None
    if ray is None or not matrix.is_feasible(ray) or matrix.value(ray) >= Fraction(0):
        return None
    return {name: x for name, x in zip(matrix.names, as_integers(ray)[0], strict=True) if x}
