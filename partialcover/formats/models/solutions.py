"""A solution, held to the bounds and rows of the file itself, and not to what was made of them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from partialcover.basics.messages import note
from partialcover.basics.numbers import plain
from partialcover.problems.formulation import Breach, Formulation, in_force
from partialcover.problems.wording import uncovered
from partialcover_checks import Certificate, Instance, Rational

from .program import Program, Row, Terms, Variable

TOLERANCE = Fraction(1, 10**5)
"""How far a value may be from the one that is meant: the loosest default of the solvers."""


@dataclass(frozen=True, kw_only=True)
class Model(Formulation):
    """`own_terms` names the rows that another target or budget takes the place of."""

    program: Program
    own_terms: frozenset[str]


def answer_to(
    model: Model, instance: Instance, values: Mapping[str, Rational], stated: Rational | None
) -> Certificate[str]:
    """`values` has every variable, or only the sets. `stated` is the objective that it gives."""
    point = {name: _whole_if_near(value) for name, value in values.items()}
    penalties = set(model.penalties.values())
    cover = [name for name in instance.sets if name not in penalties and point[name]]
    left = uncovered(instance, cover)
    cover += [model.penalties[instance.elements[i]] for i in left if penalties]
    is_whole, is_own = len(point) == len(model.program.variables), in_force(instance) is not None
    if is_whole and (fault := next(_faults(model, values, point, is_own), None)):
        return Breach(cover=cover, reason=fault)
    if not is_own:
        return Certificate(cover=cover)

    costs = dict(zip(instance.sets, instance.costs, strict=True))
    best = model.constant + model.of_cost * sum(costs[name] for name in cover)
    best += model.of_loss * sum(instance.profits[i] for i in left)
    terms = model.program.objective if is_whole else {}
    actual = _sum(terms, point) + model.program.constant if is_whole else best
    ways = actual, actual - model.program.constant  # CBC leaves out the constant of an LP file.
    if stated is not None and all(_size(stated - way) > _doubt(way) for way in ways):
        note(f"it states an objective of {plain(stated)}, but its values give {plain(actual)}")
    inexact = {name: value for name, value in terms.items() if point[name].denominator > 1}
    if _size(actual - best) <= _margin(inexact, point):
        return Certificate(cover=cover)
    reason = f"its objective is {plain(actual)}, though its sets would give {plain(best)}"
    note(f"{reason}; any figures below are those of the sets")
    advice = "to judge the sets alone, list only them"
    return Breach(cover=cover, reason=f"{reason}; {advice}", is_feasible=True)


def _faults(
    model: Model, values: Mapping[str, Rational], point: Terms, is_own: bool
) -> Iterator[str]:
    """A row of integers must hold exactly. `values` are as written, and `point` is rounded."""
    variables = model.program.variables
    for name, variable in variables.items():
        value = point[name]
        if variable.is_integer and value.denominator > 1:
            yield f"{name} is {plain(value)}, and must be an integer"
        doubt = 0 if variable.is_integer else _doubt(value)
        yield from _outside(name, variable, value, doubt, doubt)
    leeway = {
        name: _leeway(variable, values[name], point[name])
        for name, variable in variables.items()
        if values[name] and not variable.is_integer
    }
    for row in model.program.rows.values():
        if is_own or row.name not in model.own_terms:
            moves = [[a * by for by in leeway[v]] for v, a in row.terms.items() if v in leeway]
            fall, rise = -sum(min(move) for move in moves), sum(max(move) for move in moves)
            for fault in _outside(row, row, _sum(row.terms, point), fall, rise):
                yield f"{fault}; it has {_listed(list(row.terms), point)}"


def _leeway(variable: Variable, written: Rational, value: Rational) -> list[Rational]:
    """The moves from `value` that may be meant. Only one that was written may pass a bound."""
    down, up = -_doubt(value), _doubt(value)
    if not isinstance(variable.lower, float):
        down = max(down, variable.lower - value)
    if not isinstance(variable.upper, float):
        up = min(up, variable.upper - value)
    return [down, up, 0, written - value]


def _outside(
    what: object, ends: Row | Variable, value: Rational, fall: Rational, rise: Rational
) -> list[str]:
    if not isinstance(ends.lower, float) and value + rise < ends.lower:
        return [f"{what} is {plain(value)}, and must be at least {plain(ends.lower)}"]
    if not isinstance(ends.upper, float) and value - fall > ends.upper:
        return [f"{what} is {plain(value)}, and must be at most {plain(ends.upper)}"]
    return []


def _listed(names: Sequence[str], point: Terms) -> str:
    shown = sorted(names, key=lambda name: not point[name])[:5]
    more = ["..."] * (len(names) > len(shown))
    return ", ".join([*(f"{name} = {plain(point[name])}" for name in shown), *more])


def _sum(terms: Terms, point: Terms) -> Rational:
    return sum(coefficient * point[name] for name, coefficient in terms.items())


def _margin(terms: Terms, point: Terms) -> Rational:
    return sum(_size(coefficient) * _doubt(point[name]) for name, coefficient in terms.items())


def _doubt(value: Rational) -> Rational:
    """Past 1 it is relative, as GLPK prints only six digits."""
    return TOLERANCE * max(1, _size(value))


def _whole_if_near(value: Rational) -> Rational:
    return whole if _size((whole := round(value)) - value) <= TOLERANCE else value


def _size(value: Rational) -> Rational:
    """As `abs`, whose result on a union has no type."""
    return max(value, -value)
