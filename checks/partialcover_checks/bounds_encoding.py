"""Cuts, duals and branch trees as SMT-LIB obligations, written without the kernel."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import compress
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

_RIGHT = ("right", 0)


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
        by_sum = {tuple(products): place for place, products in sums.items()}
        ceilings = {products: _ceiling(products) for products in by_sum}
        yield from each(
            f"(let ((sum {total(_written(products, numeral))}))"
            f" (and (<= sum {ceiling}.0) (< {ceiling}.0 (+ sum 1.0))))"
            for products, ceiling in ceilings.items()
        )
        self.cuts.append({place: ceilings[tuple(products)] for place, products in sums.items()})
        yield Obligation(f"(<= {self.cuts[-1].get(_RIGHT, 0)} {CUT_LIMIT})")

    def tree(self, tree: Sequence[Node[int]]) -> Steps:
        """Adds to `leaf_bounds` the bound of each leaf that has one."""
        paths: list[Term] = []
        decided: set[int] = set()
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
        of_cuts = {at: _written(sum_, self._short) for at, sum_ in self._cited(dual.u).items()}
        y = [""] * len(self.profits)
        for i, value in dual.y.items():
            y[i] = self._short(value)
        yield from self._new_names
        self._new_names = []

        def load(j: int) -> Term:
            of_rows = filter(None, map(y.__getitem__, self.instance.covers[j]))
            return total([*of_rows, *of_cuts.get(("x", j), ())])

        decided = {*taken, *dropped}
        yield from each(f"(<= 0.0 {y[i]} (* {multiplier} {self.profits[i]}))" for i in dual.y)
        yield from each(
            f"(<= {total([y[i] or '0.0', *terms])} (* {multiplier} {self.profits[i]}))"
            for (kind, i), terms in of_cuts.items()
            if kind == "r"
        )
        yield from each(
            f"(<= {load(j)} {cost})" for j, cost in enumerate(self.costs) if j not in decided
        )
        parts = [*filter(None, y), *of_cuts.get(_RIGHT, ())]
        parts.append(f"(* {multiplier} (- target total_profit))")
        parts += (f"(- {self.costs[j]} {load(j)})" for j in taken)
        yield Definition(f"{name}_bound", total(parts))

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


def _ceiling(products: Sequence[_Product]) -> int:
    unit = lcm(*(m.denominator for m, _ in products))
    return -(-sum(m.numerator * (unit // m.denominator) * a for m, a in products) // unit)
