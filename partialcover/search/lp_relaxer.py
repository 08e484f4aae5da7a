"""Bounds for any matrix: HiGHS proposes an LP solution, and its duals are made exact."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import lcm

import highspy
import numpy as np

from partialcover.basics.control import Control
from partialcover_checks import Dual
from partialcover_reference.instance import Cover, Instance
from partialcover_reference.kolen import raise_duals
from partialcover_reference.separable import Separation, round_separable

from .highs import FloatModel
from .relaxation import Relaxation, out_of_reach, round_up
from .repair import repaired_dual

_WHOLE = 1 - 1e-9
_SIMPLEX_ROWS = 5000
_DIVE_ROUNDS = 60


class LpRelaxer:
    """`separation` rounds the root's LP, and every other case's too if `round_every_case`."""

    def __init__(
        self,
        model: Instance,
        cover: Cover,
        separation: Separation,
        round_every_case: bool,
        control: Control,
    ) -> None:
        self.model, self.separation, self.round_every_case = model, separation, round_every_case
        self.floats = FloatModel(model, cover, control)
        self.grid = model.cost_grid
        self.fixed: list[int] = []

    def relax(self, taken: Cover, dropped: Cover, enough: Fraction) -> Relaxation:
        at_root = not taken and not dropped
        if not self._solve(taken, dropped, cold=at_root):
            return Relaxation(*self._dual_without_lp(taken, dropped), {}, [taken])
        x = {j: value for j, value in self.floats.used_sets().items() if j not in dropped}
        whole = taken | {j for j, value in x.items() if value > _WHOLE}
        fractional = {j: value for j, value in x.items() if j not in whole}
        dual, bound = self._exact_dual(taken, dropped, enough, at_root)
        covers = [whole | {j for j, value in fractional.items() if value > 0.5}]
        if fractional and (at_root or self.round_every_case):
            weights = {j: round(value * 2**40) for j, value in fractional.items()}
            covers.append(round_separable(self.model, self.separation, whole, weights))
        return Relaxation(dual, bound, fractional, covers)

    def dive(self) -> Cover:
        """A cover, or most of one: take the sets that the LP likes best, and solve again."""
        taken: Cover = frozenset()
        for rounds_left in range(_DIVE_ROUNDS, 0, -1):
            if len(self.model.rows) > _SIMPLEX_ROWS or not self._solve(taken, frozenset(), False):
                break
            x = self.floats.used_sets()
            taken |= {j for j, value in x.items() if value > _WHOLE}
            best_first = sorted(x.keys() - taken, key=lambda j: (-x[j], j))
            if not best_first:
                break
            taken |= set(best_first[: 1 + int(sum(x[j] for j in best_first) / rounds_left)])
        return taken

    def _solve(self, taken: Cover, dropped: Cover, cold: bool) -> bool:
        self.floats.bound_sets(self.fixed, 0.0, np.inf)
        self.floats.bound_sets(sorted(taken), 1.0, 1.0)
        self.floats.bound_sets(sorted(dropped), 0.0, 0.0)
        self.fixed = sorted(taken | dropped)
        self.floats.write_off(out_of_reach(self.model, dropped))
        large = cold and len(self.model.rows) > _SIMPLEX_ROWS
        self.floats.highs.setOptionValue("solver", "ipm" if large else "simplex")
        return self.floats.run()

    def _exact_dual(
        self, taken: Cover, dropped: Cover, enough: Fraction, at_root: bool
    ) -> tuple[Dual[int], Fraction]:
        """The shortest dual that proves as much as the floats promise."""
        value = Fraction(self.floats.highs.getObjectiveValue()) * self.floats.cost_unit
        noise = abs(value) / 10**9
        promised = round_up(value - noise, self.grid)
        if value + noise > enough - self.grid and (promised >= enough or noise > self.grid / 100):
            promised = enough
        best: tuple[Dual[int], Fraction] = Dual(0, {}), self.model.cost(taken)
        for guess, unit in self._guesses(at_root):
            attempt = repaired_dual(self.model, taken, dropped, guess, unit)
            best = max(best, attempt, key=lambda candidate: candidate[1])
            if round_up(best[1], self.grid) >= promised and not (
                at_root and best[1] < value - noise
            ):
                break
        return best

    def _guesses(self, at_root: bool) -> Iterator[tuple[Mapping[int, int], Fraction]]:
        """y in ever finer units."""
        duals = self.floats.highs.getSolution().row_dual
        y = {i: value for i, value in enumerate(duals[:-1]) if value > 1e-12}
        steps = self.floats.cost_unit / self.grid  # of the grid, in one of the floats' units
        if steps < 10**9:
            in_steps = {i: value * float(steps) for i, value in y.items()}
            for parts in _common_denominator(in_steps) if at_root else 10**4, 10**10:
                yield {i: round(value * parts) for i, value in in_steps.items()}, self.grid / parts
        yield from self._refined(duals, steps)

    def _refined(
        self, duals: list[float], steps: Fraction
    ) -> Iterator[tuple[Mapping[int, int], Fraction]]:
        """Iterative refinement: the basis's dual to more digits than a float has.

        Costs on a fine grid need it, or a case whose LP is integral would never close.
        """
        model, floats, sets = self.model, self.floats, len(self.model.costs)
        exact = list(map(Fraction, duals))
        status, basic = floats.highs.getBasicVariables()

        def residual(column: int) -> Fraction:
            if column < 0:
                return -exact[-1 - column]
            if column < sets:
                load = sum(exact[i] for i in model.columns[column] if exact[i])
                return model.costs[column] / floats.cost_unit - load
            counted = floats.budget and column - sets not in floats.lost
            share = model.profits[column - sets] / floats.budget if counted else 0
            return -exact[column - sets] - share * exact[-1]

        for _ in range(1 + int(steps).bit_length() // 30):
            if status != highspy.HighsStatus.kOk:
                break
            residuals = [residual(column) for column in basic.tolist()]
            largest = max(map(abs, residuals))
            if not 0 < largest < 1:
                break
            size = Fraction(1, 2 ** int(1 / largest).bit_length())
            status, change = floats.highs.getBasisTransposeSolve(
                [float(r / size) for r in residuals]
            )
            exact = [y + Fraction(d) * size for y, d in zip(exact, change.tolist(), strict=True)]
        parts = 10**6 * len(duals)
        yield {i: round(y * steps * parts) for i, y in enumerate(exact[:-1])}, self.grid / parts

    def _dual_without_lp(self, taken: Cover, dropped: Cover) -> tuple[Dual[int], Fraction]:
        """A weak dual in integers alone, for when HiGHS fails or has no time."""
        model, costs = self.model, self.model.scaled_costs
        covered = model.covered(taken)
        rows = [[j for j in row if j not in dropped] for row in model.rows]
        limits = [0 if i in covered else max(costs.whole) for i in range(len(rows))]
        y, _ = raise_duals(rows, costs.whole, limits)
        return repaired_dual(model, taken, dropped, dict(enumerate(y)), Fraction(1, costs.scale))


def _common_denominator(values: Mapping[int, float]) -> int:
    """A small denominator for all the values if they seem to have one, so the LP value is exact."""
    common = 1
    for value in values.values():
        common = lcm(common, Fraction(value).limit_denominator(10**4).denominator)
        if common > 10**9:
            return 10**10
    return common
