"""Rows, cuts and lemmas as SMT-LIB obligations, written without the kernel."""

from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from functools import cached_property
from math import lcm
from operator import mul
from typing import TypeVar

from .certificate import CUT_LIMIT, Branch, Case, Cut, Leaf, Lemma, cases
from .exact import Rational
from .instance import Instance
from .smtlib import (
    Definition,
    Obligation,
    Step,
    Steps,
    Term,
    all_of,
    any_of,
    distinct,
    each,
    numeral,
    total,
)

Place = tuple[str, int]
"""Where in an inequality a number stands: ("x", j), ("r", i) or `_RIGHT`."""

_RIGHT = ("right", 0)

_DENSE_SHARE = 0.25
"""A sum with this share of all the rows is quicker to write set by set than row by row."""

_Key = TypeVar("_Key")
_Number = TypeVar("_Number")


class InequalitiesEncoding:
    """`cuts` has the numbers of each cut and lemma so far, which the solver has confirmed."""

    def __init__(self, instance: Instance, term: Callable[[Rational], Term]) -> None:
        self.instance, self.term = instance, term
        self.cuts: list[Mapping[Place, int]] = []
        self._sets: Sequence[int] = range(len(instance.sets))
        self._names: dict[Term, str] = {}

    def cut(self, cut: Cut[int] | Lemma[int]) -> Steps:
        numbers = yield from self._lemma(cut) if isinstance(cut, Lemma) else self._rounded_up(cut)
        yield from each(f"(<= {number}.0 {CUT_LIMIT}.0)" for number in numbers.values())
        self.cuts.append(numbers)

    def leaf(
        self, leaf: Cut[int], limit: Callable[[Place], Term], case: Case
    ) -> Generator[Step, None, Term]:
        """The sum fits the limits, but for those of the decided sets. Returns its bound."""
        sums = yield from self.written(leaf)
        bound = sums.pop(_RIGHT)
        bound += (f"(- {limit(('x', j))} {total(sums['x', j])})" for j in case.taken)
        for j in case.decided:
            sums.pop(("x", j), None)
        yield from each(f"(<= {total(terms)} {limit(place)})" for place, terms in sums.items())
        return total(bound)

    def in_every_case(
        self, start: Case, tree: Sequence[Branch[int] | Leaf], check: Callable[[Leaf, Case], Steps]
    ) -> Steps:
        """Each leaf passes the check, and every choice in the case `start` is in some leaf's."""
        paths: list[Term] = []
        decided = set(start.decided)
        for leaf, case in cases(start, tree):
            if leaf is None:
                break
            yield from distinct(case.decided)
            yield from check(leaf, case)
            paths.append(_is_in(case))
            decided.update(case.decided)
        some_leaf = f"(=> {_is_in(start)} {any_of(paths)})"
        variables = "".join(f"(x{j} Bool)" for j in sorted(decided))
        yield Obligation(f"(forall ({variables}) {some_leaf})" if variables else some_leaf)
        yield Obligation(f"(= {len(tree)} (- (* 2 {len(paths)}) 1))")

    def written(self, terms: Cut[int]) -> Generator[Step, None, defaultdict[Place, list[Term]]]:
        """It cites only earlier cuts, and no multiplier is negative. Returns each place's terms."""
        rows, cuts = (yield from self._named(terms.rows)), (yield from self._named(terms.cuts))
        yield from each(f"(>= {name} 0.0)" for name in dict.fromkeys(rows.values()))
        yield from self._may_cite(cuts)
        return self._spread(rows, cuts, lambda name, a: name if a == 1 else f"(* {name} {a}.0)")

    def proposed(self, terms: Cut[int]) -> tuple[dict[Place, int], int]:
        """Python's own sum at each place, over a common denominator, and that denominator."""
        unit = lcm(*(m.denominator for m in (*terms.rows.values(), *terms.cuts.values())))
        rows, cuts = (
            {k: m.numerator * (unit // m.denominator) for k, m in part.items()}
            for part in (terms.rows, terms.cuts)
        )
        return {place: sum(parts) for place, parts in self._spread(rows, cuts, mul).items()}, unit

    def pass_over(self, sets: Iterable[int]) -> None:
        """Leave these sets out of every later sum."""
        places = {("x", j) for j in sets}
        self.cuts = [{at: a for at, a in cut.items() if at not in places} for cut in self.cuts]
        self._sets = [j for j in self._sets if ("x", j) not in places]
        vars(self).pop("_rows", None)

    def _rounded_up(self, cut: Cut[int]) -> Generator[Step, None, dict[Place, int]]:
        """Python proposes each number of the cut, and the solver confirms it as the ceiling."""
        sums = yield from self.written(cut)
        numerators, unit = self.proposed(cut)
        rounded = {place: -(-numerators.get(place, 0) // unit) for place in sums}
        yield from each(
            f"(let ((sum {total(sums[place])}))"
            f" (and (<= sum {ceiling}.0) (< {ceiling}.0 (+ sum 1.0))))"
            for place, ceiling in rounded.items()
        )
        return rounded

    def _lemma(self, lemma: Lemma[int]) -> Generator[Step, None, dict[Place, int]]:
        """A bound reaches an integer, once rounded up, if it is less than 1 short of it."""
        stated = {("x", j): a for j, a in lemma.sets.items()}
        stated |= {("r", i): b for i, b in lemma.elements.items()} | {_RIGHT: lemma.at_least}
        names = defaultdict(lambda: "0.0", (yield from self._named(stated)))
        yield from each(f"(and (is_int {name}) (>= {name} 0.0))" for name in names.values())

        def reaches(leaf: Cut[int], case: Case) -> Steps:
            bound = yield from self.leaf(leaf, names.__getitem__, case)
            yield Obligation(f"(< {names[_RIGHT]} (+ {bound} 1.0))")

        yield from self.in_every_case(Case(), lemma.tree, reaches)
        return {place: abs(int(number)) for place, number in stated.items()}

    def _named(self, numbers: Mapping[_Key, Rational]) -> Generator[Step, None, dict[_Key, Term]]:
        """Each number will stand in many terms, and the solver reads names much faster."""
        names = {}
        for key, number in numbers.items():
            if (term := self.term(number)) not in self._names:
                self._names[term] = f"n{len(self._names)}"
                yield Definition(self._names[term], term)
            names[key] = self._names[term]
        return names

    def _may_cite(self, weights: Mapping[int, Term]) -> Steps:
        yield from each(
            f"(and (<= 0.0 {numeral(k)}) (< {numeral(k)} {len(self.cuts)}.0) (>= {u} 0.0))"
            for k, u in weights.items()
        )

    def _spread(
        self,
        rows: Mapping[int, _Number],
        cuts: Mapping[int, _Number],
        times: Callable[[_Number, int], _Number],
    ) -> defaultdict[Place, list[_Number]]:
        """What each multiplier brings to each place. `_may_cite` refuses a missing cut."""
        sums = self._on_each_set(rows)
        sums.update((("r", i), [multiplier]) for i, multiplier in rows.items())
        sums[_RIGHT] = list(rows.values())
        for k, weight in cuts.items():
            for place, coefficient in self.cuts[k].items() if k in range(len(self.cuts)) else ():
                sums[place].append(times(weight, coefficient))
        return sums

    def _on_each_set(self, rows: Mapping[int, _Number]) -> defaultdict[Place, list[_Number]]:
        sums, height = defaultdict[Place, list[_Number]](list), len(self.instance.elements)
        if len(rows) >= _DENSE_SHARE * height:
            of_row = list(map(rows.get, range(height))).__getitem__
            for j in self._sets:
                if terms := list(filter(None, map(of_row, self.instance.covers[j]))):
                    sums["x", j] = terms
        else:
            for i, multiplier in rows.items():
                for place in self._rows[i]:
                    sums[place].append(multiplier)
        return sums

    @cached_property
    def _rows(self) -> list[list[Place]]:
        rows: list[list[Place]] = [[] for _ in self.instance.elements]
        for j in self._sets:
            place = "x", j
            for i in self.instance.covers[j]:
                rows[i].append(place)
        return rows


def _is_in(case: Case) -> Term:
    return all_of([*(f"x{j}" for j in case.taken), *(f"(not x{j})" for j in case.dropped)])
