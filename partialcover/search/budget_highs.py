"""The budgeted problem as a model for HiGHS: min p·r, with Ax + r ≥ 1 and c·x ≤ B."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

import highspy

from partialcover.basics.control import Control
from partialcover_checks import Dual
from partialcover_reference.instance import Cover, Instance

from .highs import best_found, covering_model, in_units, run_to_optimum
from .repair import repaired_dual

_PARTS = 2**40


def relax_by_highs(
    model: Instance, budget: Fraction, control: Control
) -> tuple[Dual[int], list[Cover], list[int]]:
    """An exact dual that is near the LP's, covers that it suggests, and its sets, best first."""
    cost_unit, profit_unit = _units(model, budget)
    highs = _model(model, budget)
    if not run_to_optimum(highs, control):
        return Dual(0, {}), [], []
    solution, sets = highs.getSolution(), range(len(model.costs))
    x, (*duals, price) = solution.col_value[len(model.rows) :], solution.row_dual
    starts = [frozenset(j for j in sets if x[j] > share) for share in (0.5, 1e-6, 1 - 1e-6)]
    promising = sorted(sets, key=solution.col_dual[len(model.rows) :].__getitem__)
    if price > -1e-12:
        return Dual(0, {}), starts, promising
    # The dual at the LP's own profit has y = (a row's dual) / (the budget's).
    most = model.total_profit - Fraction(highs.getObjectiveValue()) * profit_unit
    at_most = replace(model, target=min(max(most, Fraction(0)), model.reachable_profit))
    y = {i: round(value / -price * _PARTS) for i, value in enumerate(duals)}
    return repaired_dual(at_most, Cover(), Cover(), y, cost_unit / _PARTS)[0], starts, promising


def choose_by_highs(model: Instance, budget: Fraction, start: Cover, control: Control) -> Cover:
    return best_found(_model(model, budget), model, start, control)


def _units(model: Instance, budget: Fraction) -> tuple[Fraction, Fraction]:
    """Of cost and of profit, so that numbers of any size fit a float."""
    mean_profit = model.total_profit / max(len(model.rows), 1)
    return budget or model.cost_grid, mean_profit or Fraction(1)


def _model(model: Instance, budget: Fraction) -> Any:
    cost_unit, profit_unit = _units(model, budget)
    costs, profits = model.scaled_costs, model.scaled_profits
    sets, elements = [0.0] * len(model.costs), [0.0] * len(model.rows)
    return covering_model(
        model,
        objective=in_units(profits.whole, profit_unit * profits.scale) + sets,
        side=elements + in_units(costs.whole, cost_unit * costs.scale),
        limit=float(budget / cost_unit),
        upper=[highspy.kHighsInf] * (len(sets) + len(elements)),
    )
