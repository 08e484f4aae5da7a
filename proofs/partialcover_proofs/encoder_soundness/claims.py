"""Prove that a claim about a small instance is true if the encoder accepts it.

The obligations are those that `check_claims` puts to Z3. A bound rests on the paper's dual, or on a
proof about the covering model. What a claim means is said here without either.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from partialcover_checks import Certificate, Dual, Evidence, Instance
from partialcover_checks.checking import checks_of
from partialcover_checks.claims import Claims
from partialcover_checks.claims_encoding import ClaimsEncoding
from partialcover_checks.covering import LIMIT, covering_model, element_name, set_name
from partialcover_checks.exact import common_step
from partialcover_checks.instance import with_terms
from partialcover_checks.proof import Proof, Split, Step, Sum
from partialcover_checks.smtlib import Command, Term, all_of, numeral, total
from partialcover_reference.instance import transpose

from ..brute_force import matrix_classes
from ..tally import Tally, Unit
from . import facts
from .argument import Argument, Symbols
from .steps import Point, ProofWalk

ACCEPTED = (
    *(f"{question}, by a dual" for question in ("a target", "fixed sets", "λ")),
    *(f"{question}, by a proof" for question in ("a target", "fixed sets", "λ", "a budget")),
    "(2.1)",
    "infeasible",
)
"""The shapes that the encoder must accept of some instance."""

_Claim = Certificate[int]


def claim_units(sizes: Sequence[tuple[int, int]]) -> list[Unit]:
    """A unit of work for each matrix of these shapes, up to row and column order."""
    return [
        Unit(prove_matrix, (rows, width))
        for height, width in sizes
        for rows in matrix_classes(height, width)
    ]


def prove_matrix(tally: Tally, rows: list[list[int]], width: int) -> None:
    """Prove the encoder sound for every shape of claim on this matrix, choice by choice."""
    symbols = Symbols()
    for name, instance, proof, claims in list(_shapes(symbols, rows, width)):
        about = f"{name} on {rows}"
        if proof:
            steps = ProofWalk(covering_model(instance), proof, symbols)
            commands = _obligations(instance, Certificate(), proof, symbols)
            steps.argue(Argument(tally, about, symbols, commands), "a covering model")
        for claim in claims:
            argument = Argument(
                tally, about, symbols, _obligations(instance, claim, proof, symbols)
            )
            meaning = _Meaning(instance, claim, symbols)
            argument.suppose(meaning.signs())
            if proof:
                argument.suppose(steps.signs())
            at_one = f"(= {symbols.term(instance.multiplier or 1)} 1.0)"
            argument.look_for_an_example(name, [at_one])
            if claim.cover is not None:
                argument.show("the cover is allowed", meaning.allows(claim.cover))
            for choice in _choices(width):
                hints = list(meaning.hints(choice))
                if proof:  # This was shown above of every point.
                    point = meaning.point(choice)
                    hints += "(is_int 0.0)", "(is_int 1.0)"
                    hints.append(f"(=> {steps.is_feasible(point)} {steps.conclusion(point)})")
                argument.show(f"{choice} is no better", meaning.is_no_better(choice), hints)
    tally.counts["matrices"] += 1


def _obligations(
    instance: Instance, claim: _Claim, proof: Proof, symbols: Symbols
) -> Iterator[Command]:
    """All that the checker would put to Z3 for this claim, with symbols for its numbers."""
    evidence = Evidence(proof)
    encoded = ClaimsEncoding(instance, claim, evidence, symbols.term)
    yield from encoded.prelude()
    for check in checks_of(Claims(instance, claim, evidence), encoded):
        yield from check.for_z3()


def _choices(width: int) -> Iterator[tuple[int, ...]]:
    return (chosen for size in range(width + 1) for chosen in combinations(range(width), size))


class _Meaning:
    """What a claim says of each choice of sets, as formulas that do not use the encoder."""

    def __init__(self, instance: Instance, claim: _Claim, symbols: Symbols) -> None:
        self.instance, self.claim, self.term = instance, claim, symbols.term

    def signs(self) -> Iterator[Term]:
        """No number of the instance is negative, as an instance refuses one that is."""
        ours = self.instance
        numbers = *ours.costs, *ours.profits, ours.target, ours.budget or 0, ours.multiplier or 0
        return (f"(>= {self.term(number)} 0.0)" for number in numbers)

    def allows(self, choice: Sequence[int]) -> Term:
        """The choice is feasible: it keeps to the fixed sets, and to the target or the budget."""
        instance = self.instance
        if not set(instance.taken) <= set(choice) or set(instance.dropped) & set(choice):
            return "false"
        if instance.budget is not None:
            return f"(<= {self._cost(choice)} {self.term(instance.budget)})"
        if instance.multiplier is not None:
            return "true"
        return f"(>= {self._profit(choice)} {self.term(instance.target)})"

    def is_no_better(self, choice: Sequence[int]) -> Term:
        """If the choice is feasible, it contradicts no bound, ratio or status that is claimed."""
        claim, term = self.claim, self.term
        if claim.prize_collecting_cover is not None and claim.dual and claim.alpha:
            alpha, multiplier = term(claim.alpha), term(claim.dual.multiplier)
            ours = self._with_penalties(claim.prize_collecting_cover, f"(* {alpha} {multiplier})")
            return f"(<= {ours} (* {alpha} {self._with_penalties(choice, multiplier)}))"
        ours, theirs = self._value(claim.cover or ()), self._value(choice)
        less, more = (ours, theirs) if self.instance.budget is None else (theirs, ours)
        bounds = claim.lp_bound, claim.lower_bound
        said = [f"(<= {term(bound)} {theirs})" for bound in bounds if bound is not None]
        if claim.upper_bound is not None:
            said.append(f"(<= {theirs} {term(claim.upper_bound)})")
        if claim.ratio is not None:
            said.append(f"(<= {less} (* {term(claim.ratio)} {more}))")
        said += [f"(<= {less} {more})"] * (claim.status == "optimal")
        said += ["false"] * (claim.status == "infeasible")
        return f"(=> {self.allows(choice)} {all_of(said)})"

    def point(self, choice: Sequence[int]) -> Point:
        """The choice as a point of the covering model."""
        covered = self._covered(choice)
        sets, elements = enumerate(self.instance.sets), enumerate(self.instance.elements)
        chosen = {set_name(id_): numeral(j in choice) for j, id_ in sets}
        return chosen | {element_name(id_): numeral(i not in covered) for i, id_ in elements}

    def hints(self, choice: Sequence[int]) -> Iterator[Term]:
        """The facts about products and floors that Z3 needs for `is_no_better`."""
        instance, claim, term = self.instance, self.claim, self.term
        if instance.multiplier is not None:
            for profit in map(term, instance.profits):
                yield facts.sign_of_product(term(instance.multiplier), profit)
        if claim.ratio is not None:
            ours, ratio = self._value(claim.cover or ()), term(claim.ratio)
            yield facts.quotient(ours, ratio)
            yield facts.sign_of_product(ratio, f"(- {self._value(choice)} (/ {ours} {ratio}))")
        if claim.dual is None:
            return
        multiplier, grid = term(claim.dual.multiplier), numeral(common_step(instance.costs))
        yield facts.sign_of_product(multiplier, f"(- {self._profit(choice)} target)")
        for profit in map(term, instance.profits):
            yield facts.sign_of_product(multiplier, profit)
            if instance.multiplier is not None:
                yield facts.sign_of_product(f"(- {multiplier} {term(instance.multiplier)})", profit)
        yield facts.stays_whole([f"(/ {term(instance.costs[j])} {grid})"] for j in choice)
        steps = f"(- (/ {self._cost(choice)} {grid}))"
        yield facts.beside_the_floor(steps, f"(- (/ dual_bound {grid}))")
        if claim.alpha is not None:
            above_y = f"(- {self._with_penalties(choice, multiplier)} sum_of_y)"
            yield facts.sign_of_product(term(claim.alpha), above_y)

    def _value(self, choice: Sequence[int]) -> Term:
        """What the choice is judged by: its profit, its cost, or its cost and penalties."""
        if self.instance.budget is not None:
            return self._profit(choice)
        return self._with_penalties(choice, self.term(self.instance.multiplier or 0))

    def _with_penalties(self, choice: Sequence[int], multiplier: Term) -> Term:
        left_out = f"(- {total(map(self.term, self.instance.profits))} {self._profit(choice)})"
        return f"(+ {self._cost(choice)} (* {multiplier} {left_out}))"

    def _cost(self, choice: Sequence[int]) -> Term:
        return total(self.term(self.instance.costs[j]) for j in choice)

    def _profit(self, choice: Sequence[int]) -> Term:
        return total(self.term(self.instance.profits[i]) for i in sorted(self._covered(choice)))

    def _covered(self, choice: Sequence[int]) -> set[int]:
        return {i for j in choice for i in self.instance.covers[j]}


def _shapes(
    symbols: Symbols, rows: list[list[int]], width: int
) -> Iterator[tuple[str, Instance, Proof, list[_Claim]]]:
    """Each kind of certificate to try: a name, an instance, a proof, and claims that rest on it."""
    new, term = symbols.new, symbols.term
    target, budget, multiplier = new("target", 10), new("budget"), new("lambda")
    profits, costs = [new("p") for _ in rows], [new("c") for _ in range(width)]
    elements, sets = [str(i) for i in range(len(rows))], [str(j) for j in range(width)]
    plain = Instance(elements, profits, sets, costs, transpose(rows, width), target)
    # The numbers that the covering model works out.
    spare = f"(- {total(map(term, profits))} {term(target)})"
    symbols.derived(sum(profits) - target, spare)
    for profit in profits:
        symbols.derived(multiplier * profit, f"(* {term(multiplier)} {term(profit)})")
    questions = {
        "a target": plain,
        "fixed sets": with_terms(plain, include=sets[:1], exclude=sets[1:2]),
        "λ": with_terms(plain, multiplier=multiplier),
        "a budget": with_terms(plain, target=0, budget=budget),
    }

    dual = Dual[int](new("dual_lambda"), {i: new("y") for i in range(len(rows))})
    bound, ratio = new("bound"), new("ratio")
    for question, instance in questions.items():
        has_budget = instance.budget is not None
        cover = _Claim(cover=[0], upper_bound=bound if has_budget else None)
        claims = [cover if has_budget else replace(cover, lower_bound=bound)]
        claims += replace(cover, ratio=ratio), replace(cover, status="optimal")
        left, right = (_leaf(symbols, instance, sign) for sign in (1, -1))
        proof = [Step(None, new("d"), [Split(set_name(sets[-1]), 1), left, right])]
        yield f"{question}, by a proof", instance, proof, claims
        if instance.multiplier is None:
            yield (
                "infeasible",
                instance,
                [Step({}, new("d"), [right])],
                [_Claim(status="infeasible")],
            )
        if not has_budget:
            yield f"{question}, by a dual", instance, (), [replace(c, dual=dual) for c in claims]
    yield "infeasible, with no proof", plain, (), [_Claim(status="infeasible")]
    for some in dual, replace(dual, y={}):
        yield "the LP's bound", plain, (), [_Claim(dual=some, lp_bound=bound)]
    yield "(2.1)", plain, (), [_Claim(dual=dual, alpha=ratio, prize_collecting_cover=[0])]


def _leaf(symbols: Symbols, instance: Instance, sign: int) -> Sum:
    """A sum that cites every row of the covering model. `sign` picks the side of the sets' rows."""
    rows = {element_name(id_): symbols.new("m") for id_ in instance.elements}
    rows |= {set_name(id_): symbols.new("m", sign) for id_ in instance.sets}
    if instance.multiplier is None:
        rows[LIMIT] = symbols.new("m", -1)
    return Sum(rows, {}, symbols.new("n"))
