"""Better covers on a general matrix, among the sets that the LP finds promising."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from partialcover.basics.control import Control
from partialcover_reference.instance import Cover, Instance

from .annealing import cheaper_by_annealing, richer_by_annealing
from .twins import Twins
from .weighting import cheaper_by_weighting


class LocalSearch:
    """`promising` lists the sets, best first. What it finds is only a start for `finished`.

    `work` is how long a search goes on, in about the entries of the matrix that it looks at.
    """

    def __init__(self, model: Instance, cover: Cover, promising: Sequence[int]) -> None:
        self.sets = sorted(cover.union(promising[: max(len(model.rows), 5 * len(cover))]))
        self.part = Twins(model, self.sets).merged
        self.start = frozenset(k for k, j in enumerate(self.sets) if j in cover)
        self.work = min(300 * self.part.ones, 12_000_000 + 30 * self.part.ones)

    def cheaper(self, floor: Fraction, random: Random, control: Control) -> Cover:
        """For a start that reaches the target, and is not free."""
        part = self.part
        may_leave_out = part.reachable_profit - part.target >= min(part.profits)
        method = cheaper_by_annealing if may_leave_out else cheaper_by_weighting
        return self._in_model(method(part, self.start, floor, self.work, random, control))

    def richer(self, budget: Fraction, ceiling: Fraction, control: Control) -> Cover:
        part = self.part
        budget = min(budget, part.cost(range(len(self.sets))))
        ceiling = min(ceiling, part.reachable_profit)
        found = richer_by_annealing(part, self.start, budget, ceiling, self.work, control)
        return self._in_model(found)

    def _in_model(self, cover: Cover) -> Cover:
        return frozenset(self.sets[k] for k in cover)
