"""The kernel's rules for what holds of every choice of sets: rows, cuts and lemmas.

With x_j for "set j is chosen" and r_i for "element i is left out", element i gives the row
Σx_j + r_i ≥ 1. A cut is a sum that is rounded up. A lemma has a sum for each case of a tree.
Nothing here reads a cost, a profit, the target or the fixed sets.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import ceil
from typing import NamedTuple

from .certificate import CUT_LIMIT, Branch, Case, Cut, Leaf, Lemma, cases
from .exact import InputError, Rational, as_integers, show
from .instance import Instance
from .refutation import Refuted, at_least, at_most, no_repeats

MAX_CUT_ENTRIES = 5_000_000
"""The most coefficients in all the cuts, since a short certificate can ask for any number."""

_DENSE_SHARE = 0.25
"""A sum with this share of all the rows is quicker to add up set by set than row by row."""

_SETS_SHOWN = 20


class Inequality(NamedTuple):
    """Σ x[j]·x_j + Σ r[i]·r_i ≥ right."""

    x: Mapping[int, int]
    r: Mapping[int, int]
    right: int


class Limits(NamedTuple):
    """The most that a sum may have on each set, or on each element: `whole[k] * scale` ≥ 0."""

    name: str
    whole: Sequence[int] | Counter[int]
    scale: Rational = 1

    def passed(self, sums: Mapping[int, int], unit: int) -> list[int]:
        whole, (top, bottom) = self.whole, (self.scale * unit).as_integer_ratio()
        return sorted(k for k, value in sums.items() if value * bottom > whole[k] * top)

    def shown(self, k: int) -> str:
        return f"{self.name} {show(self.whole[k] * self.scale)}"


class Inequalities:
    """The cuts and lemmas that are proved so far. Each method raises `Refuted` on a false step."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.cuts: list[Inequality] = []
        self._entries = 0

    def add_cuts(self, cuts: Sequence[Cut[int] | Lemma[int]]) -> None:
        for cut in cuts:
            try:
                proved = self._by_cases(cut) if isinstance(cut, Lemma) else self._rounded_up(cut)
                at_most("its right side is", proved.right, "the limit", CUT_LIMIT)
                largest = max([0, *proved.x.values(), *proved.r.values()])
                at_most("it has a coefficient of", largest, "the limit", CUT_LIMIT)
            except Refuted as reason:
                raise Refuted(f"cut {len(self.cuts)}: {reason}") from None
            self.cuts.append(proved)
            self._entries += len(proved.x) + len(proved.r)
            if self._entries > MAX_CUT_ENTRIES:
                raise InputError(f"the cuts have over {MAX_CUT_ENTRIES:,} coefficients, the limit")

    def of_leaf(self, leaf: Cut[int], a: Limits, b: Limits, case: Case) -> Fraction:
        """Weak duality: a bound on Σ a_j·x_j + Σ b_i·r_i in this case, from a sum that fits.

        It is the sum's right side, plus what the sum leaves unpaid of each taken set's a_j.
        """
        (x, r, right), unit = self._sum(leaf)
        for i in b.passed(r, unit):
            y = leaf.rows.get(i, 0)
            more = f" and {show(Fraction(r[i], unit) - y)} from cuts" if leaf.cuts else ""
            name = self.instance.elements[i]
            raise Refuted(f"element {name!r} has y = {show(y)}{more}, more than {b.shown(i)}")
        decided = set(case.decided)
        for j in a.passed(x, unit):
            if j not in decided:
                name, load = self.instance.sets[j], show(Fraction(x[j], unit))
                raise Refuted(f"set {name!r} has Σy = {load}, more than {a.shown(j)}")
        paid = sum(x.get(j, 0) for j in case.taken)
        return Fraction(right - paid, unit) + sum(a.whole[j] for j in case.taken) * a.scale

    def in_every_case(
        self, start: Case, tree: Sequence[Branch[int] | Leaf], check: Callable[[Leaf, Case], None]
    ) -> None:
        """The tree divides the case `start`, and each leaf passes the check in its own case."""
        sets, leaves = self.instance.sets, 0
        for leaves, (leaf, case) in enumerate(cases(start, tree), 1):
            try:
                no_repeats(case.decided, sets)
                if leaf is None:
                    raise Refuted("this case is missing")
                check(leaf, case)
            except Refuted as reason:
                has, lacks = ([sets[j] for j in some[:_SETS_SHOWN]] for some in case)
                raise Refuted(f"leaf {leaves} (with {has}, without {lacks}): {reason}") from None
        if len(tree) != 2 * leaves - 1:
            raise Refuted(f"it is whole after {2 * leaves - 1} nodes, but has {len(tree)}")

    def _rounded_up(self, cut: Cut[int]) -> Inequality:
        """x and r are integers and not negative, so rounding both sides up keeps a sum true."""
        (x, r, right), unit = self._sum(cut)

        def up(value: int) -> int:
            return -(-value // unit)

        return Inequality({j: up(x[j]) for j in x}, {i: up(r[i]) for i in r}, up(right))

    def _by_cases(self, lemma: Lemma[int]) -> Inequality:
        """The left side is an integer, so a leaf's bound on it rounds up."""
        x = Counter({j: _natural(value) for j, value in lemma.sets.items()})
        r = Counter({i: _natural(value) for i, value in lemma.elements.items()})
        right = _natural(lemma.at_least)
        a, b = Limits("its coefficient", x), Limits("its coefficient", r)

        def reaches(leaf: Cut[int], case: Case) -> None:
            at_least("its bound ", ceil(self.of_leaf(leaf, a, b, case)), right)

        self.in_every_case(Case(), lemma.tree, reaches)
        return Inequality(x, r, right)

    def _sum(self, terms: Cut[int]) -> tuple[Inequality, int]:
        """The sum of some rows and cuts, over a common denominator, and that denominator."""
        multipliers, unit = as_integers([*terms.rows.values(), *terms.cuts.values()])
        r = defaultdict(int, zip(terms.rows, multipliers, strict=False))
        for i in (i for i in r if r[i] < 0):
            name = self.instance.elements[i]
            raise Refuted(f"element {name!r} has y = {show(terms.rows[i])}, less than 0")
        x, right = self._on_each_set(r), sum(r.values())
        for multiplier, cut in zip(multipliers[len(r) :], self._cited(terms.cuts), strict=True):
            for sums, coefficients in (x, cut.x), (r, cut.r):
                for k, coefficient in coefficients.items():
                    sums[k] += multiplier * coefficient
            right += multiplier * cut.right
        return Inequality(x, r, right), unit

    def _on_each_set(self, y: Mapping[int, int]) -> defaultdict[int, int]:
        x, height = defaultdict[int, int](int), len(self.instance.elements)
        if len(y) >= _DENSE_SHARE * height:
            of_row = [y.get(i, 0) for i in range(height)].__getitem__
            loads = (sum(map(of_row, members)) for members in self.instance.covers)
            x.update((j, load) for j, load in enumerate(loads) if load)
        else:
            for i, multiplier in y.items():
                for j in self._sets_of[i]:
                    x[j] += multiplier
        return x

    def _cited(self, weights: Mapping[int, Rational]) -> Iterator[Inequality]:
        for k, weight in weights.items():
            if not 0 <= k < len(self.cuts):
                raise Refuted(f"it cites cut {k}, which does not come before it")
            at_least(f"cut {k} has a weight, ", weight, 0)
            yield self.cuts[k]

    @cached_property
    def _sets_of(self) -> list[list[int]]:
        rows: list[list[int]] = [[] for _ in self.instance.elements]
        for j, members in enumerate(self.instance.covers):
            for i in members:
                rows[i].append(j)
        return rows


def _natural(value: Rational) -> int:
    if value < 0 or value.denominator != 1:
        raise Refuted(f"it states {show(value)}, where a whole number of at least 0 is needed")
    return value.numerator
