"""Cuts, duals and branch trees as SMT-LIB obligations, written without the kernel."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import compress, repeat
from math import lcm
from typing import NamedTuple

from .certificate import CUT_LIMIT, Cut, Dual, Node, Unreachable, cases
from .exact import Rational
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

_Place = tuple[str, int]
"""Where in an inequality a number stands: ("x", j), ("r", i) or `_RIGHT`."""

_Sums = Mapping[_Place, Sequence[Term]]

_RIGHT = ("right", 0)
_MANY_LEAVES = 8
_PARTS = 1000


class _Product(NamedTuple):
    multiplier: Rational
    coefficient: int


class BoundsEncoding:
    """The terms `target` and `total_profit` must be defined before any of these steps."""

    def __init__(self, instance: Instance, term: Callable[[Rational], Term]) -> None:
        self.instance, self.term = instance, term
        self.costs = list(map(term, instance.costs))
        self.profits = list(map(term, instance.profits))
        self.cuts: list[Mapping[_Place, int]] = []
        self.leaf_bounds: list[Term] = []
        self._most: Dual[int] | None = None
        self._tight: Sequence[int] = range(len(self.costs))
        self._names: dict[Term, str] = {}
        self._new_names: list[Definition] = []

    def profit(self, cover: Iterable[int]) -> Term:
        covered = bytearray(len(self.profits))
        for j in cover:
            for i in self.instance.covers[j]:
                covered[i] = True
        return total(compress(self.profits, covered))

    def profit_without(self, dropped: Iterable[int]) -> Term:
        gone = set(dropped)
        return self.profit(j for j in range(len(self.costs)) if j not in gone)

    def falls_short(self, dropped: Iterable[int]) -> Term:
        return f"(< {self.profit_without(dropped)} target)"

    def cut(self, cut: Cut[int]) -> Steps:
        """Python proposes each number of the cut, and the solver confirms it as the ceiling."""
        yield from each(f"(>= {numeral(value)} 0.0)" for value in cut.rows.values())
        yield from self._may_cite(cut.cuts, numeral)
        sums = self._cited(cut.cuts)
        for i, multiplier in cut.rows.items():
            for place in _RIGHT, ("r", i), *self._row[i]:
                sums[place].append(_Product(multiplier, 1))
        rounded = {place: _ceiling(products) for place, products in sums.items()}
        yield from each(
            f"(let ((sum {total(_written(sums[place], numeral))}))"
            f" (and (<= sum {ceiling}.0) (< {ceiling}.0 (+ sum 1.0))))"
            for place, ceiling in rounded.items()
        )
        self.cuts.append(rounded)
        yield Obligation(f"(<= {rounded.get(_RIGHT, 0)} {CUT_LIMIT})")

    def tree(self, tree: Sequence[Node[int]]) -> Steps:
        """Adds to `leaf_bounds` the bound of each leaf that has one."""
        paths: list[Term] = []
        decided: set[int] = set()
        duals = [node for node in tree if isinstance(node, Dual)]
        if len(duals) >= _MANY_LEAVES:
            yield from self._envelope(duals)
        for case in cases(tree, self.instance):
            if case.leaf is None:
                break
            yield from distinct(case.taken + case.dropped)
            if isinstance(case.leaf, Unreachable):
                yield Obligation(self.falls_short(case.dropped))
            else:
                yield from self.dual(f"leaf{len(paths)}", case.leaf, case.taken, case.dropped)
                self.leaf_bounds.append(f"leaf{len(paths)}_bound")
            paths.append(_case(case.taken, case.dropped))
            decided.update(case.taken, case.dropped)
        some_leaf = f"(=> {_case(self.instance.taken, self.instance.dropped)} {any_of(paths)})"
        variables = "".join(f"(x{j} Bool)" for j in sorted(decided.union(self._fixed)))
        yield Obligation(f"(forall ({variables}) {some_leaf})" if variables else some_leaf)
        yield Obligation(f"(= {len(tree)} (- (* 2 {len(paths)}) 1))")

    def dual(
        self, name: str, dual: Dual[int], taken: Sequence[int], dropped: Sequence[int]
    ) -> Steps:
        """The dual is feasible for the free sets. Defines `name`_bound."""
        multiplier = self.term(dual.multiplier)
        yield Obligation(f"(>= {multiplier} 0.0)")
        yield from self._may_cite(dual.u, self.term)
        y, of_cuts = self._terms(dual, self._short)
        yield from self._new_names
        self._new_names = []
        if self._most is not None:
            for ours, most in (dual.y, self._most.y), (dual.u, self._most.u):
                yield from each(f"(<= {self.term(ours[k])} {numeral(most[k])})" for k in ours)
        yield from each(f"(<= 0.0 {y[i]} (* {multiplier} {self.profits[i]}))" for i in dual.y)
        yield from each(
            f"(<= {total([y[i] or '0.0', *terms])} (* {multiplier} {self.profits[i]}))"
            for (kind, i), terms in of_cuts.items()
            if kind == "r"
        )
        decided = {*taken, *dropped}
        yield from self._fit((j for j in self._tight if j not in decided), y, of_cuts)
        parts = [*filter(None, y), *of_cuts.get(_RIGHT, ())]
        parts.append(f"(* {multiplier} (- target total_profit))")
        parts += (f"(- {self.costs[j]} {self._load(j, y, of_cuts)})" for j in taken)
        yield Definition(f"{name}_bound", total(parts))

    def _envelope(self, duals: Sequence[Dual[int]]) -> Steps:
        """A set that fits the most that any leaf gives each row and cut need not be tested again.

        Python proposes those sets. The solver confirms that they fit, and that no leaf gives more.
        """
        y, u = (_greatest(getattr(dual, part) for dual in duals) for part in "yu")
        loads = [sum(map(y.get, members, repeat(0))) for members in self.instance.covers]
        for (kind, j), products in self._cited(u).items():
            if kind == "x":
                loads[j] += _ceiling(products)
        fits = [
            load <= cost * _PARTS for load, cost in zip(loads, self.instance.costs, strict=True)
        ]
        self._most = Dual(0, *({k: Fraction(v, _PARTS) for k, v in of.items()} for of in (y, u)))
        yield from self._fit(compress(self._tight, fits), *self._terms(self._most, numeral))
        self._tight = [j for j in self._tight if not fits[j]]

    def _terms(self, dual: Dual[int], term: Callable[[Rational], Term]) -> tuple[list[Term], _Sums]:
        """Each element's y, or "" for none, and what the cuts bring to each place."""
        y = [""] * len(self.profits)
        for i, value in dual.y.items():
            y[i] = term(value)
        return y, {place: _written(sum_, term) for place, sum_ in self._cited(dual.u).items()}

    def _fit(self, sets: Iterable[int], y: Sequence[Term], of_cuts: _Sums) -> Steps:
        yield from each(f"(<= {self._load(j, y, of_cuts)} {self.costs[j]})" for j in sets)

    def _load(self, j: int, y: Sequence[Term], of_cuts: _Sums) -> Term:
        of_rows = filter(None, map(y.__getitem__, self.instance.covers[j]))
        return total([*of_rows, *of_cuts.get(("x", j), ())])

    def _short(self, value: Rational) -> Term:
        """A name for a number that will stand in many sums. The solver reads names much faster."""
        term = self.term(value)
        if term not in self._names:
            self._names[term] = f"n{len(self._names)}"
            self._new_names.append(Definition(self._names[term], term))
        return self._names[term]

    def _may_cite(self, weights: Mapping[int, Rational], term: Callable[[Rational], Term]) -> Steps:
        yield from each(
            f"(and (<= 0.0 {numeral(k)}) (< {numeral(k)} {len(self.cuts)}.0) (>= {term(u)} 0.0))"
            for k, u in weights.items()
        )

    def _cited(self, weights: Mapping[int, Rational]) -> defaultdict[_Place, list[_Product]]:
        """What these cuts bring to each place. `_may_cite` refuses any that are passed over."""
        sums = defaultdict[_Place, list[_Product]](list)
        for k, weight in weights.items():
            for place, coefficient in self.cuts[k].items() if k in range(len(self.cuts)) else ():
                sums[place].append(_Product(weight, coefficient))
        return sums

    @cached_property
    def _row(self) -> Mapping[int, list[_Place]]:
        places = defaultdict[int, list[_Place]](list)
        for j, members in enumerate(self.instance.covers):
            for i in members:
                places[i].append(("x", j))
        return places

    @property
    def _fixed(self) -> tuple[int, ...]:
        return self.instance.taken + self.instance.dropped


def _case(taken: Iterable[int], dropped: Iterable[int]) -> Term:
    return all_of([*(f"x{j}" for j in taken), *(f"(not x{j})" for j in dropped)])


def _written(products: Iterable[_Product], term: Callable[[Rational], Term]) -> list[Term]:
    return [term(m) if a == 1 else f"(* {term(m)} {a}.0)" for m, a in products]


def _greatest(weights: Iterable[Mapping[int, Rational]]) -> dict[int, int]:
    """For each key, its greatest weight or 0, in `_PARTS` and rounded up."""
    most: dict[int, int] = {}
    for some in weights:
        for k, weight in some.items():
            most[k] = max(most.get(k, 0), -(-weight.numerator * _PARTS // weight.denominator))
    return most


def _ceiling(products: Sequence[_Product]) -> int:
    unit = lcm(*(m.denominator for m, _ in products))
    return -(-sum(m.numerator * (unit // m.denominator) * a for m, a in products) // unit)
