"""Quick, unchecked numbers for a small instance of whole numbers. They only steer the hunt.

No sum here depends on the machine, so neither does a seed's hunt.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from partialcover.generate.domain import greedy_order_of
from partialcover.problems import question_of
from partialcover.problems.model import model_of
from partialcover.problems.remainder import Remainder
from partialcover_checks import Instance
from partialcover_checks.certificate import claimed
from partialcover_reference.threshold import dual_value, line_crossing

Integers = NDArray[np.int64]

_NEVER = 2**62
_TINY = 1e-9
_MOST_PIVOTS = 100


class Choices:
    """Every choice of sets, as a mask, with how far its value is from the best."""

    def __init__(self, instance: Instance) -> None:
        masks, bits = _masks(len(instance.sets))
        rows = [0] * len(instance.elements)
        for j, members in enumerate(instance.covers):
            for i in members:
                rows[i] |= 1 << j
        self.costs = bits @ np.array(instance.costs, np.int64)
        is_lost = masks[:, None] & np.array(rows, np.int64) == 0
        self.losses = is_lost @ np.array(instance.profits, np.int64)

        program = question_of(instance).program(instance)
        objective, side = (
            int(of_cost) * self.costs + int(of_loss) * self.losses
            for of_cost, of_loss in (program.objective, program.side)
        )
        objective[side > int(program.limit)] = _NEVER
        if instance.include or instance.exclude:
            taken, dropped = (
                sum(1 << j for j in sets) for sets in (instance.taken, instance.dropped)
            )
            objective[masks & (taken | dropped) != taken] = _NEVER
        self.best = int(objective.argmin())
        self.least = int(objective[self.best])
        self.is_feasible = self.least < _NEVER
        self._masks, self._gaps = masks, objective - self.least

    def near_ties(self) -> float:
        """From 0 to 1: high where other covers come close to the best, and few of them equal it."""
        rivals = self._gaps[self._masks & self.best != self.best]
        equal = int(np.count_nonzero(rivals == 0))
        close = int(np.count_nonzero(rivals <= 1 + self.least // 20)) - equal
        closest = int(np.count_nonzero(rivals == 1))
        return (close / (close + 4) + closest / (closest + 1) + 0.1) / (2.1 + equal)


@cache
def _masks(sets: int) -> tuple[Integers, Integers]:
    masks = np.arange(2**sets, dtype=np.int64)
    return masks, masks[:, None] >> np.arange(sets) & 1


def balanced_lp(instance: Instance) -> float:
    """The LP's value, for a totally balanced matrix and a target that can be reached."""
    rest, (elements, sets) = Remainder(instance), claimed(greedy_order_of(instance))
    model = model_of(rest.instance).select(elements, sets, rest.instance.target)
    return float(rest.paid + dual_value(model, line_crossing(model).answer))


def any_lp(instance: Instance, spare: int) -> float:
    """The LP's value if a profit of `spare` may be left out, by the simplex method on its dual.

    That is the most of Σy - λ·spare, where no set is overpaid and each y_i is at most λ·p_i.
    """
    m, n = len(instance.elements), len(instance.sets)
    tableau = np.zeros((n + m + 1, m + 2))
    for j, members in enumerate(instance.covers):
        tableau[j, list(members)] = 1
    tableau[:n, -1] = instance.costs
    tableau[n:-1, :m], tableau[n:-1, m] = np.eye(m), [-profit for profit in instance.profits]
    tableau[-1, :m], tableau[-1, m] = -1, spare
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
    return float(tableau[-1, -1])
