"""The instance as a model for HiGHS: min c·x, with Ax + r ≥ 1 and p·r ≤ p(U) - P."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, chain
from typing import Any

import highspy
import numpy as np

from partialcover.control import Control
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
        elements, sets = len(model.rows), len(model.costs)
        self.costs = _floats(model.scaled_costs.whole, self.cost_unit * model.scaled_costs.scale)
        shares = self._shares(set(model.uncoverable))
        columns = [*model.columns, *([i, elements] for i in range(elements))]

        lp = highspy.HighsLp()
        lp.num_col_, lp.num_row_ = sets + elements, elements + 1
        lp.col_cost_ = self.costs + [0.0] * elements
        lp.col_lower_ = [0.0] * (sets + elements)
        # With no upper bounds, the row duals alone are a feasible dual.
        lp.col_upper_ = [np.inf] * sets + [limit for _, limit in shares]
        lp.row_lower_ = [1.0] * elements + [-np.inf]
        lp.row_upper_ = [np.inf] * elements + [1.0]
        lp.a_matrix_.start_ = list(accumulate(map(len, columns), initial=0))
        lp.a_matrix_.index_ = list(chain.from_iterable(columns))
        lp.a_matrix_.value_ = [1.0] * model.ones + [v for share, _ in shares for v in (1.0, share)]
        self.highs: Any = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.passModel(lp)
        for event in (
            self.highs.cbSimplexInterrupt,
            self.highs.cbIpmInterrupt,
            self.highs.cbMipInterrupt,
        ):
            event.subscribe(_stop_when_told, control)

    def run(self) -> bool:
        """Whether HiGHS reports an optimum."""
        self.highs.setOptionValue("time_limit", self.highs.getRunTime() + self.control.seconds_left)
        self.highs.run()
        return bool(self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal)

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
        shares = _floats(kept, self.budget * profits.scale)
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


def propose_cover(model: Instance, start: Cover, control: Control) -> Cover:
    """The best that HiGHS's own branch and cut finds in a fixed number of nodes."""
    floats = FloatModel(model, start, control)
    sets, highs = list(range(len(model.costs))), floats.highs
    floats.bound_sets(sets, 0.0, 1.0)
    highs.changeColsIntegrality(len(sets), np.array(sets, np.int32), np.ones(len(sets), np.uint8))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_max_nodes", _MIP_NODES)
    covered, solution = model.covered(start), highspy.HighsSolution()
    solution.col_value = [float(j in start) for j in sets] + [
        float(i not in covered) for i in range(len(model.rows))
    ]
    highs.setSolution(solution)
    highs.setOptionValue("time_limit", control.seconds_left / 2)  # The proof needs time too.
    highs.run()
    return frozenset(j for j, x in floats.used_sets().items() if x > 0.5)


def _floats(numerators: Sequence[int], unit: Fraction) -> list[float]:
    """Each number over the unit, and no more than `_LARGEST`, which a unit of 0 gives."""
    top, bottom = unit.as_integer_ratio()
    return [
        0.0 if not k else k * bottom / top if k * bottom < _LARGEST * top else float(_LARGEST)
        for k in numerators
    ]


def _stop_when_told(event: Any) -> None:
    """Running Python here is also what lets the handler of Ctrl-C run."""
    event.interrupt(event.user_data.interrupted)
