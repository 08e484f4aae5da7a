"""The checker's own encoder, given symbols for numbers: what it accepts is true.

For one small matrix and one shape of certificate, Z3 proves this for all costs, profits, targets
and duals at once. The encoder sees a different placeholder for each number, and writes its symbol.
The grid that it proposes stays a number, as do the cuts and lemmas that a dual weighs. A lemma is
also taken alone, with symbols for all its numbers.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, combinations
from typing import NamedTuple

import z3

from partialcover_checks import (
    Branch,
    Certificate,
    Cut,
    Dual,
    Instance,
    Lemma,
    Rational,
    Unreachable,
)
from partialcover_checks.certificate import claims_made
from partialcover_checks.encoding import Encoding
from partialcover_checks.instance import with_terms
from partialcover_checks.smtlib import Obligation, Step, Term, all_of, any_of, numeral, total
from partialcover_reference.instance import transpose

from .brute_force import matrix_classes
from .tally import Tally, Unit, require

_RESOURCE_LIMIT = 500_000_000
_FLOOR = (
    "(declare-fun floor (Real) Int)(define-fun whole ((x Real)) Bool (= x (to_real (floor x))))"
)

_HALF = Fraction(1, 2)
_PLAIN = {number: numeral(number) for number in (_HALF, 1, 2, 5 * _HALF)}
"""The numbers that stand for themselves. None is a placeholder."""


class _Symbols:
    def __init__(self) -> None:
        self.names: dict[Rational, str] = {}

    def new(self, name: str) -> Rational:
        """Multiples of 3/2, so that the costs' grid is not 1."""
        self.names[placeholder := Fraction(3, 2) * (len(self.names) + 1)] = name
        return placeholder

    def term(self, number: Rational) -> Term:
        return _PLAIN.get(number) or self.names[number]

    def each(self, name: str, count: int) -> dict[int, Rational]:
        return {k: self.new(f"{name}{k}") for k in range(count)}

    def dual(self, name: str, elements: int) -> Dual[int]:
        return Dual(self.new(f"{name}_lambda"), self.each(f"{name}_y", elements))


class _Claim(NamedTuple):
    """A certificate, and its lower bound. With none, it claims that there is no cover."""

    name: str
    certificate: Certificate[int]
    bound: Term | None
    include: Sequence[int] = ()
    exclude: Sequence[int] = ()


def soundness_units(sizes: Sequence[tuple[int, int]]) -> list[Unit]:
    return [
        Unit(_prove_matrix, (rows, width))
        for height, width in sizes
        for rows in matrix_classes(height, width)
    ]


def _prove_matrix(tally: Tally, rows: list[list[int]], width: int) -> None:
    symbols, sets = _Symbols(), range(width)
    profits = [symbols.new(f"p{i}") for i in range(len(rows))]
    costs = [symbols.new(f"c{j}") for j in sets]
    ids = [str(k) for k in range(max(len(rows), width))]
    instance = Instance(
        ids[: len(rows)], profits, ids[:width], costs, transpose(rows, width), symbols.new("goal")
    )
    signs = "".join(f"(assert (>= {name} 0.0))" for name in symbols.names.values())

    for claim in list(_claims(symbols, len(rows), width)):
        include, exclude = ([ids[j] for j in fixed] for fixed in (claim.include, claim.exclude))
        posed = with_terms(instance, include=include, exclude=exclude)
        encoded = _Encoded(posed, claim, symbols, signs)
        for cover in _choices(width):
            if not set(claim.include) <= set(cover) <= set(sets) - set(claim.exclude):
                continue
            profit = total(f"p{i}" for i, row in enumerate(rows) if set(row) & set(cover))
            for query in encoded.refutations(cover, profit):
                _refute(tally, query, f"{claim.name} on {rows}: is {cover} cheaper?")
        # An encoder that accepted nothing would be sound too.
        tally.counts[f"satisfiable: {claim.name}"] += _ask(encoded.accepted) == "sat"
    _prove_lemmas(tally, with_terms(instance, include=ids[:1], exclude=ids[1:width]), rows, symbols)
    tally.counts["matrices"] += 1


def _prove_lemmas(
    tally: Tally, instance: Instance, rows: list[list[int]], symbols: _Symbols
) -> None:
    """An accepted lemma holds of every choice, even one that the instance does not allow."""
    height, width = len(rows), len(instance.sets)
    stated = symbols.each("a", width), symbols.each("b", height), symbols.new("d")
    left = Cut(symbols.each("left_m", height), symbols.each("left_u", 1))
    right = Cut(symbols.each("right_m", height))
    trees: dict[str, Sequence[Branch[int] | Cut[int]]] = {
        "lemma": [Branch(0), left, Branch(width - 1), right, left] if width > 1 else [left],
        "lemma with a missing leaf": [Branch(0), left],
        "lemma that cites itself": [Cut({}, {1: left.cuts[0]})],
    }
    some_choice_breaks_it = any_of(_breaks_lemma(rows, cover) for cover in _choices(width))
    for name, tree in trees.items():
        cuts = Cut(dict.fromkeys(range(height), _HALF)), Lemma(*stated, tree)
        steps = Encoding(instance, Certificate(cuts=cuts), symbols.term).check_cuts()
        accepted = _declared(symbols.names.values()) + _asserted(steps)
        query = f"{accepted}(assert {some_choice_breaks_it})".replace("is_int", "whole")
        _refute(tally, f"(declare-fun whole (Real) Bool){query}", f"{name} on {rows}: is it false?")
        tally.counts[f"satisfiable: {name}"] += _ask(f"{accepted}(assert (= d 1.0))") == "sat"


def _choices(width: int) -> Iterator[tuple[int, ...]]:
    return (chosen for size in range(width + 1) for chosen in combinations(range(width), size))


def _breaks_lemma(rows: list[list[int]], cover: Sequence[int]) -> Term:
    """Z3 loops on unbounded integers, so it gets one fact: two that differ are at least 1 apart."""
    terms = [f"a{j}" for j in cover]
    terms += (f"b{i}" for i, row in enumerate(rows) if set(row).isdisjoint(cover))
    are_whole = all_of(f"(is_int {term})" for term in [*terms, "d"])
    return f"(and (< {total(terms)} d) (=> {are_whole} (<= (+ {total(terms)} 1.0) d)))"


def _refute(tally: Tally, query: str, question: str) -> None:
    answer = _ask(query)
    require(answer == "unsat", f"{question} Z3: {answer}")
    tally.counts["queries"] += 1


class _Encoded:
    """A claim's obligations: the last check's are the goal, and those before are its proof."""

    def __init__(self, instance: Instance, claim: _Claim, symbols: _Symbols, signs: str) -> None:
        encoding = Encoding(instance, claim.certificate, symbols.term)
        checks = (getattr(encoding, f"check_{check}")() for check in claims_made(claim.certificate))
        *proof, goal = map(list[Step], [encoding.prelude(), *checks])
        self.bound, self.grid = claim.bound, encoding.grid
        # Of each group of values, some value is a bound: the dual's, or that of the cover's leaf.
        self.groups = [["dual_bound"]] if claim.certificate.dual else []
        self.groups += [encoding.bounds.leaf_bounds] if claim.certificate.branch_tree else []
        self.values = list(chain(*self.groups))
        self.declared = _declared(symbols.names.values()) + signs
        self.proof, self.goal = _asserted(chain(*proof)), _asserted(goal)
        self.cover_cost = _asserted(step for step in chain(*proof) if step[0] == "cover_cost")
        self.accepted = self.declared + self.proof + self.goal

    def refutations(self, cover: Sequence[int], profit: Term) -> Iterator[str]:
        """Queries that are all unsatisfiable only if this cover does not belie the claim.

        Z3 cannot take products and rounding together. So first, some dual's value is at most the
        cover's cost. Second, whatever those values are, the claimed bound then is too.
        """
        reaches, cost = f"(assert (>= {profit} goal))", total(f"c{j}" for j in cover)
        if self.bound is None:
            yield self.accepted + reaches
            return
        some_value_holds = all_of(
            any_of(f"(<= {value} {cost})" for value in group) for group in self.groups
        )
        yield f"{self.declared}{self.proof}{reaches}(assert (not {some_value_holds}))"

        # Z3 loops on unbounded rounding, so it gets one fact: no integer up to x exceeds ⌊x⌋.
        steps = total(f"(- (to_real (to_int (/ c{j} {self.grid}))))" for j in cover)
        points = [f"(- (/ {value} {self.grid}))" for value in self.values]
        facts = all_of(f"(=> (<= {steps} {x}) (<= {steps} (to_real (to_int {x}))))" for x in points)
        rounding = f"{self.goal}(assert {facts})".replace("to_int", "floor").replace(
            "is_int", "whole"
        )
        yield (
            f"{self.declared}{_declared(self.values)}{self.cover_cost}{_FLOOR}{rounding}"
            f"(assert {some_value_holds})(assert (< {cost} {self.bound}))"
        )


def _claims(symbols: _Symbols, elements: int, width: int) -> Iterator[_Claim]:
    everything, bound = list(range(width)), symbols.new("bound")
    root, left, right = (symbols.dual(name, elements) for name in ("root", "left", "right"))
    yield _Claim("infeasible", Certificate(status="infeasible"), None)
    yield _Claim(
        "lower bound", Certificate(cover=everything, dual=root, lower_bound=bound), "bound"
    )
    yield _Claim("optimal", Certificate(cover=[0], dual=root, status="optimal"), "c0")
    without_y = Certificate(
        cover=everything, dual=Dual[int](root.multiplier, {}), lower_bound=bound
    )
    yield _Claim("lower bound from λ alone", without_y, "bound")
    ratio = symbols.new("ratio")
    yield _Claim("ratio", Certificate(cover=[0], dual=root, ratio=ratio), "(/ c0 ratio)")
    yield _Claim(
        "included", Certificate(cover=everything, dual=root, lower_bound=bound), "bound", [0]
    )
    others = Certificate(cover=everything[1:], dual=root, lower_bound=bound)
    yield _Claim("excluded", others, "bound", exclude=[0])
    cuts = [Cut(dict.fromkeys(range(elements), _HALF)), Cut({0: 1}, {0: 5 * _HALF})]
    leaf = Dual(left.multiplier, left.y, symbols.each("u", len(cuts)))
    with_cuts = Certificate(cover=everything, cuts=cuts, branch_tree=[leaf], lower_bound=bound)
    yield _Claim("cuts", with_cuts, "bound")
    by_cases = Branch(0), Cut(right.y), Cut(root.y, {0: symbols.new("on_cut")})
    lemma = Lemma(dict.fromkeys(everything, 1), dict.fromkeys(range(elements), 2), 2, by_cases)
    yield _Claim("a weighed lemma", replace(with_cuts, cuts=[cuts[0], lemma]), "bound")
    for j in everything:
        trees: dict[str, list[Branch[int] | Dual[int] | Unreachable]] = {
            "branch": [Branch(j), left, right],
            "branch with an infeasible leaf": [Branch(j), left, Unreachable()],
            "branch with a missing leaf": [Branch(j), left],
        }
        for name, tree in trees.items():
            dual = root if name == "branch" else None
            yield _Claim(
                name,
                Certificate(cover=everything, dual=dual, branch_tree=tree, lower_bound=bound),
                "bound",
            )


def _declared(names: Iterable[str]) -> str:
    return "".join(f"(declare-const {name} Real)" for name in names)


def _asserted(steps: Iterable[Step]) -> str:
    return "".join(
        f"(assert {step.formula})" if isinstance(step, Obligation) else step.script()
        for step in steps
    )


def _ask(script: str) -> str:
    solver = z3.Solver(ctx=z3.Context())
    solver.set("rlimit", _RESOURCE_LIMIT)
    solver.set("ctrl_c", False)
    solver.from_string(script)
    return str(solver.check())
