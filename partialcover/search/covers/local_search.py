"""Better covers on a general matrix, among the sets that the LP finds promising."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf
from random import Random

from partialcover.basics.control import Control
from partialcover_reference.instance import Cover, Instance

from .. import tuning
from ..aims import Aim, Budget
from ..proofs.twins import Twins
from ..state import Search, TargetSearch
from . import exchanges
from .annealing import cheaper_by_annealing, richer_by_annealing
from .weighting import cheaper_by_weighting


def run(search: Search) -> None:
    """For twice as long each time."""
    if not search.wants_cover():
        return
    if search.has_few_sets():
        search.due = inf
        exchanges.run(search)
        return
    before, nearby = search.value, LocalSearch(search.model, search.cover, search.promising)
    if search.local_work:
        nearby.work = 2 * search.local_work
    elif isinstance(search, TargetSearch) and search.is_exact() and not search.has_many_elements():
        nearby.work = min(nearby.work, tuning.FIRST_SEARCH_WORK)
    search.offer(nearby.better(search.aim, search.good_enough, search.random, search.control))
    search.local_work = nearby.work
    search.due += nearby.work * (tuning.PACE if search.value == before else 1)


def is_due(search: TargetSearch) -> bool:
    """It takes turns with the LP, by work done."""
    return search.lp.floats.work > search.due and search.is_open()


def in_turn(search: TargetSearch) -> None:
    if is_due(search):
        search.promising = search.lp.floats.promising_sets()
        run(search)


class LocalSearch:
    """`promising` lists the sets, best first. What it finds is only a start, to be finished."""

    def __init__(self, model: Instance, cover: Cover, promising: Sequence[int]) -> None:
        count = max(len(model.rows), tuning.PROMISING_SHARE * len(cover))
        self.sets = sorted(cover.union(promising[:count]))
        self.part = Twins(model, self.sets).merged
        self.start = frozenset(k for k, j in enumerate(self.sets) if j in cover)
        ones = self.part.ones
        self.work = min(
            tuning.SEARCH_PASSES * ones, tuning.SEARCH_WORK + tuning.LARGE_SEARCH_PASSES * ones
        )

    def better(self, aim: Aim, good_enough: Fraction, random: Random, control: Control) -> Cover:
        """For a start that meets the aim, and is not yet good enough."""
        part, start = self.part, self.start
        if isinstance(aim, Budget):
            budget = min(aim.amount, part.cost(range(len(self.sets))))
            ceiling = min(good_enough, part.reachable_profit)
            found = richer_by_annealing(part, start, budget, ceiling, self.work, random, control)
        else:
            may_leave_out = part.reachable_profit - part.target >= min(part.profits)
            method = cheaper_by_annealing if may_leave_out else cheaper_by_weighting
            found = method(part, start, good_enough, self.work, random, control)
        return frozenset(self.sets[k] for k in found)
