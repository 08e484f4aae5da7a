"""Each claim of a certificate as SMT-LIB obligations, written without the kernel.

Python only picks which of the instance's and the certificate's own numbers enter a term. The solver
does every sum, product and comparison. Ids never appear: things are named by position.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import compress
from math import gcd, lcm

from .certificate import Case, Certificate, Dual, Unreachable, cases, claimed
from .exact import Rational
from .greedy_encoding import inclusions
from .instance import Instance
from .smtlib import (
    Definition,
    Obligation,
    Step,
    Term,
    all_of,
    any_of,
    distinct,
    each,
    numeral,
    total,
)

Steps = Iterator[Step]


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
        self.costs = list(map(term, instance.costs))
        self.profits = list(map(term, instance.profits))
        self.leaf_bounds: list[Term] = []

    def prelude(self) -> Steps:
        yield Definition("target", self.term(self.instance.target))
        yield Definition("total_profit", total(self.profits))

    def check_target(self) -> Steps:
        yield self._equal(self.claims.target, "target")

    def check_reachable_profit(self) -> Steps:
        yield self._equal(self.claims.reachable_profit, self._profit(range(len(self.costs))))

    def check_cover(self) -> Steps:
        yield from self._measure("cover", claimed(self.claims.cover))
        yield Obligation("(>= cover_profit target)")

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
        yield from self._dual("dual", claimed(self.claims.dual), taken=(), dropped=())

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
        yield Obligation(f"(<= (+ prize_cost {penalties}) (* {alpha} dual_sum))")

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

    def check_branch_tree(self) -> Steps:
        tree = claimed(self.claims.branch_tree)
        paths: list[Term] = []
        branched: set[int] = set()
        for case in cases(tree):
            if case.leaf is None:
                break
            yield from distinct(case.taken + case.dropped)
            yield from self._leaf(f"leaf{len(paths)}", case)
            literals = [*(f"x{j}" for j in case.taken), *(f"(not x{j})" for j in case.dropped)]
            paths.append(all_of(literals))
            branched.update(case.taken, case.dropped)
        variables = "".join(f"(x{j} Bool)" for j in sorted(branched))
        yield Obligation(f"(forall ({variables}) {any_of(paths)})" if branched else any_of(paths))
        yield Obligation(f"(= {len(tree)} (- (* 2 {len(paths)}) 1))")

    def check_lower_bound(self) -> Steps:
        yield from self._is_proved(self.term(claimed(self.claims.lower_bound)))

    def check_ratio(self) -> Steps:
        ratio = self.term(claimed(self.claims.ratio))
        yield Obligation(f"(>= {ratio} 1.0)")
        yield from self._is_proved(f"(/ cover_cost {ratio})")

    def check_status(self) -> Steps:
        if self.claims.status == "infeasible":
            yield self._falls_short(dropped=())
        elif self.claims.status == "optimal":
            yield from self._is_proved("cover_cost")

    @cached_property
    def grid(self) -> Term:
        """Only a proposal: `_is_proved` has the solver confirm that it divides every cost."""
        costs = self.instance.costs
        step = gcd(*{cost.numerator for cost in costs}) or 1
        return numeral(Fraction(step, lcm(*{cost.denominator for cost in costs})))

    def _is_proved(self, bound: Term) -> Steps:
        """No cover that reaches the target costs less than this."""

        def follows_from(value: Term) -> Term:
            rounded_up = f"(* {self.grid} (- (to_real (to_int (- (/ {value} {self.grid}))))))"
            return f"(<= {bound} {rounded_up})"

        yield Obligation(f"(> {self.grid} 0.0)")
        yield from each(f"(is_int (/ {cost} {self.grid}))" for cost in dict.fromkeys(self.costs))
        reasons = [f"(<= {bound} 0.0)"]
        if self.claims.dual is not None:
            reasons.append(follows_from("dual_bound"))
        if self.claims.branch_tree is not None:
            reasons.append(all_of(map(follows_from, self.leaf_bounds)))
        yield Obligation(any_of(reasons))

    def _leaf(self, name: str, case: Case) -> Steps:
        if isinstance(case.leaf, Unreachable):
            yield self._falls_short(case.dropped)
        else:
            yield from self._dual(name, claimed(case.leaf), case.taken, case.dropped)
            self.leaf_bounds.append(f"{name}_bound")

    def _dual(
        self, name: str, dual: Dual[int], taken: Sequence[int], dropped: Sequence[int]
    ) -> Steps:
        """The dual is feasible for the free sets. Defines `name`_sum and `name`_bound."""
        multiplier = self.term(dual.multiplier)
        y = [""] * len(self.profits)
        for i, value in dual.y.items():
            y[i] = self.term(value)

        def load(j: int) -> Term:
            return total(filter(None, map(y.__getitem__, self.instance.covers[j])))

        decided = {*taken, *dropped}
        yield Obligation(f"(>= {multiplier} 0.0)")
        yield from each(f"(<= 0.0 {y[i]} (* {multiplier} {self.profits[i]}))" for i in dual.y)
        yield from each(
            f"(<= {load(j)} {cost})" for j, cost in enumerate(self.costs) if j not in decided
        )
        yield Definition(f"{name}_sum", total(filter(None, y)))
        parts = [f"{name}_sum", f"(* {multiplier} (- target total_profit))"]
        parts += (f"(- {self.costs[j]} {load(j)})" for j in taken)
        yield Definition(f"{name}_bound", total(parts))

    def _measure(self, name: str, cover: Sequence[int]) -> Steps:
        """No set is listed twice. Defines `name`_cost and `name`_profit."""
        yield from distinct(cover)
        yield Definition(f"{name}_cost", total(self.costs[j] for j in cover))
        yield Definition(f"{name}_profit", self._profit(cover))

    def _profit(self, cover: Iterable[int]) -> Term:
        covered = bytearray(len(self.profits))
        for j in cover:
            for i in self.instance.covers[j]:
                covered[i] = True
        return total(compress(self.profits, covered))

    def _falls_short(self, dropped: Sequence[int]) -> Obligation:
        gone = set(dropped)
        profit = self._profit(j for j in range(len(self.costs)) if j not in gone)
        return Obligation(f"(< {profit} target)")

    def _equal(self, claim: Rational | None, actual: Term) -> Obligation:
        return Obligation(f"(= {self.term(claimed(claim))} {actual})")
