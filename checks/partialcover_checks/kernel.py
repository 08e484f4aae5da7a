"""The exact kernel: each claim of a certificate, checked in rational arithmetic.

A check returns if its claim holds and raises `Refuted` if not. It may rely on the checks above it.
"""

from array import array
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from math import ceil, gcd

from .certificate import Case, Certificate, Dual, Unreachable, cases, claimed
from .exact import Rational, as_integers, show
from .instance import Instance, repeated


class Refuted(Exception):  # noqa: N818
    """Why a claim does not hold."""


class Kernel:
    def __init__(self, instance: Instance, certificate: Certificate[int]) -> None:
        self.instance = instance
        self.claims = certificate
        self.costs, self.cost_unit = as_integers(instance.costs)
        self.profits, self.profit_unit = as_integers(instance.profits)
        self.total_profit = Fraction(sum(self.profits), self.profit_unit)

    def check_target(self) -> None:
        self._equal(claimed(self.claims.target), self.instance.target, "the instance's target is")

    def check_reachable_profit(self) -> None:
        reachable = self.profit(range(len(self.costs)))
        self._equal(claimed(self.claims.reachable_profit), reachable, "all the sets together cover")

    def check_cover(self) -> None:
        self._reaches_target(claimed(self.claims.cover))

    def check_cost(self) -> None:
        cost = self.cost(claimed(self.claims.cover))
        self._equal(claimed(self.claims.cost), cost, "the cover costs")

    def check_profit(self) -> None:
        profit = self.profit(claimed(self.claims.cover))
        self._equal(claimed(self.claims.profit), profit, "the cover's profit is")

    def check_order(self) -> None:
        """A permutation in which no 1 has a next 1 to its right, one below, and a 0 opposite."""
        order, elements, sets = (
            claimed(self.claims.order),
            self.instance.elements,
            self.instance.sets,
        )
        for listed, ids in (order.elements, elements), (order.sets, sets):
            self._no_repeats(listed, ids)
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
        self._no_repeats(cycle.elements, self.instance.elements)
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
        self._equal(claimed(self.claims.lp_bound), self.dual_value, "the dual's value is")

    def check_lp_covers(self) -> None:
        """A mixture of two covers is an LP solution. If it costs the dual's value, that is LP."""
        below, above = claimed(self.claims.lp_covers)
        high, low = self._reaches_target(above), self.profit(below)
        mixture = self.cost(below)
        if low < self.instance.target:
            share = (self.instance.target - low) / (high - low)
            mixture += share * (self.cost(above) - mixture)
        self._at_most("their mixture costs", mixture, "the dual's value", self.dual_value)

    def check_alpha(self) -> None:
        if (alpha := claimed(self.claims.alpha)) < 1:
            raise Refuted(f"{show(alpha)} is less than 1")

    def check_prize_collecting_cover(self) -> None:
        """Inequality (2.1), with Σy ≤ OPT-PC(λ) in the place of OPT-PC(λ)."""
        cover, multiplier = (
            claimed(self.claims.prize_collecting_cover),
            claimed(self.claims.dual).multiplier,
        )
        alpha = 1 if self.claims.alpha is None else self.claims.alpha
        paid = self.cost(cover) + alpha * multiplier * (self.total_profit - self.profit(cover))
        sum_of_y = self.dual_value + multiplier * (self.total_profit - self.instance.target)
        self._at_most("(2.1) fails: cost and penalties are", paid, "α·Σy =", alpha * sum_of_y)

    def check_merge_cover(self) -> None:
        """Lemma 4.8. The bound is convex in k, and rises once 3^k ≥ 2m since DL ≤ m·c_max."""
        cover = claimed(self.claims.merge_cover)
        self._reaches_target(cover)
        cost, c_max = self.cost(cover), Fraction(max(self.costs, default=0), self.cost_unit)
        bound, k = min(
            ((1 + Fraction(3, 3**k)) * self.dual_value + k * c_max, k)
            for k in range(1, len(self.costs).bit_length() + 2)
        )
        terms = f"DL = {show(self.dual_value)}, c_max = {show(c_max)} and k = {k}"
        self._at_most("it costs", cost, f"Theorem 4.1's bound for {terms}, which is", bound)

    def check_branch_tree(self) -> None:
        self.tree_bound  # noqa: B018

    def check_lower_bound(self) -> None:
        self._at_most(
            "it is", claimed(self.claims.lower_bound), "the proved bound", self.proved_bound
        )

    def check_ratio(self) -> None:
        cost, ratio = self.cost(claimed(self.claims.cover)), claimed(self.claims.ratio)
        if ratio < 1:
            raise Refuted(f"{show(ratio)} is less than 1")
        limit = ratio * self.proved_bound
        self._at_most("the cover costs", cost, f"{show(ratio)} × the proved bound =", limit)

    def check_status(self) -> None:
        """The status "bounded" says no more than that there is a cover."""
        if self.claims.status == "infeasible":
            self._falls_short(dropped=())
        elif self.claims.status == "optimal":
            cost = self.cost(claimed(self.claims.cover))
            self._at_most("the cover costs", cost, "the proved bound", self.proved_bound)

    def cost(self, cover: Sequence[int]) -> Fraction:
        self._no_repeats(cover, self.instance.sets)
        return Fraction(sum(self.costs[j] for j in cover), self.cost_unit)

    def profit(self, cover: Iterable[int]) -> Fraction:
        covered = set[int]().union(*(self.instance.covers[j] for j in cover))
        return Fraction(sum(map(self.profits.__getitem__, covered)), self.profit_unit)

    @cached_property
    def dual_value(self) -> Fraction:
        """DL = Σy - λ(p(U) - P), once the dual is known to be feasible."""
        return self._bound(claimed(self.claims.dual), taken=(), dropped=())

    @cached_property
    def tree_bound(self) -> Fraction:
        """The weakest leaf's bound, once the leaves are known to hold and to cover every case."""
        tree = claimed(self.claims.branch_tree)
        bounds, leaves = [], 0
        for leaves, case in enumerate(cases(tree), 1):
            try:
                bounds += self._case_bounds(case)
            except Refuted as reason:
                taken = [self.instance.sets[j] for j in case.taken[:20]]
                dropped = [self.instance.sets[j] for j in case.dropped[:20]]
                raise Refuted(
                    f"leaf {leaves} (with {taken}, without {dropped}): {reason}"
                ) from None
        if len(tree) != 2 * leaves - 1:
            raise Refuted(f"it is whole after {2 * leaves - 1} nodes, but has {len(tree)}")
        return min(bounds)  # The cover is in some case, so that case has a bound.

    @cached_property
    def proved_bound(self) -> Fraction:
        """Every cover costs a multiple of the costs' gcd, so a bound rounds up to one."""
        bound = Fraction(0)
        if self.claims.dual is not None:
            bound = max(bound, self.dual_value)
        if self.claims.branch_tree is not None:
            bound = max(bound, self.tree_bound)
        grid = Fraction(gcd(*self.costs) or 1, self.cost_unit)
        return ceil(bound / grid) * grid

    def _case_bounds(self, case: Case) -> list[Fraction]:
        """The case's lower bound, or nothing if no cover in it reaches the target."""
        self._no_repeats(case.taken + case.dropped, self.instance.sets)
        if case.leaf is None:
            raise Refuted("this case is missing")
        if isinstance(case.leaf, Unreachable):
            self._falls_short(case.dropped)
            return []
        return [self._bound(case.leaf, case.taken, case.dropped)]

    def _bound(self, dual: Dual[int], taken: Sequence[int], dropped: Sequence[int]) -> Fraction:
        """Weak duality: Σy - λ(p(U) - P), plus what y leaves unpaid of each taken set's cost."""
        multiplier, instance = dual.multiplier, self.instance
        if multiplier < 0:
            raise Refuted(f"λ = {show(multiplier)} is less than 0")
        values, unit = as_integers(list(dual.y.values()))
        y = [0] * len(self.profits)
        per_y, per_profit = multiplier.denominator * self.profit_unit, multiplier.numerator * unit
        for i, value in zip(dual.y, values, strict=True):
            if not 0 <= value * per_y <= self.profits[i] * per_profit:
                raise Refuted(
                    f"element {instance.elements[i]!r} has y = {show(dual.y[i])}, "
                    f"which is not between 0 and λ·p = {show(multiplier * instance.profits[i])}"
                )
            y[i] = value
        fixed = {*taken, *dropped}
        loads = [sum(map(y.__getitem__, members)) for members in instance.covers]
        for j, (load, cost) in enumerate(zip(loads, self.costs, strict=True)):
            if load * self.cost_unit > cost * unit and j not in fixed:
                raise Refuted(
                    f"set {instance.sets[j]!r} has Σy = {show(Fraction(load, unit))}, "
                    f"more than its cost {show(instance.costs[j])}"
                )
        unpaid = self.cost(taken) - Fraction(sum(loads[j] for j in taken), unit)
        return Fraction(sum(y), unit) - multiplier * (self.total_profit - instance.target) + unpaid

    def _reaches_target(self, cover: Sequence[int]) -> Fraction:
        self._no_repeats(cover, self.instance.sets)
        profit, target = self.profit(cover), self.instance.target
        if profit < target:
            raise Refuted(f"its profit is {show(profit)}, short of the target {show(target)}")
        return profit

    def _falls_short(self, dropped: Sequence[int]) -> None:
        profit, target = (
            self.profit(set(range(len(self.costs))) - set(dropped)),
            self.instance.target,
        )
        if profit >= target:
            raise Refuted(f"the sets cover {show(profit)}, which reaches the target {show(target)}")

    @staticmethod
    def _no_repeats(listed: Sequence[int], ids: Sequence[str]) -> None:
        for k in repeated(listed):
            raise Refuted(f"{ids[k]!r} is listed twice")

    @staticmethod
    def _equal(claim: Rational, actual: Rational, what: str) -> None:
        if claim != actual:
            raise Refuted(f"the answer says {show(claim)}, but {what} {show(actual)}")

    @staticmethod
    def _at_most(what: str, value: Rational, limit_name: str, limit: Rational) -> None:
        if value > limit:
            raise Refuted(f"{what} {show(value)}, more than {limit_name} {show(limit)}")
