"""The paper's claims as SMT-LIB obligations, written without `paper`."""

from collections.abc import Generator

from .certificate import claimed
from .covers_encoding import CoverClaimsEncoding
from .greedy_encoding import inclusions
from .smtlib import (
    Command,
    Commands,
    Definition,
    Obligation,
    Term,
    all_of,
    distinct,
    each,
    grid_of,
    rounded_up,
    total,
)


class PaperClaimsEncoding(CoverClaimsEncoding):
    """The checks of `PaperClaims`, each stated again for Z3."""

    def check_order(self) -> Commands:
        order = claimed(self.claims.order)
        for listed, count in (order.elements, len(self.profits)), (order.sets, len(self.costs)):
            yield Obligation(f"(= {len(listed)} {count})")
            yield from distinct(listed)
        yield from each(inclusions(self.instance, order))

    def check_cycle(self) -> Commands:
        cycle = claimed(self.claims.cycle)
        length = len(cycle.elements)
        yield Obligation(f"(and (= {len(cycle.sets)} {length}) (>= {length} 3))")
        yield from distinct(cycle.elements)
        place = {i: k for k, i in enumerate(cycle.elements)}
        for k, j in enumerate(cycle.sets):
            met = [place[i] for i in self.instance.covers[j] if i in place]
            ends = (f"(or (= {at} {k}) (= (mod (+ {at} 1) {length}) {k}))" for at in met)
            yield Obligation(all_of([f"(= {len(met)} 2)", *ends]))

    def check_dual(self) -> Commands:
        """Each y is at most λp, and each free set's sum at most its cost.

        Defines `dual_bound`, DL.
        """
        dual, instance = claimed(self.claims.dual), self.instance
        yield Definition("dual_lambda", self.term(dual.multiplier))
        yield Obligation(f"(and (>= dual_lambda 0.0) (= {len(dual.u)} 0))")
        if instance.multiplier is not None:
            yield self.equal(instance.multiplier, "dual_lambda")
        y = yield from self.names.of(dual.y)
        yield from each(f"(<= 0.0 {y[i]} (* dual_lambda {self.profits[i]}))" for i in y)
        y_of = list(map(y.get, range(len(self.profits)))).__getitem__

        def load(j: int) -> Term:
            return total(filter(None, map(y_of, instance.covers[j])))

        fixed = {*instance.taken, *instance.dropped}
        free = (j for j in range(len(self.costs)) if j not in fixed)
        yield from each(f"(<= {load(j)} {self.costs[j]})" for j in free)
        unpaid = (f"(- {self.costs[j]} {load(j)})" for j in instance.taken)
        yield Definition("sum_of_y", total([*y.values(), *unpaid]))
        yield Definition("dual_bound", "(+ sum_of_y (* dual_lambda (- target total_profit)))")

    def check_lp_bound(self) -> Commands:
        yield self.equal(self.claims.lp_bound, "dual_bound")

    def check_lp_covers(self) -> Commands:
        below, above = claimed(self.claims.lp_covers)
        yield from self.measure("below", below)
        yield from self.measure("above", above)
        yield Obligation("(>= above_profit target)")
        yield Obligation(
            "(ite (>= below_profit target) (<= below_cost dual_bound)"
            " (<= (+ (* below_cost (- above_profit target)) (* above_cost (- target below_profit)))"
            " (* dual_bound (- above_profit below_profit))))"
        )

    def check_alpha(self) -> Commands:
        yield Obligation(f"(>= {self.term(claimed(self.claims.alpha))} 1.0)")

    def check_prize_collecting_cover(self) -> Commands:
        yield from self.measure("prize", claimed(self.claims.prize_collecting_cover))
        alpha = "1.0" if self.claims.alpha is None else self.term(self.claims.alpha)
        penalties = f"(* {alpha} dual_lambda (- total_profit prize_profit))"
        yield Obligation(f"(<= (+ prize_cost {penalties}) (* {alpha} sum_of_y))")

    def check_merge_cover(self) -> Commands:
        """The bound for each k up to a last one, and that the bound does not fall after that."""
        yield from self.measure("merge", claimed(self.claims.merge_cover))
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

    def dual_bound(self) -> Generator[Command, None, Term]:
        """DL rounded up to the costs' grid, or with λ in the instance Σy."""
        if self.instance.multiplier is not None:
            return "sum_of_y"
        grid = yield from grid_of(self.instance.costs, self.costs)
        return rounded_up("dual_bound", grid)
