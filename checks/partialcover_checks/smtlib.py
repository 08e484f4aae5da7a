"""Writing SMT-LIB 2 terms. Text is used because building Z3 objects is far slower."""

from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import islice
from math import gcd, lcm
from typing import NamedTuple, TypeVar

from .exact import Rational

Term = str
_Key = TypeVar("_Key")

_BATCH = 5000
"""The most formulas or positions in one obligation."""


class Definition(NamedTuple):
    """A name for a real number, for use in all later terms."""

    name: str
    term: Term

    def script(self) -> str:
        return f"(define-fun {self.name} () Real {self.term})\n"


class Obligation(NamedTuple):
    """A closed formula that must be true. Its script answers `unsat` exactly if it is."""

    formula: Term

    def script(self) -> str:
        return f"(push 1)(assert (not {self.formula}))(check-sat)(pop 1)\n"


Command = Definition | Obligation
Commands = Iterator[Command]


class Names:
    """Gives each multiplier a name, which the solver reads much faster than a long number."""

    def __init__(self, term: Callable[[Rational], Term]) -> None:
        self._term = term
        self._names: dict[Term, str] = {}

    def of(self, numbers: Mapping[_Key, Rational]) -> Generator[Command, None, dict[_Key, Term]]:
        names = {}
        for key, number in numbers.items():
            if (term := self._term(number)) not in self._names:
                self._names[term] = f"n{len(self._names)}"
                yield Definition(self._names[term], term)
            names[key] = self._names[term]
        return names


def numeral(value: Rational) -> Term:
    if type(value) is int and value >= 0:
        return f"{value}.0"
    top, bottom = value.as_integer_ratio()
    size = f"{abs(top)}.0" if bottom == 1 else f"(/ {abs(top)}.0 {bottom}.0)"
    return f"(- {size})" if top < 0 else size


def total(terms: Iterable[Term]) -> Term:
    return _apply("+", "0.0", list(terms))


def all_of(terms: Iterable[Term]) -> Term:
    return _apply("and", "true", list(terms))


def any_of(terms: Iterable[Term]) -> Term:
    return _apply("or", "false", list(terms))


def distinct(positions: Iterable[int]) -> Iterator[Obligation]:
    """Obligations that no position is listed twice.

    Once sorted, equal positions are neighbours, so it is enough to test batches that overlap by
    one.
    """
    terms = list(map(str, sorted(positions)))
    for start in range(0, len(terms) - 1, _BATCH):
        yield Obligation(f"(distinct {' '.join(terms[start : start + _BATCH + 1])})")


def each(formulas: Iterable[Term]) -> Iterator[Obligation]:
    """All the formulas as obligations, in batches so that memory stays flat."""
    remaining = iter(formulas)
    while batch := dict.fromkeys(islice(remaining, _BATCH)):
        yield Obligation(all_of(batch))


def grid_of(numbers: Collection[Rational], terms: Iterable[Term]) -> Generator[Command, None, Term]:
    """Python proposes the numbers' gcd, and the solver confirms that it divides their terms."""
    step = gcd(*{number.numerator for number in numbers}) or 1
    grid = numeral(Fraction(step, lcm(*{number.denominator for number in numbers})))
    divides = (f"(is_int (/ {term} {grid}))" for term in dict.fromkeys(terms))
    yield from each([f"(> {grid} 0.0)", *divides])
    return grid


def rounded_up(value: Term, grid: Term) -> Term:
    return f"(* {grid} (- (to_real (to_int (- (/ {value} {grid}))))))"


def _apply(operator: str, unit: Term, terms: list[Term]) -> Term:
    if len(terms) > 1:
        return f"({operator} {' '.join(terms)})"
    return terms[0] if terms else unit
