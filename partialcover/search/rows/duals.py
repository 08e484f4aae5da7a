"""From the LP's floating-point duals to multipliers that prove its value in exact numbers."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import ceil, floor, gcd

import numpy as np

from partialcover_checks import Dual, Rational
from partialcover_checks.exact import as_integers

from . import tuning
from .elimination import simple, solved
from .floats import FloatLp, Floats, Status


def bounds_of(lp: FloatLp) -> Iterator[tuple[Dual[int], Fraction]]:
    """Exact duals with their bounds, each slower to make than the last and likelier to be tight.

    A `Dual` here has the goal's multiplier, and a y for each constraint.
    """
    if not (solution := lp.highs.getSolution()).dual_valid:
        return
    y, reduced = np.array(solution.row_dual), np.array(solution.col_dual)
    for of_goal, weights in _candidates(lp, y, reduced, has_goal=True):
        if (bound := lp.matrix.bound(of_goal, weights, lp.box)) is not None:
            yield Dual(of_goal, weights), bound / of_goal


def ray_of(lp: FloatLp) -> Dual[int] | None:
    """A Farkas ray, for an LP that HiGHS calls infeasible."""
    for y, reduced in _float_rays(lp):
        for _, weights in _candidates(lp, y, reduced, has_goal=False):
            if (lp.matrix.bound(0, weights, lp.box) or 0) > 0:
                return Dual(0, weights)
    return None


def _float_rays(lp: FloatLp) -> Iterator[tuple[Floats, Floats]]:
    if lp.highs.getDualRayExist()[1] and np.any(ray := np.array(lp.highs.getDualRay()[2])):
        ray /= np.abs(ray).max()
        reduced = np.zeros(len(lp.costs))
        for k in np.flatnonzero(ray):
            for j, coefficient in lp.matrix.constraints[k].terms.items():
                reduced[j] -= ray[k] * (coefficient / lp.scales[k])
        yield ray, reduced
    if (loose := lp.loosened()).run() == Status.kOptimal:
        solution = loose.highs.getSolution()
        yield np.array(solution.row_dual), np.array(solution.col_dual[: len(lp.costs)])


def _candidates(
    lp: FloatLp, y: Floats, reduced: Floats, has_goal: bool
) -> Iterator[tuple[int, dict[int, int]]]:
    """Exact versions of the duals, each with the goal's multiplier.

    The first is rounded. The second is also shrunk a little, which helps where a variable has no
    bound. The third is solved for in rationals. Before these, a monotone model has one in which
    each dual is rounded to the side that can only raise the reduced costs.
    """
    constraints, scales = lp.matrix.constraints, lp.scales
    y = np.nan_to_num(y, posinf=0, neginf=0)
    used = {k: float(y[k]) for k in np.flatnonzero(np.abs(y) > tuning.NO_DUAL).tolist()}
    used = {k: value for k, value in used.items() if constraints[k].side(value) is not None}
    widest = max((scales[k] for k in used), default=1)
    if lp.matrix.is_monotone:
        steps, safe = 1 << tuning.MONOTONE_BITS, {}
        for k, value in used.items():
            is_up = next(iter(constraints[k].terms.values()), 0) < 0
            safe[k] = (
                (ceil if is_up else floor)(value * steps) * lp.goal_scale * widest // scales[k]
            )
        yield _reduced(steps * widest * has_goal, safe)
    steps = 1 << tuning.DUAL_BITS
    rounded = {
        k: round(value * steps) * lp.goal_scale * (widest // scales[k]) for k, value in used.items()
    }
    yield _reduced(steps * widest * has_goal, rounded)
    if has_goal:
        yield _reduced((steps + (steps >> tuning.SHRINK_BITS)) * widest, rounded)

    level = set(np.flatnonzero(np.abs(reduced) < tuning.ROUNDING_ERROR).tolist())
    columns = defaultdict[int, dict[int, Rational]](dict)
    for k in used:
        for j in level.intersection(constraints[k].terms):
            columns[j][k] = constraints[k].terms[j]
    equations = ((terms, lp.matrix.goal.get(j, 0) * has_goal) for j, terms in columns.items())
    guess = {k: Fraction(simple(value) * lp.goal_scale, scales[k]) for k, value in used.items()}
    if (exact := solved(equations, guess, lp.control)) is not None:
        whole, unit = as_integers(list(exact.values()))
        yield _reduced(unit * has_goal, dict(zip(exact, whole, strict=True)))


def _reduced(of_goal: int, weights: Mapping[int, int]) -> tuple[int, dict[int, int]]:
    common = gcd(of_goal, *weights.values()) or 1
    return of_goal // common, {k: weight // common for k, weight in weights.items() if weight}
