"""Turning the floating-point duals of the covering LP into an exact dual, in short numbers."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, lcm

from partialcover_checks import Dual
from partialcover_reference.kolen import raise_duals

from .. import tuning
from ..proofs.relaxation import round_up
from ..proofs.repair import repaired_dual
from .cover_lp import CoverLp

DualAndBound = tuple[Dual[int], Fraction]

_Guess = tuple[Sequence[int], Fraction]
"""A number for each row of the LP, and their unit."""


def exact_dual(floats: CoverLp, known: Fraction | None, enough: Fraction) -> DualAndBound:
    """An exact dual for the case that was last solved, with the bound that it proves.

    It may be the zero dual if the LP's value, rounded up, is no more than the bound that is
    `known`. With nothing known, it proves the LP's value itself, and not just the cost that this
    rounds up to.
    """
    instance, grid, step = floats.instance, floats.instance.cost_grid, _visible_step(floats)
    value = Fraction(floats.value) * floats.cost_unit
    noise = abs(value) / 10**9
    promised = min(round_up(value - noise, step) - step + grid, enough)
    is_blurred = floats.nudge or noise > grid * tuning.NOISY_GRID
    if value + noise > enough - grid and (is_blurred or value - noise > enough - grid):
        promised = enough
    best: DualAndBound = Dual(0, {}), instance.cost(floats.taken)
    if known is not None and promised <= known:
        return best
    in_full = known is None
    for guess in _guesses(floats, step, None if in_full else value - promised + grid):
        best = max(best, _repaired(floats, guess), key=lambda proved: proved[1])
        is_full = floats.nudge or best[1] >= value - noise
        if round_up(best[1], grid) >= promised and (is_full or not in_full):
            break
    return best


def _visible_step(floats: CoverLp) -> Fraction:
    """The costs' grid, or a multiple if it is too fine for floats.

    Only a case that is about to close needs all the digits, and they are slow to get.
    """
    step = floats.instance.cost_grid
    if floats.cost_unit >= step * tuning.FLOAT_STEPS:
        while floats.cost_unit > step * tuning.VISIBLE_STEPS:
            step *= 10
    return step


def dual_without_lp(floats: CoverLp) -> DualAndBound:
    """A weak dual in integers alone, for when HiGHS fails or has no time."""
    instance, costs = floats.instance, floats.instance.scaled_costs
    covered, dearest = instance.covered(floats.taken), max(costs.whole)
    rows = [[j for j in row if j not in floats.dropped] for row in instance.rows]
    limits = [0 if i in covered else dearest for i in range(len(rows))]
    y, _ = raise_duals(rows, costs.whole, limits)
    return _repaired(floats, (y, Fraction(1, costs.scale)))


def _repaired(floats: CoverLp, guess: _Guess) -> DualAndBound:
    numbers, unit = guess
    y = dict(enumerate(numbers[: floats.elements]))
    u = dict(zip(floats.active, numbers[floats.elements + 1 :], strict=False))
    return repaired_dual(floats.instance, floats.taken, floats.dropped, y, unit, u, floats.cuts)


def _guesses(floats: CoverLp, step: Fraction, to_spare: Fraction | None) -> Iterator[_Guess]:
    """The duals rounded to ever finer units, from the first that loses less than is `to_spare`."""
    duals, scale = floats.highs.getSolution().row_dual, float(floats.cost_unit / step)
    in_steps = [max(value, 0.0) * scale for value in duals]
    if to_spare is None:
        for parts in _common_denominator(in_steps), tuning.DUAL_PARTS[-1]:
            yield [round(value * parts) for value in in_steps], step / parts
    else:
        allowed = float(min(to_spare / step, Fraction(1)))
        rights = [1] * floats.elements + [0] + [floats.cuts[k].right for k in floats.active]
        for parts in tuning.DUAL_PARTS:
            # Rounded down, no set is overloaded but by the floats' own error.
            whole = [int(value * parts + 1e-4) for value in in_steps]
            terms = zip(in_steps, whole, rights, strict=True)
            if sum((value - k / parts) * right for value, k, right in terms) < allowed:
                yield whole, step / parts
    yield _refined(floats, duals)


def _refined(floats: CoverLp, duals: list[float]) -> _Guess:
    """Iterative refinement: the basis's dual to more digits than a float has.

    Costs on a fine grid need it, or a case whose LP is integral would never close. So does a target
    that is one fine step above a cover's profit, as that step is all that there is to spare.
    """
    instance, elements, unit = floats.instance, floats.elements, floats.instance.cost_grid
    if floats.nudge:
        unit /= 10 ** len(str(ceil(instance.total_profit * instance.scaled_profits.scale)))
    steps = floats.cost_unit / unit
    exact = list(map(Fraction, duals))
    basic = floats.basic_variables()
    cuts = list(enumerate(map(floats.cuts.__getitem__, floats.active), elements + 1))

    def residual(column: int) -> Fraction:
        if column < 0:
            return -exact[-1 - column]
        if column >= elements:
            j = floats.core[column - elements]
            of_rows = sum(exact[i] for i in instance.columns[j] if exact[i])
            of_cuts = sum(exact[row] * cut.x[j] for row, cut in cuts if j in cut.x)
            return instance.costs[j] / floats.cost_unit - of_rows - of_cuts
        counted = floats.budget and column not in floats.lost
        share = instance.profits[column] / floats.budget if counted else 0
        of_cuts = sum(exact[row] * cut.r[column] for row, cut in cuts if column in cut.r)
        return -exact[column] - share * exact[elements] - of_cuts * floats.may_leave_out

    for _ in range(1 + int(steps).bit_length() // 30):
        residuals = [residual(column) for column in basic]
        largest = max(map(abs, residuals), default=0)
        if not 0 < largest < 1:
            break
        size = Fraction(1, 2 ** int(1 / largest).bit_length())
        _, change = floats.highs.getBasisTransposeSolve([float(r / size) for r in residuals])
        exact = [y + Fraction(d) * size for y, d in zip(exact, change.tolist(), strict=True)]
    parts = 10**6 * len(duals)
    return [round(y * steps * parts) for y in exact], unit / parts


def _common_denominator(values: Sequence[float]) -> int:
    """A small denominator for all the values if they seem to have one, so the LP value is exact."""
    common = 1
    for value in set(values):
        common = lcm(common, Fraction(value).limit_denominator(10**4).denominator)
        if common > tuning.COMMON_DENOMINATOR:
            return tuning.DUAL_PARTS[-1]
    return common
