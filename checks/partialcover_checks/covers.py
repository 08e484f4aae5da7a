"""The claims about a cover, and about the target, budget and fixed sets, in exact arithmetic.

A check returns if its claim holds and raises `Refuted` if not. It may rely on the earlier claims.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property

from .certificate import Certificate, claimed
from .exact import as_integers, show
from .instance import Instance
from .refutation import Refuted, at_most, equal, no_repeats


class CoverClaims:
    """The checks that need no bound. The paper's claims and all the others build on these."""

    def __init__(self, instance: Instance, certificate: Certificate[int]) -> None:
        self.instance, self.claims = instance, certificate
        self.costs, self.cost_unit = as_integers(instance.costs)
        self.profits, self.profit_unit = as_integers(instance.profits)
        self.total_profit = Fraction(sum(self.profits), self.profit_unit)

    def check_target(self) -> None:
        equal(claimed(self.claims.target), self.instance.target, "the instance's target is")

    def check_budget(self) -> None:
        own = claimed(self.instance.budget)
        equal(claimed(self.claims.budget), own, "the instance's budget is")

    def check_include(self) -> None:
        self._same_sets(claimed(self.claims.include), self.instance.taken)

    def check_exclude(self) -> None:
        self._same_sets(claimed(self.claims.exclude), self.instance.dropped)

    def check_reachable_profit(self) -> None:
        equal(claimed(self.claims.reachable_profit), self.reachable, "all the sets together cover")

    def check_cover(self) -> None:
        if self.instance.multiplier is None:
            self.reaches_target(claimed(self.claims.cover))
        else:
            self.measure(claimed(self.claims.cover))
        if self.instance.budget is not None:
            at_most("it costs", self.cost, "the budget", self.instance.budget)

    def check_cost(self) -> None:
        equal(claimed(self.claims.cost), self.cost, "the cover costs")

    def check_profit(self) -> None:
        equal(claimed(self.claims.profit), self.profit, "the cover's profit is")

    @cached_property
    def cost(self) -> Fraction:
        return self.cost_of(claimed(self.claims.cover))

    @cached_property
    def profit(self) -> Fraction:
        return self.profit_of(claimed(self.claims.cover))

    @property
    def reachable(self) -> Fraction:
        """The profit that the sets that are not excluded cover together."""
        return self.profit_of(set(range(len(self.costs))).difference(self.instance.dropped))

    def cost_of(self, cover: Iterable[int]) -> Fraction:
        return Fraction(sum(self.costs[j] for j in cover), self.cost_unit)

    def profit_of(self, cover: Iterable[int]) -> Fraction:
        covered = set[int]().union(*(self.instance.covers[j] for j in cover))
        return Fraction(sum(map(self.profits.__getitem__, covered)), self.profit_unit)

    def measure(self, cover: Sequence[int]) -> tuple[Fraction, Fraction]:
        """The cost and the profit of a choice that the instance allows."""
        sets = self.instance.sets
        no_repeats(cover, sets)
        for j in sorted(set(self.instance.taken).difference(cover)):
            raise Refuted(f"it lacks {sets[j]!r}, which must be included")
        for j in sorted(set(self.instance.dropped).intersection(cover)):
            raise Refuted(f"it has {sets[j]!r}, which is excluded")
        return self.cost_of(cover), self.profit_of(cover)

    def reaches_target(self, cover: Sequence[int]) -> tuple[Fraction, Fraction]:
        (cost, profit), target = self.measure(cover), self.instance.target
        if profit < target:
            raise Refuted(f"its profit is {show(profit)}, short of the target {show(target)}")
        return cost, profit

    def _same_sets(self, listed: Sequence[int], actual: Sequence[int]) -> None:
        no_repeats(listed, self.instance.sets)
        for j in sorted(set(listed) ^ set(actual)):
            whose = "the answer's list" if j in listed else "the instance's list"
            raise Refuted(f"only {whose} has {self.instance.sets[j]!r}")
