"""Each claim of a certificate as SMT-LIB obligations, written without the kernel.

Python only picks which of the instance's and the certificate's own numbers enter a term. The solver
does every sum, product and comparison. Ids never appear: things are named by position.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from math import gcd, lcm

from .bounds_encoding import BoundsEncoding
from .certificate import Case, Certificate, claimed
from .exact import Rational
from .greedy_encoding import inclusions
from .instance import Instance
from .smtlib import (
    Definition,
    Obligation,
    Steps,
    Term,
    all_of,
    any_of,
    distinct,
    each,
    numeral,
    total,
)


class Encoding:
    """`term` writes a number. The soundness proofs pass one that writes a symbol instead."""

    def __init__(
        self,
        instance: Instance,
        certificate: Certificate[int],
        term: Callable[[Rational], Term] = numeral,
    ) -> None:
        self.instance = instance
        self.claims = certificate
        self.term = term
        self.bounds = BoundsEncoding(instance, term)
        self.costs, self.profits = self.bounds.costs, self.bounds.profits

    def prelude(self) -> Steps:
        """With an upper bound, the target of the proofs is the next profit above it."""
        target = self.term(self.instance.target)
        if self.claims.upper_bound is not None:
            steps = f"(to_int (/ {self.term(self.claims.upper_bound)} {self.profit_grid}))"
            target = f"(* {self.profit_grid} (+ (to_real {steps}) 1.0))"
        yield Definition("target", target)
        yield Definition("total_profit", total(self.profits))

    def check_target(self) -> Steps:
        yield self._equal(self.claims.target, "target")

    def check_budget(self) -> Steps:
        yield self._equal(self.claims.budget, self._budget)

    def check_include(self) -> Steps:
        yield from _same(claimed(self.claims.include), self.instance.taken)

    def check_exclude(self) -> Steps:
        yield from _same(claimed(self.claims.exclude), self.instance.dropped)

    def check_reachable_profit(self) -> Steps:
        reachable = self.bounds.profit_without(self.instance.dropped)
        yield self._equal(self.claims.reachable_profit, reachable)

    def check_cover(self) -> Steps:
        yield from self._measure("cover", claimed(self.claims.cover))
        if self.instance.budget is None:
            yield Obligation("(>= cover_profit target)")
        else:
            yield Obligation(f"(<= cover_cost {self._budget})")

    def check_cost(self) -> Steps:
        yield self._equal(self.claims.cost, "cover_cost")

    def check_profit(self) -> Steps:
        yield self._equal(self.claims.profit, "cover_profit")

    def check_order(self) -> Steps:
        order = claimed(self.claims.order)
        for listed, count in (order.elements, len(self.profits)), (order.sets, len(self.costs)):
            yield Obligation(f"(= {len(listed)} {count})")
            yield from distinct(listed)
        yield from each(inclusions(self.instance, order))

    def check_cycle(self) -> Steps:
        cycle = claimed(self.claims.cycle)
        length = len(cycle.elements)
        yield Obligation(f"(and (= {len(cycle.sets)} {length}) (>= {length} 3))")
        yield from distinct(cycle.elements)
        place = {i: k for k, i in enumerate(cycle.elements)}
        for k, j in enumerate(cycle.sets):
            met = [place[i] for i in self.instance.covers[j] if i in place]
            ends = (f"(or (= {at} {k}) (= (mod (+ {at} 1) {length}) {k}))" for at in met)
            yield Obligation(all_of([f"(= {len(met)} 2)", *ends]))

    def check_dual(self) -> Steps:
        yield from self.bounds.dual("dual", claimed(self.claims.dual), Case.of(self.instance))

    def check_lp_bound(self) -> Steps:
        yield self._equal(self.claims.lp_bound, "dual_bound")

    def check_lp_covers(self) -> Steps:
        below, above = claimed(self.claims.lp_covers)
        yield from self._measure("below", below)
        yield from self._measure("above", above)
        yield Obligation("(>= above_profit target)")
        yield Obligation(
            "(ite (>= below_profit target) (<= below_cost dual_bound)"
            " (<= (+ (* below_cost (- above_profit target)) (* above_cost (- target below_profit)))"
            " (* dual_bound (- above_profit below_profit))))"
        )

    def check_alpha(self) -> Steps:
        yield Obligation(f"(>= {self.term(claimed(self.claims.alpha))} 1.0)")

    def check_prize_collecting_cover(self) -> Steps:
        yield from self._measure("prize", claimed(self.claims.prize_collecting_cover))
        alpha = "1.0" if self.claims.alpha is None else self.term(self.claims.alpha)
        multiplier = self.term(claimed(self.claims.dual).multiplier)
        penalties = f"(* {alpha} {multiplier} (- total_profit prize_profit))"
        sum_of_y = f"(+ dual_bound (* {multiplier} (- total_profit target)))"
        yield Obligation(f"(<= (+ prize_cost {penalties}) (* {alpha} {sum_of_y}))")

    def check_merge_cover(self) -> Steps:
        """The bound for each k up to a last one, and that the bound does not fall after that."""
        yield from self._measure("merge", claimed(self.claims.merge_cover))
        yield Obligation("(>= merge_profit target)")
        c_max = self.term(max(self.instance.costs)) if self.costs else "0.0"
        last = 1
        while 3**last < 2 * len(self.costs):
            last += 1
        yield from each(
            f"(<= merge_cost (+ dual_bound (/ dual_bound {3 ** (k - 1)}.0) (* {k}.0 {c_max})))"
            for k in range(1, last + 1)
        )
        yield Obligation(f"(<= (* 2.0 dual_bound) (* {3**last}.0 {c_max}))")

    def check_cuts(self) -> Steps:
        for cut in claimed(self.claims.cuts):
            yield from self.bounds.cut(cut)

    def check_branch_tree(self) -> Steps:
        yield from self.bounds.tree(claimed(self.claims.branch_tree))

    def check_lower_bound(self) -> Steps:
        yield from self._costs_at_least(self.term(claimed(self.claims.lower_bound)))

    def check_upper_bound(self) -> Steps:
        yield from _divides(self.profit_grid, self.profits)
        out_of_reach = self.bounds.falls_short(self.instance.dropped)
        yield from self._is_proved("<", self._budget, unless=out_of_reach)

    def check_ratio(self) -> Steps:
        ratio = self.term(claimed(self.claims.ratio))
        yield Obligation(f"(>= {ratio} 1.0)")
        if self.instance.budget is None:
            yield from self._costs_at_least(f"(/ cover_cost {ratio})")
        else:
            yield Obligation(f"(<= {self._upper_bound} (* {ratio} cover_profit))")

    def check_status(self) -> Steps:
        has_target = self.instance.budget is None
        if self.claims.status == "infeasible" and has_target:
            yield Obligation(self.bounds.falls_short(self.instance.dropped))
        elif self.claims.status == "infeasible":
            included = total(self.costs[j] for j in self.instance.taken)
            yield Obligation(f"(> {included} {self._budget})")
        elif self.claims.status == "optimal" and has_target:
            yield from self._costs_at_least("cover_cost")
        elif self.claims.status == "optimal":
            yield Obligation(f"(<= {self._upper_bound} cover_profit)")

    @cached_property
    def grid(self) -> Term:
        return _proposed_grid(self.instance.costs)

    @cached_property
    def profit_grid(self) -> Term:
        return _proposed_grid(self.instance.profits)

    @property
    def _budget(self) -> Term:
        return self.term(claimed(self.instance.budget))

    @property
    def _upper_bound(self) -> Term:
        return self.term(claimed(self.claims.upper_bound))

    def _costs_at_least(self, bound: Term) -> Steps:
        """No cover that reaches the target costs less than this."""
        yield from self._is_proved("<=", bound, unless=f"(<= {bound} 0.0)")

    def _is_proved(self, relation: str, bound: Term, unless: Term) -> Steps:
        """The bound stands in this relation to the dual's value or to every leaf's, rounded up."""

        def follows_from(value: Term) -> Term:
            rounded_up = f"(* {self.grid} (- (to_real (to_int (- (/ {value} {self.grid}))))))"
            return f"({relation} {bound} {rounded_up})"

        yield from _divides(self.grid, self.costs)
        reasons = [unless]
        if self.claims.dual is not None:
            reasons.append(follows_from("dual_bound"))
        if self.claims.branch_tree is not None:
            reasons.append(all_of(map(follows_from, self.bounds.leaf_bounds)))
        yield Obligation(any_of(reasons))

    def _measure(self, name: str, cover: Sequence[int]) -> Steps:
        """The instance allows this choice. Defines `name`_cost and `name`_profit."""
        included = set(self.instance.taken)
        yield from distinct([*cover, *self.instance.dropped])
        yield from _same([j for j in cover if j in included], self.instance.taken)
        yield Definition(f"{name}_cost", total(self.costs[j] for j in cover))
        yield Definition(f"{name}_profit", self.bounds.profit(cover))

    def _equal(self, claim: Rational | None, actual: Term) -> Obligation:
        return Obligation(f"(= {self.term(claimed(claim))} {actual})")


def _proposed_grid(numbers: Sequence[Rational]) -> Term:
    """Only a proposal: `_divides` has the solver confirm it."""
    step = gcd(*{number.numerator for number in numbers}) or 1
    return numeral(Fraction(step, lcm(*{number.denominator for number in numbers})))


def _divides(grid: Term, numbers: Sequence[Term]) -> Steps:
    yield Obligation(f"(> {grid} 0.0)")
    yield from each(f"(is_int (/ {number} {grid}))" for number in dict.fromkeys(numbers))


def _same(listed: Sequence[int], actual: Sequence[int]) -> Steps:
    """The lists have the same positions. `actual` is in order."""
    pairs = zip_longest(sorted(listed), actual, fillvalue="(- 1)")
    yield from each(f"(= {ours} {theirs})" for ours, theirs in pairs)
