"""The budgeted LP in floats: min p·r, with Ax + r ≥ 1 and c·x ≤ B."""

from fractions import Fraction

import numpy as np

from ..aims import Budget
from .highs import covering_model, in_units


class BudgetModel:
    """Costs and profits are in units of their own, so that numbers of any size fit a float."""

    def __init__(self, aim: Budget) -> None:
        model, costs, profits = aim.model, aim.model.scaled_costs, aim.model.scaled_profits
        self.cost_unit = aim.amount or model.cost_grid
        self.profit_unit = model.total_profit / max(len(model.rows), 1) or Fraction(1)
        sets, elements = [0.0] * len(model.costs), [0.0] * len(model.rows)
        self.highs = covering_model(
            model,
            objective=in_units(profits.whole, self.profit_unit * profits.scale) + sets,
            side=elements + in_units(costs.whole, self.cost_unit * costs.scale),
            limit=float(aim.amount / self.cost_unit),
            upper=[np.inf] * (len(sets) + len(elements)),
        )
