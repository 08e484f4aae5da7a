"""Asking HiGHS's own MIP solver for a cover, within a fixed number of nodes."""

from math import inf
from typing import Any

import highspy
import numpy as np

from partialcover_reference.instance import Cover

from .. import tuning
from ..floats.highs import best_point, quiet
from ..floats.scaled_cover import ScaledCover
from ..state import BudgetSearch, Search, TargetSearch

_FINISHED = highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible


def within_budget(search: BudgetSearch) -> None:
    """Ask for a more profitable cover, starting from the best one."""
    instance, start = search.instance, search.cover
    covered, sets = instance.covered(start), range(len(instance.costs))
    point = [float(i not in covered) for i in range(len(instance.rows))]
    point += (float(j in start) for j in sets)
    highs, count = ScaledCover(instance, start, search.budget).for_highs(), len(sets)
    columns = np.arange(len(instance.rows), len(point), dtype=np.int32)
    highs.changeColsBounds(count, columns, np.zeros(count), np.ones(count))
    _propose(search, highs, list(sets), point)


def is_wanted(search: TargetSearch) -> bool:
    """Whether the gap is too fine for a local search, and so narrow that it fixes many columns."""
    is_narrow = search.value <= search.bound * tuning.MIP_GAP and not search.has_wide_gap()
    return is_narrow and search.wants_proof() and not search.has_few_sets()


def near_lp(search: TargetSearch) -> None:
    """Ask for a cheaper cover, after fixing by the LP's reduced costs.

    A cheaper cover uses no column, and has no slack in a row, whose price alone exceeds the gap.
    """
    floats = search.lp.floats
    floats.restrict(Cover(), Cover())
    if not floats.run():
        return
    most, enough = (
        floats.to_pass(cost) + tuning.NEGLIGIBLE
        for cost in (search.value, search.good_enough + search.instance.cost_grid)
    )
    solution, lp, gap = floats.highs.getSolution(), floats.highs.getLp(), most - floats.value
    lp.col_upper_ = np.minimum(lp.col_upper_, np.array(solution.col_dual) <= gap)
    is_tight = np.array(solution.row_dual) > max(gap, tuning.NEGLIGIBLE)
    lp.row_upper_ = np.where(is_tight, lp.row_lower_, lp.row_upper_)
    highs = quiet(lp)
    highs.setOptionValue("objective_bound", most)
    highs.setOptionValue("objective_target", enough)
    _propose(search, highs, floats.core, None)
    if highs.getModelStatus() in _FINISHED:  # No proof, but a local search would be in vain.
        search.due = inf


def _propose(search: Search, highs: Any, sets: list[int], start: list[float] | None) -> None:
    """Solve the MIP, and offer its cover. Its columns are the elements' and then these sets'."""
    elements, count, control = len(search.instance.rows), len(sets), search.control
    columns = np.arange(elements, elements + count, dtype=np.int32)
    highs.changeColsIntegrality(count, columns, np.ones(count, np.uint8))
    with control.allowing(control.seconds_left / 2):  # The proof needs time too.
        point = best_point(highs, start, tuning.MIP_NODES, 0.0, control)
    if point is not None:
        search.offer(frozenset(j for j, x in zip(sets, point[elements:], strict=True) if x > 0.5))
