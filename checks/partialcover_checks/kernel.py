"""The exact kernel: each claim of a certificate, checked in rational arithmetic.

A check returns if its claim holds and raises `Refuted` if not. It may rely on the checks above it.
"""

from array import array
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from math import ceil

from .bounds import Bounds
from .certificate import Case, Certificate, claimed
from .exact import Rational, common_step, show
from .instance import Instance
from .refutation import Refuted, at_least, at_most, equal, no_repeats


class Kernel:
    def __init__(self, instance: Instance, certificate: Certificate[int]) -> None:
        self.instance = instance
        self.claims = certificate
        target = instance.target
        if certificate.upper_bound is not None:
            # A choice with more profit than that has at least the next multiple of this step.
            step = common_step(instance.profits)
            target = (certificate.upper_bound // step + 1) * step
        self.bounds = Bounds(instance, target)

    def check_target(self) -> None:
        equal(claimed(self.claims.target), self.instance.target, "the instance's target is")

    def check_budget(self) -> None:
        equal(
            claimed(self.claims.budget), claimed(self.instance.budget), "the instance's budget is"
        )

    def check_include(self) -> None:
        self._same_sets(claimed(self.claims.include), self.instance.taken)

    def check_exclude(self) -> None:
        self._same_sets(claimed(self.claims.exclude), self.instance.dropped)

    def check_reachable_profit(self) -> None:
        reachable = self.bounds.profit_without(self.instance.dropped)
        equal(claimed(self.claims.reachable_profit), reachable, "all the sets together cover")

    def check_cover(self) -> None:
        self._reaches_target(claimed(self.claims.cover))
        if self.instance.budget is not None:
            at_most("it costs", self.cost, "the budget", self.instance.budget)

    def check_cost(self) -> None:
        equal(claimed(self.claims.cost), self.cost, "the cover costs")

    def check_profit(self) -> None:
        equal(claimed(self.claims.profit), self.profit, "the cover's profit is")

    def check_order(self) -> None:
        """A permutation in which no 1 has a next 1 to its right, one below, and a 0 opposite."""
        order, elements, sets = (
            claimed(self.claims.order),
            self.instance.elements,
            self.instance.sets,
        )
        for listed, ids in (order.elements, elements), (order.sets, sets):
            no_repeats(listed, ids)
            for missing in set(range(len(ids))).difference(listed):
                raise Refuted(
                    f"{ids[missing]!r} is left out: {len(listed)} of {len(ids)} are listed"
                )
        place = array("q", sorted(range(len(elements)), key=order.elements.__getitem__))
        last_set = [0] * len(elements)
        then_needs: list[int | None] = [None] * len(elements)
        for j in order.sets:
            column = sorted(map(place.__getitem__, self.instance.covers[j]))
            allowed = {None, *column}
            for row, below in zip_longest(column, column[1:]):
                if (needed := then_needs[row]) not in allowed:
                    pair = [elements[order.elements[k]] for k in (row, claimed(needed))]
                    across = [sets[last_set[row]], sets[j]]
                    raise Refuted(f"elements {pair} and sets {across} form [[1, 1], [1, 0]]")
                last_set[row], then_needs[row] = j, below

    def check_cycle(self) -> None:
        """Of the listed elements, the k-th set covers the k-th and the one before it, alone."""
        cycle, sets = claimed(self.claims.cycle), self.instance.sets
        no_repeats(cycle.elements, self.instance.elements)
        if not len(cycle.elements) == len(cycle.sets) >= 3:
            raise Refuted(
                f"it has {len(cycle.elements)} elements and {len(cycle.sets)} sets, "
                "but needs as many of each, and at least 3"
            )
        listed = set(cycle.elements)
        for k, j in enumerate(cycle.sets):
            ends = {cycle.elements[k - 1], cycle.elements[k]}
            for i in listed.intersection(self.instance.covers[j]) ^ ends:
                verb = "does not cover" if i in ends else "has a chord to"
                raise Refuted(f"set {sets[j]!r} {verb} element {self.instance.elements[i]!r}")

    def check_dual(self) -> None:
        self.dual_value  # noqa: B018

    def check_lp_bound(self) -> None:
        equal(claimed(self.claims.lp_bound), self.dual_value, "the dual's value is")

    def check_lp_covers(self) -> None:
        """A mixture of two covers is an LP solution. If it costs the dual's value, that is LP."""
        below, above = claimed(self.claims.lp_covers)
        (high_cost, high), (mixture, low) = self._reaches_target(above), self._measure(below)
        if low < self.instance.target:
            mixture += (self.instance.target - low) / (high - low) * (high_cost - mixture)
        at_most("their mixture costs", mixture, "the dual's value", self.dual_value)

    def check_alpha(self) -> None:
        at_least("", claimed(self.claims.alpha), 1)

    def check_prize_collecting_cover(self) -> None:
        """Inequality (2.1), with Σy ≤ OPT-PC(λ) in the place of OPT-PC(λ)."""
        cost, profit = self._measure(claimed(self.claims.prize_collecting_cover))
        multiplier, total = claimed(self.claims.dual).multiplier, self.bounds.total_profit
        alpha = 1 if self.claims.alpha is None else self.claims.alpha
        paid = cost + alpha * multiplier * (total - profit)
        sum_of_y = self.dual_value + multiplier * (total - self.instance.target)
        at_most("(2.1) fails: cost and penalties are", paid, "α·Σy =", alpha * sum_of_y)

    def check_merge_cover(self) -> None:
        """Lemma 4.8. The bound is convex in k, and rises once 3^k ≥ 2m since DL ≤ m·c_max."""
        cost, _ = self._reaches_target(claimed(self.claims.merge_cover))
        c_max = max(self.instance.costs, default=0)
        bound, k = min(
            ((1 + Fraction(3, 3**k)) * self.dual_value + k * c_max, k)
            for k in range(1, len(self.instance.sets).bit_length() + 2)
        )
        terms = f"DL = {show(self.dual_value)}, c_max = {show(c_max)} and k = {k}"
        at_most("it costs", cost, f"Theorem 4.1's bound for {terms}, which is", bound)

    def check_cuts(self) -> None:
        """This comes after `dual`, which therefore has no cut to cite."""
        self.bounds.add_cuts(claimed(self.claims.cuts))

    def check_branch_tree(self) -> None:
        self.tree_bound  # noqa: B018

    def check_lower_bound(self) -> None:
        at_most("it is", claimed(self.claims.lower_bound), "the proved bound", self.proved_bound)

    def check_upper_bound(self) -> None:
        """More profit than this is out of reach, or costs more than the budget."""
        more, budget = self.bounds.target, claimed(self.instance.budget)
        if self.bounds.profit_without(self.instance.dropped) < more:
            return
        if self.proved_bound <= budget:
            raise Refuted(
                f"a profit of {show(more)} is proved to cost at least {show(self.proved_bound)}, "
                f"which the budget of {show(budget)} allows"
            )

    def check_ratio(self) -> None:
        ratio = claimed(self.claims.ratio)
        at_least("", ratio, 1)
        self._within(ratio, f"{show(ratio)} × ", " =")

    def check_status(self) -> None:
        """The status "bounded" says no more than that there is a cover."""
        budget = self.instance.budget
        if self.claims.status == "optimal":
            self._within(1)
        elif self.claims.status == "infeasible" and budget is None:
            self.bounds.falls_short(self.instance.dropped)
        elif self.claims.status == "infeasible":
            cost = self.bounds.cost(self.instance.taken)
            if cost <= claimed(budget):
                raise Refuted(f"the included sets cost {show(cost)}, which the budget allows")

    @cached_property
    def cost(self) -> Fraction:
        return self.bounds.cost(claimed(self.claims.cover))

    @cached_property
    def profit(self) -> Fraction:
        return self.bounds.profit(claimed(self.claims.cover))

    @cached_property
    def dual_value(self) -> Fraction:
        """DL = Σy - λ(p(U) - P), once the dual is known to be feasible."""
        return self.bounds.of_dual(claimed(self.claims.dual), Case.of(self.instance))

    @cached_property
    def tree_bound(self) -> Fraction | None:
        return self.bounds.of_tree(claimed(self.claims.branch_tree))

    @cached_property
    def proved_bound(self) -> Fraction:
        """Every cover costs a multiple of the costs' gcd, so a bound rounds up to one."""
        bound = Fraction(0)
        if self.claims.dual is not None:
            bound = max(bound, self.dual_value)
        if self.claims.branch_tree is not None:
            bound = max(bound, claimed(self.tree_bound))  # Some choice reaches the target.
        grid = common_step(self.instance.costs)
        return ceil(bound / grid) * grid

    def _within(self, ratio: Rational, times: str = "", makes: str = "") -> None:
        """The cover is within this ratio of the best."""
        if self.instance.budget is None:
            limit = ratio * self.proved_bound
            at_most("the cover costs", self.cost, f"{times}the proved bound{makes}", limit)
        else:
            most, limit = claimed(self.claims.upper_bound), ratio * self.profit
            at_most("the upper bound is", most, f"{times}the cover's profit{makes}", limit)

    def _measure(self, cover: Sequence[int]) -> tuple[Fraction, Fraction]:
        """The cost and the profit of a choice that the instance allows."""
        sets = self.instance.sets
        no_repeats(cover, sets)
        for j in sorted(set(self.instance.taken).difference(cover)):
            raise Refuted(f"it lacks {sets[j]!r}, which must be included")
        for j in sorted(set(self.instance.dropped).intersection(cover)):
            raise Refuted(f"it has {sets[j]!r}, which is excluded")
        return self.bounds.cost(cover), self.bounds.profit(cover)

    def _reaches_target(self, cover: Sequence[int]) -> tuple[Fraction, Fraction]:
        (cost, profit), target = self._measure(cover), self.instance.target
        if profit < target:
            raise Refuted(f"its profit is {show(profit)}, short of the target {show(target)}")
        return cost, profit

    def _same_sets(self, listed: Sequence[int], actual: Sequence[int]) -> None:
        no_repeats(listed, self.instance.sets)
        for j in sorted(set(listed) ^ set(actual)):
            whose = "the answer's list" if j in listed else "the instance's list"
            raise Refuted(f"only {whose} has {self.instance.sets[j]!r}")
