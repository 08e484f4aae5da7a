"""The paper's claims, in exact arithmetic: Mestre, "Lagrangian Relaxation and Partial Cover".

They are greedy standard form or a cycle, a feasible dual and its value DL, the LP's optimum, the
LMP inequality (2.1), and Theorem 4.1's bound on the merged cover. `paper_encoding` has each for Z3.
"""

from array import array
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from math import ceil

from .certificate import claimed
from .covers import CoverClaims
from .exact import Rational, as_integers, common_step, show
from .refutation import Refuted, at_least, at_most, equal, no_repeats


def theorem_bound(dual_value: Fraction, c_max: Rational, sets: int) -> tuple[Fraction, int]:
    """The least of Theorem 4.1's bounds (1 + 3^(1-k))·DL + k·c_max, and the k that gives it.

    The bound is convex in k, and rises once 3^k ≥ 2m since DL ≤ m·c_max, so only a few k are tried.
    """
    return min(
        ((1 + Fraction(3, 3**k)) * dual_value + k * c_max, k)
        for k in range(1, sets.bit_length() + 2)
    )


class PaperClaims(CoverClaims):
    """The checks of the paper's claims. They hold of the instance, and need no `Proof`."""

    def check_order(self) -> None:
        """The order is a permutation in greedy standard form: it has no [[1, 1], [1, 0]].

        It is enough to look at each 1 with the next 1 to its right and the next below it.
        """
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
        """The cycle has no chord.

        Of its elements, set k covers only element k and the one before.
        """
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
        """The dual is optimal, as a convex combination of these two covers costs no more."""
        below, above = claimed(self.claims.lp_covers)
        (high_cost, high), (mixture, low) = self.reaches_target(above), self.measure(below)
        if low < self.instance.target:
            mixture += (self.instance.target - low) / (high - low) * (high_cost - mixture)
        at_most("their mixture costs", mixture, "the dual's value", self.dual_value)

    def check_alpha(self) -> None:
        at_least("", claimed(self.claims.alpha), 1)

    def check_prize_collecting_cover(self) -> None:
        """Inequality (2.1), with Σy ≤ OPT-PC(λ) in the place of OPT-PC(λ)."""
        cost, profit = self.measure(claimed(self.claims.prize_collecting_cover))
        multiplier, total = claimed(self.claims.dual).multiplier, self.total_profit
        alpha = 1 if self.claims.alpha is None else self.claims.alpha
        paid = cost + alpha * multiplier * (total - profit)
        sum_of_y = self.dual_value + self._allowance
        at_most("(2.1) fails: cost and penalties are", paid, "α·Σy =", alpha * sum_of_y)

    def check_merge_cover(self) -> None:
        """The cover is within the bound of Theorem 4.1 and Lemma 4.8, for every k."""
        cost, _ = self.reaches_target(claimed(self.claims.merge_cover))
        c_max = max(self.instance.costs, default=0)
        bound, k = theorem_bound(self.dual_value, c_max, len(self.instance.sets))
        terms = f"DL = {show(self.dual_value)}, c_max = {show(c_max)} and k = {k}"
        at_most("it costs", cost, f"Theorem 4.1's bound for {terms}, which is", bound)

    @cached_property
    def dual_value(self) -> Fraction:
        """DL = Σy - λ(p(U) - P). It raises `Refuted` unless the dual is feasible.

        A fixed set has no dual constraint. Each included one adds its reduced cost.
        """
        dual, instance = claimed(self.claims.dual), self.instance
        at_least("λ = ", dual.multiplier, 0)
        if instance.multiplier not in (None, dual.multiplier):
            own = show(claimed(instance.multiplier))
            raise Refuted(f"it has λ = {show(dual.multiplier)}, but the instance has {own}")
        for place in dual.u:
            raise Refuted(f"it cites cut {place}, which does not come before it")
        y, unit = as_integers([dual.y.get(i, 0) for i in range(len(self.profits))])
        top, bottom = Fraction(dual.multiplier * unit, self.profit_unit).as_integer_ratio()
        for i in dual.y:
            if not 0 <= y[i] * bottom <= self.profits[i] * top:
                most = f"more than λ·p = {show(dual.multiplier * instance.profits[i])}"
                fault = f"y = {show(dual.y[i])}, {'less than 0' if y[i] < 0 else most}"
                raise Refuted(f"element {instance.elements[i]!r} has {fault}")
        loads = [sum(map(y.__getitem__, members)) for members in instance.covers]
        fixed = {*instance.taken, *instance.dropped}
        for j, (load, cost) in enumerate(zip(loads, self.costs, strict=True)):
            if load * self.cost_unit > cost * unit and j not in fixed:
                fault = f"Σy = {show(Fraction(load, unit))}, more than its cost"
                raise Refuted(f"set {instance.sets[j]!r} has {fault} {show(instance.costs[j])}")
        sum_of_y = Fraction(sum(y) - sum(loads[j] for j in instance.taken), unit)
        return sum_of_y + self.cost_of(instance.taken) - self._allowance

    @cached_property
    def dual_bound(self) -> Fraction:
        """Weak duality. Every cover costs a multiple of the costs' gcd, so DL rounds up to one.

        With λ in the instance, it is Σy, which bounds the cost and the penalties together.
        """
        if self.instance.multiplier is not None:
            return self.dual_value + self._allowance
        grid = common_step(self.instance.costs)
        return ceil(self.dual_value / grid) * grid

    @property
    def _allowance(self) -> Fraction:
        """λ(p(U) - P)."""
        return claimed(self.claims.dual).multiplier * (self.total_profit - self.instance.target)
