"""Make formulas linear, by multiplying them out and naming each product of symbols.

A floor, and a quotient by a symbol, are unknowns too, and `is_int` becomes `whole`, of which
nothing is known. The true values are among those that all these may take. So if the linear formulas
cannot be met, neither can the originals.
"""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, reduce
from itertools import product
from typing import Any

from partialcover_checks import Rational
from partialcover_checks.smtlib import Term, all_of, numeral, total

_Expression = Any
"""A word, or a list of expressions."""

_Polynomial = Mapping[tuple[str, ...], Rational]
Pieces = list[tuple[list[Term], _Polynomial]]
"""A number is one of these polynomials: that whose conditions hold."""

Scope = Mapping[str, Pieces]

_OF_NUMBERS = "<", "<=", "=", ">=", ">", "distinct", "is_int"


class Linearizer:
    """Rewrites formulas as linear ones, with the same unknown for the same product in all.

    `unknowns` has a name for each symbol, product, floor and quotient that was met.
    """

    def __init__(self) -> None:
        self.unknowns: dict[object, str] = {}
        self._rewritten: dict[Term, Term] = {}

    def number(self, term: Term, scope: Scope) -> Pieces:
        """Multiply out a term. `scope` has the value of each name that was defined."""
        return self._number(_parsed(_words(term)), scope)

    def formula(self, formula: Term, scope: Scope) -> Term:
        """Rewrite a formula. Most come many times, and use no name that was defined."""
        words = _words(formula)
        if not scope.keys().isdisjoint(words):
            return self._truth(_parsed(words), scope)
        if formula not in self._rewritten:
            self._rewritten[formula] = self._truth(_parsed(words), {})
        return self._rewritten[formula]

    def _truth(self, expression: _Expression, scope: Scope) -> Term:
        """The linear form of an expression that is true or false."""
        match expression:
            case str():
                return expression
            case ["let", bindings, body]:
                return self._truth(body, self._with(bindings, scope))
            case ["forall", bound, body]:
                atoms = "".join(f"({name} {sort})" for name, sort in bound)
                return f"(forall ({atoms}) {self._truth(body, scope)})"
            case [relation, *numbers] if relation in _OF_NUMBERS:
                relation, cases = relation.replace("is_int", "whole"), []
                for pieces in product(*(self._number(number, scope) for number in numbers)):
                    sides = " ".join(self._written(polynomial) for _, polynomial in pieces)
                    conditions = [condition for some, _ in pieces for condition in some]
                    holds = f"({relation} {sides})"
                    cases.append(f"(=> {all_of(conditions)} {holds})" if conditions else holds)
                return all_of(cases)
        connective, *parts = expression
        return f"({connective} {' '.join(self._truth(part, scope) for part in parts)})"

    def _number(self, expression: _Expression, scope: Scope) -> Pieces:
        """The value of a numeric expression, as a polynomial for each outcome of its conditions."""
        match expression:
            case str() if expression[0].isdigit():
                return [([], _constant(expression))]
            case str():
                return scope.get(expression) or [([], {(expression,): 1})]
            case ["let", bindings, body]:
                return self._number(body, self._with(bindings, scope))
            case ["ite", condition, then, otherwise]:
                holds = self._truth(condition, scope)
                return [
                    ([case, *conditions], polynomial)
                    for case, number in ((holds, then), (f"(not {holds})", otherwise))
                    for conditions, polynomial in self._number(number, scope)
                ]
        operator, *numbers = expression
        return [
            ([c for some, _ in pieces for c in some], self._apply(operator, [p for _, p in pieces]))
            for pieces in product(*(self._number(number, scope) for number in numbers))
        ]

    def _apply(self, operator: str, arguments: list[_Polynomial]) -> _Polynomial:
        match operator, arguments:
            case "+" | "to_real", _:
                return _sum(*arguments)
            case "*", _:
                return reduce(_product, arguments)
            case "-", [only]:
                return _product({(): -1}, only)
            case "-", [first, *others]:
                return _sum(first, _product({(): -1}, _sum(*others)))
            case "/", [top, bottom] if list(bottom) == [()]:
                return _product(top, {(): _exact(Fraction(1, bottom[()]))})
            case "/" | "to_int", _:
                return {(self._unknown((operator, *map(self._written, arguments))),): 1}
        raise ValueError(f"{operator!r} is not an operator on numbers")

    def _with(self, bindings: _Expression, scope: Scope) -> Scope:
        """The scope inside a `let` with these bindings."""
        return {**scope, **{name: self._number(number, scope) for name, number in bindings}}

    def _written(self, polynomial: _Polynomial) -> Term:
        return total(
            f"(* {numeral(a)} {self._unknown(factors)})" if factors else numeral(a)
            for factors, a in sorted(polynomial.items())
        )

    def _unknown(self, what: object) -> str:
        return self.unknowns.setdefault(what, f"?{len(self.unknowns)}")


def _words(text: str) -> list[str]:
    return text.replace("(", " ( ").replace(")", " ) ").split()


def _parsed(words: list[str]) -> _Expression:
    """The words of an SMT-LIB expression, as nested lists."""
    unclosed: list[list[_Expression]] = [[]]
    for word in words:
        if word == "(":
            unclosed.append([])
        else:
            done = unclosed.pop() if word == ")" else word
            unclosed[-1].append(done)
    ((expression,),) = unclosed
    return expression


@cache
def _constant(digits: str) -> _Polynomial:
    return _sum({(): _exact(Fraction(digits))})


def _exact(number: Fraction) -> Rational:
    """The number as an int if it is whole, since an int is much faster."""
    return number.numerator if number.denominator == 1 else number


def _sum(*polynomials: _Polynomial) -> _Polynomial:
    coefficients = defaultdict[tuple[str, ...], Rational](int)
    for polynomial in polynomials:
        for factors, a in polynomial.items():
            coefficients[factors] += a
    return {factors: a for factors, a in coefficients.items() if a}


def _product(p: _Polynomial, q: _Polynomial) -> _Polynomial:
    return _sum(*({tuple(sorted(x + y)): a * b} for x, a in p.items() for y, b in q.items()))
