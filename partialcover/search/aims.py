"""What a cover is for: a target to reach, or a budget to spend. Both are pursued alike."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, inf

from partialcover_reference.instance import Cover, Instance

from . import tuning
from .covers.draft import WorkingCover


@dataclass(frozen=True)
class Aim(ABC):
    model: Instance

    @property
    @abstractmethod
    def worst_value(self) -> Fraction:
        """That of a search which has no cover yet."""

    @abstractmethod
    def value(self, cover: Cover) -> Fraction: ...

    @abstractmethod
    def rank(self, draft: WorkingCover) -> float:
        """The lower, the better."""

    @abstractmethod
    def finish(self, draft: WorkingCover, banned: int = -1) -> None:
        """Make it meet the aim by greedy steps, with no set that is not needed."""

    @abstractmethod
    def exchange_work(self, value: Fraction, bound: Fraction) -> int:
        """What a search by exchanges may spend on this gap."""


class Target(Aim):
    """The least cost for the model's target, which must be reachable."""

    @cached_property
    def needed(self) -> int:
        return ceil(self.model.target * self.model.scaled_profits.scale)

    @property
    def worst_value(self) -> Fraction:
        return self.model.cost(range(len(self.model.costs))) + 1

    def value(self, cover: Cover) -> Fraction:
        return self.model.cost(cover)

    def rank(self, draft: WorkingCover) -> float:
        return draft.cost if draft.profit >= self.needed else inf

    def finish(self, draft: WorkingCover, banned: int = -1) -> None:
        needed = self.needed
        buys = draft.best_buys(lambda gain: min(gain, needed - draft.profit))
        while draft.profit < needed and (j := next(buys, None)) is not None:
            if j != banned:
                draft.add(j)
        draft.prune(needed)

    def exchange_work(self, value: Fraction, bound: Fraction) -> int:
        return tuning.EXCHANGE_WORK if value > bound * tuning.NEAR_ENOUGH else 0


@dataclass(frozen=True)
class Budget(Aim):
    """The most profit for at most this cost."""

    amount: Fraction

    @cached_property
    def limit(self) -> int:
        return self.amount * self.model.scaled_costs.scale // 1

    @property
    def worst_value(self) -> Fraction:
        return Fraction(0)

    def value(self, cover: Cover) -> Fraction:
        return self.model.profit(cover)

    def rank(self, draft: WorkingCover) -> float:
        return -draft.profit if draft.cost <= self.limit else inf

    def finish(self, draft: WorkingCover, banned: int = -1) -> None:
        limit, cheapest = self.limit, min(draft.costs, default=0)
        while draft.cost > limit:
            # Dropping a set makes others worth more, so they are ranked again now and then.
            worst, enough = draft.worst_first(), (draft.cost + 3 * limit) // 4
            for j in worst:
                if draft.cost > enough:
                    draft.drop(j)
        draft.prune(draft.profit)
        for j in draft.best_buys():
            if j != banned and draft.cost + draft.costs[j] <= limit:
                draft.add(j)
            if draft.cost + cheapest > limit:
                break
        draft.prune(draft.profit)

    def exchange_work(self, value: Fraction, bound: Fraction) -> int:
        return tuning.BUDGET_EXCHANGE_WORK if value < bound else 0
