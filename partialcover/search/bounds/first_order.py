"""A bound near the LP's, long before HiGHS would have solved it.

The method is primal-dual hybrid gradient with diagonal steps (Pock and Chambolle, 2011), anchored
and restarted as in Lu and Yang (2024). Each step takes two products with the matrix. Any y gives a
bound once it is repaired, so it can stop at any time.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from .. import tuning
from ..floats.scaled_cover import Floats, ScaledCover
from ..state import Search


class _Estimate(NamedTuple):
    """A primal solution z, the duals y of the elements, and the dual `price` of the side row."""

    z: Floats
    y: Floats
    price: float
    lower: float
    upper: float
    """The objective at z, with its shortfalls paid for at y. About the LP's value, or more."""
    steps: int


def is_wanted(search: Search) -> bool:
    return search.has_gap() and not search.has_lp


def run(search: Search) -> None:
    scaled, control = ScaledCover(search.instance, search.cover, search.budget), search.control
    estimates = _estimates(scaled, search)
    best = next(estimates)
    own_time = control.share(tuning.LP_TIME_SHARE, with_grace=True)
    for now in estimates:
        best = now if now.lower > best.lower else best
        gap = abs(now.upper - best.lower) / max(abs(best.lower), 1e-12)
        is_cheap = now.steps * search.instance.ones < tuning.CHEAP_ESTIMATE_WORK
        wanted = tuning.FINE_ESTIMATE_GAP if is_cheap else tuning.ESTIMATE_GAP
        if not is_cheap and _round_alike(scaled, best.lower, now.upper):
            wanted = max(wanted, tuning.NEAR_LP)
        if gap < wanted or now.steps >= tuning.MOST_ESTIMATE_STEPS:
            break
        is_late = not own_time.seconds_left and now.steps >= tuning.FEWEST_ESTIMATE_STEPS
        if is_late or control.interrupted or not search.has_time_for(tuning.REPAIR_PASSES):
            break
    search.is_near_lp = gap < tuning.NEAR_LP
    relaxation, search.promising = scaled.relaxation(
        now.z, best.y, best.price, tuning.ESTIMATE_PARTS
    )
    search.adopt(relaxation)


def _round_alike(scaled: ScaledCover, lower: float, upper: float) -> bool:
    """Whether both bounds round up to the same cost, so that more steps would gain nothing."""
    grid = scaled.instance.cost_grid / scaled.cost_unit
    low, high = (ceil(Fraction(value) / grid) for value in (lower * (1 - tuning.NEAR_LP), upper))
    return scaled.budget is None and low == high


def _estimates(scaled: ScaledCover, search: Search) -> Iterator[_Estimate]:
    """An estimate at each restart, where the sizes of dual and primal steps are balanced anew."""
    objective, side, elements = scaled.objective, scaled.side, scaled.elements
    z_step = 1 / np.maximum(scaled.loads(np.ones(elements)), 1)
    y_step = 1 / (scaled.row_lengths + 1.0)
    z, y, price, steps = np.zeros(len(side)), np.zeros(elements), 0.0, 0
    weight = _first_weight(scaled, search)
    while True:
        first_z, first_y = z, y
        z_steps, y_steps = z_step / weight, y_step * weight
        for age in range(1, max(tuning.RESTART_STEPS, steps // 4) + 1):
            free = z + z_steps * (scaled.loads(y) - objective)
            next_z, price = _within_limit(scaled, free, z_steps * side, price)
            beyond_z = 2 * next_z - z
            next_y = np.maximum(y + y_steps * (1 - scaled.coverage(beyond_z)), 0)
            share = age / (age + 1)
            z = share * beyond_z + (1 - share) * first_z
            y = share * (2 * next_y - y) + (1 - share) * first_y
        z, y, steps = next_z, next_y, steps + age
        moved_z, moved_y = ((z - first_z) ** 2 / z_step).sum(), ((y - first_y) ** 2 / y_step).sum()
        if moved_z and moved_y:
            weight = sqrt(weight * sqrt(moved_y / moved_z))
        overloads = np.maximum(scaled.loads(y) - objective - price * side, 0)
        lower = y.sum() - price * scaled.limit - overloads.sum()
        upper = (objective * z).sum() + (y * np.maximum(1 - scaled.coverage(z), 0)).sum()
        yield _Estimate(z, y, price, float(lower), float(upper), steps)


def _first_weight(scaled: ScaledCover, search: Search) -> float:
    """A guess at the size of y over that of z, from the best cover."""
    z = np.ones(len(scaled.side))
    z[scaled.elements :] = 0
    z[list(scaled.instance.covered(search.cover))] = 0
    z[[scaled.elements + j for j in search.cover]] = 1
    value = max(float((scaled.objective * z).sum()), 1.0)
    return 2 * value / scaled.elements * sqrt(scaled.row_lengths.mean() + 1)


def _within_limit(
    scaled: ScaledCover, free: Floats, pull: Floats, price: float
) -> tuple[Floats, float]:
    """Project onto the box [0, 1] and the side row, by Newton steps in that row's dual."""
    side, firmness = scaled.side, scaled.side * pull
    for _ in range(tuning.PRICE_STEPS):
        z = np.clip(free - price * pull, 0, 1)
        excess = float((side * z).sum()) - scaled.limit
        if abs(excess) <= 1e-4 * scaled.limit or (excess < 0 and not price):
            break
        slope = max(firmness[(z > 0) & (z < 1)].sum(), firmness.sum() / 20, 1e-300)
        price = max(price + excess / float(slope), 0.0)
    return z, price
