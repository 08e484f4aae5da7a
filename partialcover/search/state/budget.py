"""The state of a search for the most profit within a budget."""

from fractions import Fraction
from math import inf

from partialcover.problems.goal import Goal
from partialcover_reference.instance import Instance

from ..covers.draft import WorkingCover
from ..proofs.relaxation import Relaxation
from ..proofs.spreading import Proof
from .search import Search, Setting


class BudgetSearch(Search):
    """A search for the most profit, where every profit is a multiple of `step`.

    `proof` shows that a target of one step above the bound costs more than the budget.
    """

    budget: Fraction

    def __init__(
        self,
        instance: Instance,
        goal: Goal | None,
        setting: Setting,
        budget: Fraction,
        step: Fraction,
    ) -> None:
        super().__init__(instance, goal, setting, Fraction(0))
        self.budget, self.step, self._bound = budget, step, instance.reachable_profit
        self.limit = budget * instance.scaled_costs.scale // 1
        """The budget, in the whole numbers of `instance.scaled_costs`."""
        self.proof: Proof | None = None

    @property
    def bound(self) -> Fraction:
        return self._bound

    @property
    def enough(self) -> Fraction:
        """The bound that would prove the goal."""
        wanted = self.goal.upper_bound_for(self.value) if self.goal else self.bound
        return wanted // self.step * self.step

    def is_open(self) -> bool:
        return self.value <= self.enough < self.bound

    def adopt(self, relaxation: Relaxation) -> None:
        """Take the covers of a relaxation, and turn its dual into a bound on the profit.

        A dual's value rises with the target at the rate λ, so it passes the budget at a known
        profit.
        """
        if (dual := relaxation.dual).multiplier:
            left_out = Fraction(sum(dual.y.values()) - self.budget, dual.multiplier)
            self.prove(
                (self.instance.total_profit - left_out) // self.step * self.step, Proof(dual)
            )
        self.offer(*relaxation.covers)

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

    def prove(self, bound: Fraction, proof: Proof) -> None:
        if bound < self._bound:
            self._bound, self.proof = bound, proof
