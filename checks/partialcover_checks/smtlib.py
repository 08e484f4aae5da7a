"""Writing SMT-LIB 2 terms. Text is used because building Z3 objects is far slower."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from .exact import Rational

Term = str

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


Step = Definition | Obligation
Steps = Iterator[Step]


def numeral(value: Rational) -> Term:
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
    """In batches that overlap by one. Once sorted, equal positions are next to each other."""
    terms = list(map(str, sorted(positions)))
    for start in range(0, len(terms) - 1, _BATCH):
        yield Obligation(f"(distinct {' '.join(terms[start : start + _BATCH + 1])})")


def each(formulas: Iterable[Term]) -> Iterator[Obligation]:
    """All the formulas as obligations, in batches so that memory stays flat."""
    remaining = iter(formulas)
    while batch := dict.fromkeys(islice(remaining, _BATCH)):
        yield Obligation(all_of(batch))


def _apply(operator: str, unit: Term, terms: list[Term]) -> Term:
    if len(terms) > 1:
        return f"({operator} {' '.join(terms)})"
    return terms[0] if terms else unit
