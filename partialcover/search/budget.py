"""The most profit within a budget.

The LP gives a first upper bound and the covers to start from. To do better, the search for a target
is asked one question at a time: does the next profit that would matter cost more than the budget?
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.problems.model import matrix_claims, model_of, with_ids
from partialcover.problems.question import Goal, Proposal
from partialcover_checks import Certificate, Dual, Instance
from partialcover_checks.certificate import claimed
from partialcover_checks.instance import with_target
from partialcover_reference.instance import Cover

from .branching import ENUMERABLE_SETS
from .budget_improve import exchanged_within, fitted
from .budget_kolen import relax_by_kolen
from .certify import propose
from .local_search import LocalSearch

_ROUNDS_BEFORE_HIGHS = 2


def propose_within_budget(
    instance: Instance,
    step: Fraction,
    control: Control,
    goal: Goal | None = None,
    hint: Sequence[str] | None = None,
) -> Proposal:
    """Profits are multiples of `step`. With no goal, the upper bound is the LP's."""
    control.begin("ordering")
    search = _BudgetSearch(instance, step, control)
    form = reference.greedy_form(search.model)
    if hint is not None:
        search.offer(search.positions(hint))
    search.relax(form)
    if goal is not None:
        search.run(goal)

    cover, profit = search.cover, search.profit
    claims = replace(
        matrix_claims(form),
        status="optimal" if profit == search.bound else "bounded",
        budget=instance.budget,
        cover=sorted(cover),
        cost=search.model.cost(cover),
        profit=profit,
        upper_bound=search.bound,
    )
    if (
        goal
        and goal.ratio > 1
        and search.bound <= replace(goal, of_value=None).upper_bound_for(profit)
    ):
        claims = replace(claims, ratio=goal.ratio)
    proof = search.proof
    certificate = replace(
        with_ids(claims, instance), dual=proof.dual, cuts=proof.cuts, branch_tree=proof.branch_tree
    )
    return Proposal(certificate, goal.ratio if goal else None)


class _BudgetSearch:
    """Holds the best cover, the best upper bound and its proof, so it can stop at any time."""

    def __init__(self, instance: Instance, step: Fraction, control: Control) -> None:
        self.instance, self.step, self.control = instance, step, control
        self.model = model = model_of(instance)
        self.budget = claimed(instance.budget) // model.cost_grid * model.cost_grid
        self.cover, self.profit = Cover(), Fraction(0)
        self.bound, self.proof = model.reachable_profit, Certificate[str]()

    def positions(self, cover: Sequence[str]) -> Cover:
        chosen = set(cover)
        return frozenset(j for j, name in enumerate(self.instance.sets) if name in chosen)

    def offer(self, start: Cover) -> None:
        cover = fitted(self.model, start, self.budget)
        if (profit := self.model.profit(cover)) > self.profit:
            self.cover, self.profit = cover, profit

    def relax(self, form: reference.GreedyForm | reference.Cycle) -> None:
        self.control.begin("solving the LP")
        promising: list[int] = []  # Kolen's covers are as a rule the best already.
        if isinstance(form, reference.GreedyForm):
            dual, starts = relax_by_kolen(form, self.budget)
        else:
            from .budget_highs import relax_by_highs  # Imports HiGHS, which takes a while.

            dual, starts, promising = relax_by_highs(self.model, self.budget, self.control)
        self._bound_by(dual)
        self.control.begin("improving the cover")
        for start in *starts, Cover():
            if self.profit < self.bound:
                self.offer(start)
        if len(promising) > ENUMERABLE_SETS and self.profit < self.bound:
            nearby = LocalSearch(self.model, self.cover, promising)
            self.offer(nearby.richer(self.budget, self.bound, self.control))
        self._polish()

    def run(self, goal: Goal) -> None:
        """Until the goal is proved or refuted, or time is up."""
        rounds_to_highs = _ROUNDS_BEFORE_HIGHS
        while self.profit <= (enough := self._enough(goal)) < self.bound:
            if not self.control.seconds_left:
                return
            if rounds_to_highs == 0 and len(self.model.costs) > ENUMERABLE_SETS:
                from .budget_highs import choose_by_highs

                self.control.begin("improving the cover")
                self.offer(choose_by_highs(self.model, self.budget, self.cover, self.control))
            elif not self._settle(enough):
                return
            rounds_to_highs -= 1

    def _settle(self, bound: Fraction) -> bool:
        """Prove this upper bound or find a cover that passes it. False if neither was done."""
        too_much = Goal(1, of_value=self.budget + self.model.cost_grid)
        hint = [self.instance.sets[j] for j in self.cover]
        at_next = with_target(self.instance, bound + self.step)
        found = propose(at_next, self.control, too_much, hint).certificate
        if claimed(found.cost) <= self.budget:
            self.offer(self.positions(claimed(found.cover)))
            self._polish()
        elif claimed(found.lower_bound) > self.budget:
            self.bound, self.proof = bound, found
        else:
            return False
        return True

    def _bound_by(self, dual: Dual[int]) -> None:
        """A dual's value rises with the target at the rate λ, so it passes the budget somewhere."""
        if dual.multiplier:
            left_out = (sum(dual.y.values()) - self.budget) / dual.multiplier
            bound = (self.model.total_profit - left_out) // self.step * self.step
            if bound < self.bound:
                self.bound, self.proof = bound, with_ids(Certificate(dual=dual), self.instance)

    def _enough(self, goal: Goal) -> Fraction:
        return goal.upper_bound_for(self.profit) // self.step * self.step

    def _polish(self) -> None:
        if self.profit < self.bound:
            self.offer(exchanged_within(self.model, self.cover, self.budget))
