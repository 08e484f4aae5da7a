"""That some values meet a model's bounds and rows, as SMT-LIB obligations."""

from collections.abc import Callable, Collection, Iterator, Mapping

from .exact import Rational
from .model import Model, Row, Terms, Variable
from .smtlib import Commands, Term, each, total
from .tolerance import StatedValue

Writer = Callable[[Rational], Term]


def feasible(
    model: Model, point: Mapping[str, StatedValue], term: Writer, unheld: Collection[str] = ()
) -> Commands:
    def bounds() -> Iterator[Term]:
        for variable, x in {(some, point[name]): 0 for name, some in model.variables.items()}:
            value, doubt = term(x.value), term(x.doubt)
            if variable.is_integer:
                yield f"(is_int {value})"
            yield from _between(variable, f"(- {value} {doubt})", f"(+ {value} {doubt})", term)

    def rows() -> Iterator[Term]:
        ends = {name: (term(x.low), term(x.high)) for name, x in point.items() if x.low or x.high}
        for row in model.rows.values():
            if row.name not in unheld:
                terms = [(a, ends[name]) for name, a in row.terms.items() if name in ends]
                least = total(f"(* {term(a)} {x[a < 0]})" for a, x in terms)
                most = total(f"(* {term(a)} {x[a > 0]})" for a, x in terms)
                yield from _between(row, least, most, term)

    yield from each(bounds())
    yield from each(rows())


def value_of(terms: Terms, point: Mapping[str, StatedValue], term: Writer) -> Term:
    values = ((a, point[name].value) for name, a in terms.items())
    return total(f"(* {term(a)} {term(x)})" for a, x in values if x)


def _between(ends: Variable | Row, least: Term, most: Term, term: Writer) -> Iterator[Term]:
    if ends.lower is not None:
        yield f"(<= {term(ends.lower)} {most})"
    if ends.upper is not None:
        yield f"(<= {least} {term(ends.upper)})"
