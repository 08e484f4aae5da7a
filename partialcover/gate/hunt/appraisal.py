"""A quick, unchecked look at an answer: does it seem right, and how near did it come?"""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from partialcover.gate.contracts import Contract
from partialcover.generate.domain import FEW_SETS
from partialcover.generate.moves import CoverPair
from partialcover_checks import Certificate, Instance, Rational
from partialcover_checks.optimum import is_within
from partialcover_checks.terms import reachable_profit

from .estimates import BruteForce, any_lp, balanced_lp, greedy_cover
from .quality import Amount, Quality, nearer

_ROUNDING = 1 + Fraction(1, 10**12)
"""So that an answer that is just allowed does not seem wrong."""


@dataclass
class Appraisal:
    """Estimates about an instance and an answer that seems right.

    `quality` is None if there is no cover. `choices` is None if only the LP was consulted.
    """

    instance: Instance
    answer: Certificate[str]
    quality: Quality | None
    covers: CoverPair
    choices: BruteForce | None = None

    @cached_property
    def ties(self) -> tuple[int, int, int]:
        """How many other covers equal the best, miss it by 1, and miss it by at most 5%."""
        if not self.choices:
            return 0, 0, 0
        gaps, near = self.choices.rivals(), 1 + self.choices.least // 20
        equal, closest, close = (int(np.count_nonzero(gaps <= gap)) for gap in (0, 1, near))
        return equal, closest - equal, close - equal

    @cached_property
    def greedy(self) -> list[int]:
        return greedy_cover(self.instance)

    @cached_property
    def greedy_factor(self) -> float:
        """The factor by which greedy's cover is worse than the best, up to 9."""
        value = _value(self.instance, self.greedy)
        if value is None or not self.quality or not self.choices:
            return 1
        return float(min(Quality(value, self.quality.best, None).factor, 9))

    @cached_property
    def lp_gap(self) -> float:
        """The share of the best cover's cost that the LP does not prove."""
        if not self.choices or not (cost := int(self.choices.costs[self.choices.best])):
            return 0
        instance, loss = self.instance, int(self.choices.losses[self.choices.best])
        spare = int(sum(instance.profits) - instance.target) if instance.target else loss
        return max(1 - any_lp(instance, spare).value / cost, 0)


def appraise(instance: Instance, answer: Certificate[str], contract: Contract) -> Appraisal | None:
    """Looks at an answer, but not at its proof. Gives None if it seems to have a fault."""
    if answer.status == "infeasible" or answer.cover is None:
        is_right = answer.cover is None and not _is_feasible(instance)
        return Appraisal(instance, answer, None, CoverPair((), ())) if is_right else None
    names = set(answer.cover)
    cover = [j for j, name in enumerate(instance.sets) if name in names]
    cost, profit = _totals(instance, cover)
    if len(cover) < len(answer.cover) or (value := _value(instance, cover)) is None:
        return None
    if answer.cost not in (None, cost) or answer.profit not in (None, profit):
        return None
    by_theorem = None
    if contract.require == "bound":
        by_theorem = Quality.by_theorem(value, balanced_lp(instance), instance)
        if not by_theorem.allowed and value > max(instance.costs, default=0):
            return None
        if not _seems_within(instance, value, by_theorem.allowed, by_theorem.best):
            return None
        if len(instance.sets) > FEW_SETS and contract.is_bound_alone:
            return Appraisal(instance, answer, by_theorem, CoverPair(answer.cover, answer.cover))

    choices = BruteForce(instance, int(sum(instance.profits) - (instance.target or profit)))
    best, optimum = choices.cover, _value(instance, choices.cover)
    if optimum is None or not _seems_within(instance, optimum, 1, value):  # The core lacks a set.
        best, optimum = cover, value
    quality = Quality(value, optimum, contract.rough_ratio_for(instance))
    claimed_ratio = 1 if answer.status == "optimal" else answer.ratio
    if not all(
        _seems_within(instance, value, r, optimum) for r in (quality.allowed, claimed_ratio)
    ):
        return None
    if not (answer.lower_bound or 0) <= optimum <= (answer.upper_bound or optimum):
        return None
    quality = nearer(by_theorem, quality) if by_theorem else quality
    covers = CoverPair(answer.cover, [instance.sets[j] for j in best])
    return Appraisal(instance, answer, quality, covers, choices if choices.is_feasible else None)


def _seems_within(instance: Instance, value: Amount, ratio: Amount | None, best: Amount) -> bool:
    if ratio is None or value == best:
        return True
    return is_within(instance, Fraction(value), Fraction(ratio) * _ROUNDING, Fraction(best))


def _is_feasible(instance: Instance) -> bool:
    if instance.budget is not None:
        return _value(instance, instance.taken) is not None
    return reachable_profit(instance) >= instance.target


def _totals(instance: Instance, cover: Collection[int]) -> tuple[Rational, Rational]:
    covered = {i for j in cover for i in instance.covers[j]}
    return sum(instance.costs[j] for j in cover), sum(instance.profits[i] for i in covered)


def _value(instance: Instance, cover: Collection[int]) -> float | None:
    """The cover's cost with any penalties, or with a budget its profit. None if infeasible."""
    if {*instance.taken}.difference(cover) or {*instance.dropped}.intersection(cover):
        return None
    cost, profit = _totals(instance, cover)
    if instance.multiplier is not None:
        return float(cost + instance.multiplier * (sum(instance.profits) - profit))
    if instance.budget is None:
        return float(cost) if profit >= instance.target else None
    return float(profit) if cost <= instance.budget else None
