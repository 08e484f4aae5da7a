"""The instance as a model for HiGHS: min c·x, with Ax + r ≥ 1 and p·r ≤ p(U) - P."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, chain
from typing import Any

import highspy
import numpy as np

from partialcover.basics.control import Control
from partialcover_reference.instance import Cover, Instance

from .relaxation import spare_profit

_LARGEST = 10**9
_MIP_NODES = 500


class FloatModel:
    """Columns are x and then r. Rows are the elements and then the budget for uncovered profit.

    Costs are in units of `cost_unit` and the budget is 1, so that numbers of any size fit a float.
    One too large for HiGHS is lowered, which only relaxes the problem.
    """

    def __init__(self, model: Instance, cover: Cover, control: Control) -> None:
        self.model, self.control = model, control
        self.cost_unit = model.cost(cover) / max(len(cover), 1) or Fraction(1)
        no_sets, no_elements = [0.0] * len(model.costs), [0.0] * len(model.rows)
        self.costs = in_units(model.scaled_costs.whole, self.cost_unit * model.scaled_costs.scale)
        shares = self._shares(set(model.uncoverable))
        self.highs = covering_model(
            model,
            objective=self.costs + no_elements,
            side=no_sets + [share for share, _ in shares],
            limit=1.0,
            # With no upper bounds, the row duals alone are a feasible dual.
            upper=[np.inf] * len(no_sets) + [limit for _, limit in shares],
            control=control,
        )

    def run(self) -> bool:
        return run_to_optimum(self.highs, self.control)

    def write_off(self, lost: set[int]) -> None:
        """If these elements use up nearly all the budget, what is left is too fine for floats.

        Then they are taken out of the budget's row, and the rest of it is scaled up.
        """
        model = self.model
        if spare_profit(model, lost) * 1000 >= spare_profit(model, model.uncoverable):
            lost = set(model.uncoverable)
        if lost != self.lost:
            for column, (share, limit) in enumerate(self._shares(lost), len(self.costs)):
                self.highs.changeCoeff(len(model.rows), column, share)
                self.highs.changeColBounds(column, 0.0, limit)

    def _shares(self, lost: set[int]) -> list[tuple[float, float]]:
        """Each r_i's coefficient in the budget's row, and its upper bound."""
        self.lost, self.budget = lost, spare_profit(self.model, lost)
        profits = self.model.scaled_profits
        kept = [0 if i in lost else profit for i, profit in enumerate(profits.whole)]
        shares = in_units(kept, self.budget * profits.scale)
        return [(share, np.inf) if share < _LARGEST else (0.0, 0.0) for share in shares]

    def bound_sets(self, sets: list[int], lower: float, upper: float) -> None:
        self.highs.changeColsBounds(
            len(sets),
            np.array(sets, np.int32),
            np.full(len(sets), lower),
            np.full(len(sets), upper),
        )

    def used_sets(self) -> dict[int, float]:
        """The x_j that are not zero."""
        x = np.array(self.highs.getSolution().col_value[: len(self.costs)])
        used = np.flatnonzero(x > 1e-9)
        return dict(zip(used.tolist(), x[used].tolist(), strict=True))


def covering_model(
    model: Instance,
    objective: Sequence[float],
    side: Sequence[float],
    limit: float,
    upper: Sequence[float],
    control: Control,
) -> Any:
    """HiGHS, given the rows Ax + r ≥ 1 and then side·(x, r) ≤ limit."""
    elements = len(model.rows)
    members = [*model.columns, *([i] for i in range(elements))]
    columns = [
        [*rows, elements] if share else rows for rows, share in zip(members, side, strict=True)
    ]
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(columns), elements + 1
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = objective, [0.0] * len(columns), upper
    lp.row_lower_ = [1.0] * elements + [-np.inf]
    lp.row_upper_ = [np.inf] * elements + [limit]
    starts = np.array(list(accumulate(map(len, columns), initial=0)))
    values, shares = np.ones(starts[-1]), np.array(side)
    values[starts[1:][shares > 0] - 1] = shares[shares > 0]
    lp.a_matrix_.start_, lp.a_matrix_.value_ = starts.tolist(), values
    lp.a_matrix_.index_ = list(chain.from_iterable(columns))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.passModel(lp)
    for event in highs.cbSimplexInterrupt, highs.cbIpmInterrupt, highs.cbMipInterrupt:
        event.subscribe(_stop_when_told, control)
    return highs


def run_to_optimum(highs: Any, control: Control) -> bool:
    """Whether HiGHS reports an optimum."""
    highs.setOptionValue("time_limit", highs.getRunTime() + control.seconds_left)
    highs.run()
    return bool(highs.getModelStatus() == highspy.HighsModelStatus.kOptimal)


def propose_cover(model: Instance, start: Cover, control: Control) -> Cover:
    return best_found(FloatModel(model, start, control).highs, model, start, control)


def best_found(highs: Any, model: Instance, start: Cover, control: Control) -> Cover:
    """The best that HiGHS's own branch and cut finds in a fixed number of nodes."""
    sets = np.arange(len(model.costs), dtype=np.int32)
    highs.changeColsBounds(len(sets), sets, np.zeros(len(sets)), np.ones(len(sets)))
    highs.changeColsIntegrality(len(sets), sets, np.ones(len(sets), np.uint8))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_max_nodes", _MIP_NODES)
    covered, solution = model.covered(start), highspy.HighsSolution()
    solution.col_value = [float(j in start) for j in range(len(sets))] + [
        float(i not in covered) for i in range(len(model.rows))
    ]
    highs.setSolution(solution)
    highs.setOptionValue("time_limit", control.seconds_left / 2)  # The proof needs time too.
    highs.run()
    x = highs.getSolution().col_value[: len(sets)]
    return frozenset(j for j, value in enumerate(x) if value > 0.5)


def in_units(numerators: Sequence[int], unit: Fraction) -> list[float]:
    """Each number over the unit, and no more than `_LARGEST`, which a unit of 0 gives."""
    top, bottom = unit.as_integer_ratio()
    return [
        0.0 if not k else k * bottom / top if k * bottom < _LARGEST * top else float(_LARGEST)
        for k in numerators
    ]


def _stop_when_told(event: Any) -> None:
    """Running Python here is also what lets the handler of Ctrl-C run."""
    event.interrupt(event.user_data.interrupted)
