"""The kernel's rules of proof: cuts, duals and branch trees.

With x_j for "set j is chosen" and r_i for "element i is left out", element i gives the row
Σx_j + r_i ≥ 1. A cut is a sum of rows that is rounded up. A dual is a sum that fits the costs.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from .certificate import CUT_LIMIT, Case, Cut, Dual, Node, Unreachable, cases
from .exact import InputError, Rational, as_integers, show
from .instance import Instance
from .refutation import Refuted, at_least, at_most, no_repeats

MAX_CUT_ENTRIES = 5_000_000
"""The most coefficients in all the cuts, since a short certificate can ask for any number."""


class Inequality(NamedTuple):
    """Σ x[j]·x_j + Σ r[i]·r_i ≥ right."""

    x: Mapping[int, int]
    r: Mapping[int, int]
    right: int


class Bounds:
    """What it costs at least to reach this target. Each method raises `Refuted` on a false step."""

    def __init__(self, instance: Instance, target: Rational) -> None:
        self.instance, self.target = instance, target
        self.costs, self.cost_unit = as_integers(instance.costs)
        self.profits, self.profit_unit = as_integers(instance.profits)
        self.total_profit = Fraction(sum(self.profits), self.profit_unit)
        self.cuts: list[Inequality] = []

    def cost(self, cover: Iterable[int]) -> Fraction:
        return Fraction(sum(self.costs[j] for j in cover), self.cost_unit)

    def profit(self, cover: Iterable[int]) -> Fraction:
        covered = set[int]().union(*(self.instance.covers[j] for j in cover))
        return Fraction(sum(map(self.profits.__getitem__, covered)), self.profit_unit)

    def profit_without(self, dropped: Iterable[int]) -> Fraction:
        return self.profit(set(range(len(self.costs))).difference(dropped))

    def falls_short(self, dropped: Iterable[int]) -> None:
        if (profit := self.profit_without(dropped)) >= self.target:
            raise Refuted(
                f"the sets cover {show(profit)}, which reaches the target {show(self.target)}"
            )

    def add_cuts(self, cuts: Sequence[Cut[int]]) -> None:
        """x and r are integers and not negative, so rounding both sides up keeps a sum true."""
        entries = 0
        for cut in cuts:
            try:
                self.cuts.append(self._rounded_up(cut))
            except Refuted as reason:
                raise Refuted(f"cut {len(self.cuts)}: {reason}") from None
            entries += len(self.cuts[-1].x) + len(self.cuts[-1].r)
            if entries > MAX_CUT_ENTRIES:
                raise InputError(f"the cuts have over {MAX_CUT_ENTRIES:,} coefficients, the limit")

    def of_tree(self, tree: Sequence[Node[int]]) -> Fraction | None:
        """The weakest leaf's bound, or None if the target cannot be reached in any case."""
        bounds, leaves = [], 0
        for leaves, case in enumerate(cases(tree, self.instance), 1):
            try:
                bounds += self._of_case(case)
            except Refuted as reason:
                taken = [self.instance.sets[j] for j in case.taken[:20]]
                dropped = [self.instance.sets[j] for j in case.dropped[:20]]
                raise Refuted(
                    f"leaf {leaves} (with {taken}, without {dropped}): {reason}"
                ) from None
        if len(tree) != 2 * leaves - 1:
            raise Refuted(f"it is whole after {2 * leaves - 1} nodes, but has {len(tree)}")
        return min(bounds, default=None)

    def of_dual(self, dual: Dual[int], taken: Sequence[int], dropped: Sequence[int]) -> Fraction:
        """Weak duality: Σy - λ(p(U) - P), plus what y leaves unpaid of each taken set's cost."""
        multiplier, instance = dual.multiplier, self.instance
        at_least("λ = ", multiplier, 0)
        values, unit = as_integers([*dual.y.values(), *dual.u.values()])
        y = [0] * len(self.profits)
        for i, value in zip(dual.y, values, strict=False):
            y[i] = value
        of_cuts = _add_up(zip(values[len(dual.y) :], self._cited(dual.u), strict=True))

        per_y, per_profit = multiplier.denominator * self.profit_unit, multiplier.numerator * unit
        for i in chain(dual.y, of_cuts.r):
            paid = y[i] + of_cuts.r.get(i, 0)
            if y[i] < 0 or paid * per_y > self.profits[i] * per_profit:
                more = f" and {show(Fraction(paid - y[i], unit))} from cuts" if of_cuts.r else ""
                raise Refuted(
                    f"element {instance.elements[i]!r} has y = {show(Fraction(y[i], unit))}{more}, "
                    f"which is not between 0 and λ·p = {show(multiplier * instance.profits[i])}"
                )
        loads = [sum(map(y.__getitem__, members)) for members in instance.covers]
        for j, load in of_cuts.x.items():
            loads[j] += load
        fixed = {*taken, *dropped}
        for j, (load, cost) in enumerate(zip(loads, self.costs, strict=True)):
            if load * self.cost_unit > cost * unit and j not in fixed:
                raise Refuted(
                    f"set {instance.sets[j]!r} has Σy = {show(Fraction(load, unit))}, "
                    f"more than its cost {show(instance.costs[j])}"
                )
        unpaid = self.cost(taken) - Fraction(sum(loads[j] for j in taken), unit)
        left_out = self.total_profit - self.target
        return Fraction(sum(y) + of_cuts.right, unit) - multiplier * left_out + unpaid

    def _of_case(self, case: Case) -> list[Fraction]:
        """The case's lower bound, or nothing if no cover in it reaches the target."""
        no_repeats(case.taken + case.dropped, self.instance.sets)
        if case.leaf is None:
            raise Refuted("this case is missing")
        if isinstance(case.leaf, Unreachable):
            self.falls_short(case.dropped)
            return []
        return [self.of_dual(case.leaf, case.taken, case.dropped)]

    def _rounded_up(self, cut: Cut[int]) -> Inequality:
        for i, multiplier in cut.rows.items():
            at_least(f"element {self.instance.elements[i]!r} has a multiplier, ", multiplier, 0)
        rows = (Inequality(self._sets_of[i], {i: 1}, 1) for i in cut.rows)
        multipliers, unit = as_integers([*cut.rows.values(), *cut.cuts.values()])
        x, r, right = _add_up(zip(multipliers, chain(rows, self._cited(cut.cuts)), strict=True))

        def up(value: int) -> int:
            return -(-value // unit)

        # No coefficient exceeds the right side, so this limits them all.
        at_most("its right side is", up(right), "the limit", CUT_LIMIT)
        return Inequality({j: up(x[j]) for j in x}, {i: up(r[i]) for i in r}, up(right))

    def _cited(self, weights: Mapping[int, Rational]) -> Iterator[Inequality]:
        for k, weight in weights.items():
            if not 0 <= k < len(self.cuts):
                raise Refuted(f"it cites cut {k}, which does not come before it")
            at_least(f"cut {k} has a weight, ", weight, 0)
            yield self.cuts[k]

    @cached_property
    def _sets_of(self) -> list[dict[int, int]]:
        rows: list[dict[int, int]] = [{} for _ in self.profits]
        for j, members in enumerate(self.instance.covers):
            for i in members:
                rows[i][j] = 1
        return rows


def _add_up(terms: Iterable[tuple[int, Inequality]]) -> Inequality:
    x, r, right = Counter[int](), Counter[int](), 0
    for multiplier, term in terms:
        for sums, coefficients in (x, term.x), (r, term.r):
            for k, coefficient in coefficients.items():
                sums[k] += multiplier * coefficient
        right += multiplier * term.right
    return Inequality(x, r, right)
