"""Duals and branch trees as SMT-LIB obligations, written without the kernel."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import compress

from .certificate import Branch, Case, Cut, Dual, Node, Unreachable
from .exact import Rational
from .inequalities_encoding import InequalitiesEncoding, Place
from .instance import Instance
from .smtlib import Definition, Obligation, Steps, Term, each, numeral, total

_MANY_LEAVES = 8
"""From this many leaves on, a tree gets an envelope."""

_PARTS = 1000
"""An envelope's numbers are multiples of one over this, which keeps its sums short."""


class BoundsEncoding(InequalitiesEncoding):
    """The terms `target` and `total_profit` must be defined before any of these steps."""

    def __init__(self, instance: Instance, term: Callable[[Rational], Term]) -> None:
        super().__init__(instance, term)
        self.costs = list(map(term, instance.costs))
        self.profits = list(map(term, instance.profits))
        self.leaf_bounds: list[Term] = []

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

    def dual(self, name: str, dual: Dual[int], case: Case) -> Steps:
        """The dual fits λp, and the costs of the free sets. Defines `name`_bound."""
        multiplier = f"{name}_lambda"
        yield Definition(multiplier, self.term(dual.multiplier))
        yield Obligation(f"(>= {multiplier} 0.0)")

        def limit(place: Place) -> Term:
            kind, k = place
            return self.costs[k] if kind == "x" else f"(* {multiplier} {self.profits[k]})"

        bound = yield from self.leaf(Cut(dual.y, dual.u), limit, case)
        yield Definition(f"{name}_bound", f"(+ {bound} (* {multiplier} (- target total_profit)))")

    def tree(self, tree: Sequence[Node[int]]) -> Steps:
        """Adds to `leaf_bounds` the bound of each leaf that has one. No sum may come after this."""
        start = Case.of(self.instance)

        def check(leaf: Dual[int] | Unreachable, case: Case) -> Steps:
            if isinstance(leaf, Unreachable):
                yield Obligation(self.falls_short(case.dropped))
            else:
                yield from self.dual(name := f"leaf{len(self.leaf_bounds)}", leaf, case)
                self.leaf_bounds.append(f"{name}_bound")

        duals = [node for node in tree if isinstance(node, Dual)]
        if len(duals) >= _MANY_LEAVES:
            branched = (node.on for node in tree if isinstance(node, Branch))
            yield from self._envelope(duals, {*start.taken, *branched})
        yield from self.in_every_case(start, tree, check)

    def _envelope(self, duals: Sequence[Dual[int]], ever_taken: set[int]) -> Steps:
        """A set that fits the most that any leaf gives each row and cut need not be tested again.

        Python proposes those sets. The solver confirms that they fit, and that no leaf gives more.
        """
        most = Cut(_greatest(dual.y for dual in duals), _greatest(dual.u for dual in duals))
        for dual in duals:
            for ours, theirs in (dual.y, most.rows), (dual.u, most.cuts):
                yield from each(f"(<= {self.term(ours[k])} {numeral(theirs[k])})" for k in ours)
        sums, (loads, unit) = (yield from self.written(most)), self.proposed(most)
        fitting = [
            j
            for j, cost in enumerate(self.instance.costs)
            if j not in ever_taken and loads.get(("x", j), 0) <= cost * unit
        ]
        yield from each(f"(<= {total(sums['x', j])} {self.costs[j]})" for j in fitting)
        self.pass_over(fitting)


def _greatest(weights: Iterable[Mapping[int, Rational]]) -> dict[int, Rational]:
    """For each key, its greatest weight or 0, rounded up to `_PARTS`."""
    most: dict[int, int] = {}
    for some in weights:
        for k, weight in some.items():
            most[k] = max(most.get(k, 0), -(-weight.numerator * _PARTS // weight.denominator))
    return {k: Fraction(parts, _PARTS) for k, parts in most.items()}
