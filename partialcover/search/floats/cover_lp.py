"""The LP of a target, in HiGHS: min c·x, with Ax + r ≥ 1, p·r ≤ p(U) - P, and the cuts.

x_j says that set j is chosen, and r_i that element i is left out. The row on p·r is called the
budget here, as it limits the profit that may be left out.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple

import highspy
import numpy as np

from partialcover.basics.control import Control
from partialcover_reference.instance import Cover, Instance

from .. import tuning
from ..proofs.cuts import ValidInequality
from ..proofs.relaxation import out_of_reach, spare_profit
from ..sizes import is_beyond_simplex, is_wide
from .highs import LARGEST, covering_lp, in_units, is_optimal, packed, quiet, run_to_optimum
from .scaled_cover import Floats


@dataclass
class Basis:
    """A simplex basis from which to start again."""

    statuses: Any
    sets: int
    """How many the core had."""


class Capped(NamedTuple):
    """A solution with x ≤ 1: rounded, with the duals of some cuts and of those bounds."""

    cover: Cover
    weights: list[float]
    overloads: dict[int, float]


class CoverLp:
    """One LP in HiGHS, whose bounds and cuts change from case to case.

    Its columns are r and then the `core` of x. Its rows are the elements, the budget and the
    `active` cuts. Where there are many more sets than elements, a set joins the core only once its
    reduced cost is negative.

    Costs are in units of `cost_unit` and the budget is 1, so that numbers of any size fit a float.
    A number that is too large for HiGHS is lowered, which only relaxes the problem.
    """

    def __init__(
        self,
        instance: Instance,
        cover: Cover,
        control: Control,
        cuts: list[ValidInequality],
        nudge: float = 0.0,
    ) -> None:
        """The budget is lowered by the `nudge`. Any dual is still one of the true LP."""
        self.nudge = nudge
        self.instance, self.control, self.elements = instance, control, len(instance.rows)
        self.cost_unit = instance.cost(cover) / max(len(cover), 1) or Fraction(1)
        self.costs = np.array(
            in_units(instance.scaled_costs.whole, self.cost_unit * instance.scaled_costs.scale)
        )
        self.cuts = cuts
        self.active: list[int] = []
        self.taken, self.dropped = Cover(), Cover()
        self.work = 0
        """A measure of the time spent in HiGHS that is the same on every run."""
        self._entries: tuple[Any, Any, Any] | None = None

        self.core = [j for j, members in enumerate(instance.columns) if members]
        self._is_wide, self._is_large = is_wide(instance), is_beyond_simplex(instance)
        if self._is_wide:
            self.core = sorted(cover | self._best_buys())
        self.column = {j: k for k, j in enumerate(self.core, self.elements)}
        shares = self._shares(set(instance.uncoverable))
        self.highs = covering_lp(
            instance,
            objective=[0.0] * self.elements + self.costs[self.core].tolist(),
            side=[share for share, _ in shares] + [0.0] * len(self.core),
            limit=1.0 - nudge,
            # With no upper bounds, the row duals alone are a feasible dual.
            upper=[limit for _, limit in shares] + [np.inf] * len(self.core),
            sets=self.core,
        )
        self._has_basis = False
        self.may_leave_out = bool(self.budget)

    def restrict(self, taken: Cover, dropped: Cover) -> None:
        """Set the bounds to those of the case in which these sets are taken and dropped."""
        self._bring_in(sorted(taken - self.column.keys()))
        changed = (taken ^ self.taken) | (dropped ^ self.dropped)
        sets = sorted(j for j in changed if j in self.column)
        self.highs.changeColsBounds(
            len(sets),
            np.array([self.column[j] for j in sets], np.int32),
            np.array([j in taken for j in sets], float),
            np.array([1.0 if j in taken else 0.0 if j in dropped else np.inf for j in sets]),
        )
        if self.may_leave_out and dropped != self.dropped:
            self._write_off(out_of_reach(self.instance, dropped))
        self.taken, self.dropped = taken, dropped

    def run(self) -> bool:
        """Solve the LP over all the sets, by column generation. Returns whether that worked."""
        while True:
            if solved := self.run_on_core():
                wanted = self._underpriced() if self._is_wide else []
            else:  # It may be that the core alone cannot reach the target.
                wanted = sorted(self._best_buys() - self.column.keys())
            if not wanted:
                return solved
            self._bring_in(wanted)

    def run_on_core(self) -> bool:
        """Solve the LP over the core alone. Returns whether that worked.

        It always ends with the simplex method, and with cliques in the LP it begins so too. The
        interior-point method reports a basis but leaves no factors of it, and HiGHS crashes if it
        is then asked for anything that needs them.
        """
        highs, is_large = self.highs, self._is_large
        if is_large and not self._has_basis and not self.active:
            highs.setOptionValue("solver", "ipm")
            if not run_to_optimum(highs, self.control):
                return False
        highs.setOptionValue("solver", "simplex")
        entries = highs.getNumNz()
        few = tuning.BRIEF_WARM_ENTRIES if self._has_basis else tuning.BRIEF_COLD_ENTRIES
        solved = run_to_optimum(highs, self.control, brief=not is_large and entries < few)
        self._has_basis |= solved
        steps = max(highs.getInfoValue("simplex_iteration_count")[1], 0)
        self.work += (steps + 10) * (highs.getNumRow() + entries // 20)
        return solved

    def basic_variables(self) -> list[int]:
        """The basic columns, with -1 - row for a row's slack.

        It is empty unless the LP is solved.
        """
        if not is_optimal(self.highs):
            return []
        status, basic = self.highs.getBasicVariables()
        return basic.tolist() if status == highspy.HighsStatus.kOk else []

    def basis(self) -> Basis:
        return Basis(self.highs.getBasis(), len(self.core))

    def resume(self, basis: Basis) -> None:
        """Start the next run from this basis. The cuts must not have changed since."""
        if newer := len(self.core) - basis.sets:
            basis.statuses.col_status += [highspy.HighsBasisStatus.kLower] * newer
            basis.sets += newer
        self.highs.setBasis(basis.statuses)

    def probe(self, j: int, take: bool, steps: int) -> float:
        """About the LP's value with set j taken or dropped, after a few simplex steps."""
        highs = self.highs
        highs.changeColBounds(self.column[j], float(take), float(take))
        highs.setOptionValue("simplex_iteration_limit", steps)
        self.run_on_core()
        infeasible = highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible
        value = np.inf if infeasible else self.value
        highs.setOptionValue("simplex_iteration_limit", highspy.kHighsIInf)
        highs.changeColBounds(self.column[j], 0.0, np.inf)
        return value

    def to_pass(self, enough: Fraction) -> float:
        """The value above which the LP's bound is rounded up to `enough`."""
        return float(min((enough - self.instance.cost_grid) / self.cost_unit, Fraction(LARGEST)))

    @property
    def value(self) -> float:
        return float(self.highs.getObjectiveValue())

    def used_sets(self) -> dict[int, float]:
        """The x_j that are not zero."""
        x = self.highs.getSolution().col_value[self.elements :]
        return {j: value for j, value in zip(self.core, x, strict=True) if value > 1e-9}

    def left_out(self) -> dict[int, float]:
        """The r_i that are not zero."""
        r = self.highs.getSolution().col_value[: self.elements]
        return {i: value for i, value in enumerate(r) if value > 1e-9}

    def chosen_sets(self) -> tuple[Cover, dict[int, float]]:
        """The sets that the LP takes whole, and those that it takes in part."""
        x = {j: value for j, value in self.used_sets().items() if j not in self.dropped}
        whole = self.taken | {j for j, value in x.items() if value > 1 - 1e-9}
        return whole, {j: value for j, value in x.items() if j not in whole}

    def promising_sets(self) -> list[int]:
        return list(np.argsort(self.reduced_costs(), kind="stable").tolist())

    def reduced_costs(self) -> Floats:
        """The reduced cost of every set, in the core or not."""
        rows, sets, values = self._all_entries()
        solution = self.highs.getSolution()
        if not solution.dual_valid:
            return self.costs
        duals = np.array(solution.row_dual)
        loads = np.bincount(sets, duals[rows] * values, len(self.costs))
        return np.asarray(self.costs - loads, float)

    def add_cuts(self, cuts: Sequence[ValidInequality]) -> None:
        self._add_rows(self.highs, cuts)
        self.active += range(len(self.cuts), len(self.cuts) + len(cuts))
        self.cuts += cuts
        self._entries = None

    def capped(self, cuts: Sequence[ValidInequality]) -> Capped | None:
        """The root with these cuts and with x ≤ 1, solved apart. No proof can cite those bounds."""
        lp, elements = self.highs.getLp(), self.elements
        lp.col_upper_ = np.minimum(lp.col_upper_, 1.0)
        self._add_rows(highs := quiet(lp), cuts)
        if not run_to_optimum(highs, self.control):
            return None
        solution = highs.getSolution()
        x, reduced = solution.col_value[elements:], solution.col_dual[elements:]
        return Capped(
            Cover(j for j, value in zip(self.core, x, strict=True) if value > 0.5),
            solution.row_dual[lp.num_row_ :],
            {j: -cost for j, cost in zip(self.core, reduced, strict=True) if cost < 0},
        )

    def remove_cuts(self, gone: set[int]) -> None:
        """Take cuts out of the LP. They stay in `cuts`, as a proof or a later cut may cite them."""
        rows = [row for row, k in enumerate(self.active, self.elements + 1) if k in gone]
        self.highs.deleteRows(len(rows), np.array(rows, np.int32))
        self.active = [k for k in self.active if k not in gone]
        self._entries = None

    def _add_rows(self, highs: Any, cuts: Sequence[ValidInequality]) -> None:
        rows = [
            {self.column[j]: a for j, a in cut.x.items() if j in self.column}
            | (dict(cut.r) if self.may_leave_out else {})
            for cut in cuts
        ]
        right = np.array([cut.right for cut in cuts], float)
        highs.addRows(len(cuts), right, np.full(len(cuts), np.inf), *packed(rows))

    def _underpriced(self) -> list[int]:
        reduced = self.reduced_costs()
        wanted = np.flatnonzero(reduced < -1e-9)
        shares = reduced[wanted] / (self.costs[wanted] + 1e-9)
        best_first = wanted[np.argsort(shares, kind="stable")]
        absent = [j for j in best_first.tolist() if j not in self.column and j not in self.dropped]
        return absent[: self.elements // 2 + 1]

    def _best_buys(self) -> Cover:
        """For each element, its set that costs least for its size and is not dropped."""
        sizes = np.fromiter(map(len, self.instance.columns), float)
        price = (self.costs / np.maximum(sizes, 1)).tolist()
        rows = ([j for j in row if j not in self.dropped] for row in self.instance.rows)
        return frozenset(min(row, key=price.__getitem__) for row in rows if row)

    def _bring_in(self, sets: list[int]) -> None:
        if not sets:
            return
        cuts = list(enumerate(map(self.cuts.__getitem__, self.active), self.elements + 1))
        columns = [
            dict.fromkeys(self.instance.columns[j], 1)
            | {row: c.x[j] for row, c in cuts if j in c.x}
            for j in sets
        ]
        bounds = np.zeros(len(sets)), np.full(len(sets), np.inf)
        self.highs.addCols(len(sets), self.costs[sets], *bounds, *packed(columns))
        self.column |= {j: k for k, j in enumerate(sets, self.elements + len(self.core))}
        self.core += sets

    def _all_entries(self) -> tuple[Any, Any, Any]:
        """The row, the set and the value of each coefficient of x."""
        if self._entries is None:
            cuts = [self.cuts[k].x for k in self.active]
            rows: list[Any] = [*self.instance.rows, (), *cuts]
            values = np.fromiter(chain.from_iterable(x.values() for x in cuts), float)
            self._entries = (
                np.repeat(np.arange(len(rows)), list(map(len, rows))),
                np.fromiter(chain.from_iterable(rows), np.intp),
                np.concatenate([np.ones(self.instance.ones), values]),
            )
        return self._entries

    def _write_off(self, lost: set[int]) -> None:
        """Take elements that no set can cover out of the budget's row, if they nearly use it up.

        What is left of the budget would otherwise be too small for floats to see.
        """
        instance = self.instance
        if spare_profit(instance, lost) * tuning.FINE_BUDGET >= spare_profit(
            instance, instance.uncoverable
        ):
            lost = set(instance.uncoverable)
        if lost != self.lost:
            for i, (share, limit) in enumerate(self._shares(lost)):
                self.highs.changeCoeff(self.elements, i, share)
                self.highs.changeColBounds(i, 0.0, limit)

    def _shares(self, lost: set[int]) -> list[tuple[float, float]]:
        """Each r_i's coefficient in the budget's row, and its upper bound."""
        self.lost, self.budget = lost, spare_profit(self.instance, lost)
        profits = self.instance.scaled_profits
        kept = [0 if i in lost else profit for i, profit in enumerate(profits.whole)]
        shares = in_units(kept, self.budget * profits.scale)
        return [(share, np.inf) if share < LARGEST else (0.0, 0.0) for share in shares]
