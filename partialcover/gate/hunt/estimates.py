"""Quick, unchecked numbers for a small instance of whole numbers. They only steer the hunt.

No sum here depends on the machine, so neither does a seed's hunt.
"""

from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from partialcover.generate.domain import FEW_SETS, greedy_order_of
from partialcover.problems.positions import to_reference
from partialcover.problems.remainder import Remainder
from partialcover_checks import Instance
from partialcover_checks.certificate import claimed
from partialcover_reference.threshold import dual_value, line_crossing

Integers = NDArray[np.int64]

_NEVER = 2**62
_TINY = 1e-9
_MOST_PIVOTS = 100


class BruteForce:
    """Every choice of the `free` sets, as a bit mask. `gaps` has how far each is from the best.

    With more free sets than brute force can take, an LP picks the few that are tried. It may leave
    out a profit of `spare`. The best choice is then a cover, and perhaps no optimum.
    """

    def __init__(self, instance: Instance, spare: int = 0) -> None:
        self.taken, fixed = instance.taken, {*instance.taken, *instance.dropped}
        self.free = tuple(j for j in range(len(instance.sets)) if j not in fixed)
        self.is_whole = len(self.free) <= FEW_SETS
        if not self.is_whole:
            self._keep_the_core(any_lp(instance, spare), greedy_cover(instance))
        self.rows, covered = [0] * len(instance.profits), set[int]()
        for k, j in enumerate(self.free):
            for i in instance.covers[j]:
                self.rows[i] |= 1 << k
        covered.update(*(instance.covers[j] for j in self.taken))
        profits = tuple(0 if i in covered else p for i, p in enumerate(instance.profits))
        paid = sum(instance.costs[j] for j in self.taken)
        self.costs = int(paid) + _costs(tuple(instance.costs[j] for j in self.free))
        self.losses = _losses(tuple(self.rows), profits, len(self.free))

        if instance.budget is None:
            objective = self.costs + int(instance.multiplier or 0) * self.losses
            target = instance.target if instance.multiplier is None else 0
            objective[self.losses > int(sum(instance.profits) - target)] = _NEVER
        else:
            objective = np.where(self.costs > int(instance.budget), _NEVER, self.losses)
        self.best = int(objective.argmin())
        self.least = int(objective[self.best])
        self.is_feasible = self.least < _NEVER
        self.gaps = objective - self.least

    @property
    def cover(self) -> list[int]:
        return [*self.taken, *(j for k, j in enumerate(self.free) if self.best >> k & 1)]

    def pruned_mask(self, cover: Collection[int]) -> int:
        """The mask of the cover, without the sets that it does not need."""
        mask = sum(1 << k for k, j in enumerate(self.free) if j in cover)
        for k in range(len(self.free)):
            if self.gaps[mask & ~(1 << k)] <= self.gaps[mask]:
                mask &= ~(1 << k)
        return mask

    def is_beaten(self, mask: int) -> bool:
        """Whether this choice is allowed, and some other is better."""
        return bool(0 < self.gaps[mask] < _NEVER - self.least)

    def rivals(self) -> Integers:
        """The gap of each choice that lacks a set of the best."""
        return np.compress(np.arange(len(self.gaps)) & self.best != self.best, self.gaps)

    def breakpoints(self) -> list[tuple[int, int]]:
        """The cost and the loss of each choice that no other beats in both, cheapest first."""
        order = np.lexsort((self.losses, self.costs))
        losses = self.losses[order]
        is_gain = np.append(True, losses[1:] < np.minimum.accumulate(losses)[:-1])
        return list(zip(self.costs[order][is_gain].tolist(), losses[is_gain].tolist(), strict=True))

    def _keep_the_core(self, lp: "LpEstimate", greedy: Sequence[int]) -> None:
        """Leaves free only the sets about which the LP and greedy are least sure."""
        x = [round(share + 0.4 * (j in greedy), 6) for j, share in enumerate(lp.x)]
        order = sorted(self.free, key=lambda j: (-x[j], round(lp.slacks[j], 6)))
        settled = max(len(greedy) - FEW_SETS * 2 // 3, 0)
        self.taken += tuple(order[:settled])
        self.free = tuple(order[settled : settled + FEW_SETS])


@lru_cache(maxsize=32)  # A move seldom changes both the costs and the losses.
def _costs(costs: Sequence[int]) -> Integers:
    """The cost of each mask."""
    paid = np.zeros(1 << len(costs), np.int64)
    for k, cost in enumerate(costs):
        np.add(paid[: 1 << k], cost, out=paid[1 << k : 2 << k])
    return paid


@lru_cache(maxsize=32)
def _losses(rows: Sequence[int], profits: Sequence[int], sets: int) -> Integers:
    """The profit that each mask leaves out. An element is lost if its row is among the others."""
    within = np.zeros(1 << sets, np.int64)
    np.add.at(within, list(rows), list(profits))
    for k in range(sets):
        halves = within.reshape(-1, 2, 1 << k)
        halves[:, 1] += halves[:, 0]
    return within[::-1]


def greedy_cover(instance: Instance) -> list[int]:
    """The cover that takes the lowest price first, as most solvers begin. It ignores fixed sets."""
    costs, covers, profits = instance.costs, instance.covers, list(instance.profits)
    multiplier, left = instance.multiplier, instance.budget
    missing = instance.target if left is multiplier is None else sum(profits)
    cover, free = list[int](), list(range(len(costs)))
    while missing > 0:
        gains = {j: min(sum(map(profits.__getitem__, covers[j])), missing) for j in free}
        free = [j for j in free if gains[j] and (left is None or costs[j] <= left)]
        j = min(free, key=lambda j: costs[j] / gains[j], default=None)
        if j is None or (multiplier is not None and costs[j] >= multiplier * gains[j]):
            break
        cover.append(j)
        missing, left = missing - gains[j], left and left - costs[j]
        for i in covers[j]:
            profits[i] = 0
    return cover


def balanced_lp(instance: Instance) -> float:
    """The LP's value, for a totally balanced matrix and a target that can be reached."""
    rest, (elements, sets) = Remainder(instance), claimed(greedy_order_of(instance))
    numbered = to_reference(rest.instance).select(elements, sets, rest.instance.target)
    return float(rest.paid + dual_value(numbered, line_crossing(numbered).answer))


class LpEstimate(NamedTuple):
    """An LP's optimum in floats. `slacks` has each set's reduced cost."""

    value: float
    x: list[float]
    slacks: list[float]


def any_lp(instance: Instance, spare: int) -> LpEstimate:
    """The LP of any matrix, in which a profit of `spare` may be left out.

    The simplex method solves its dual: the most of Σy - λ·spare, where no set is overpaid and each
    y_i is at most λ·p_i.
    """
    m, n = len(instance.elements), len(instance.sets)
    tableau = np.zeros((n + m + 1, m + 2))
    for j, members in enumerate(instance.covers):
        tableau[j, list(members)] = 1
    tableau[:n, -1] = instance.costs
    tableau[n:-1, :m], tableau[n:-1, m] = np.eye(m), [-profit for profit in instance.profits]
    tableau[-1, :m], tableau[-1, m] = -1, spare
    in_rows, in_columns = list(range(n + m)), [-1] * (m + 1)  # The first n are the sets' slacks.
    for _ in range(_MOST_PIVOTS):
        k = int(tableau[-1, :-1].argmin())
        column = tableau[:, k].copy()
        (rows,) = (column[:-1] > _TINY).nonzero()
        if column[-1] > -_TINY or not len(rows):
            break
        r = rows[(tableau[rows, -1] / column[rows]).argmin()]
        tableau[:, k], tableau[r, k] = 0, 1
        row = tableau[r] / column[r]
        tableau -= column[:, None] * row
        tableau[r] = row
        in_rows[r], in_columns[k] = in_columns[k], in_rows[r]
    x = dict(zip(in_columns, tableau[-1, :-1].tolist(), strict=True))
    slacks = dict(zip(in_rows, tableau[:-1, -1].tolist(), strict=True))
    sets = range(n)
    return LpEstimate(
        float(tableau[-1, -1]), [x.get(j, 0) for j in sets], [slacks.get(j, 0) for j in sets]
    )
