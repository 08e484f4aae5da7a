"""A program restated in one form: make a sum least, with other sums at least some numbers."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor, inf
from typing import NamedTuple

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Rational

from .program import Limit, Program, Row, Terms, Variable


class Inequality(NamedTuple):
    """One side of a row: the terms sum to `least` or more. No coefficient is 0."""

    row: Row
    terms: Terms
    least: Rational


@dataclass
class System:
    """Its objective is the program's, negated if that `maximises`."""

    variables: dict[str, Variable]
    inequalities: list[Inequality]
    objective: Terms
    constant: Rational
    maximises: bool

    def always_holds(self, inequality: Inequality) -> bool:
        """Whether the bounds alone see to it."""
        least: Rational = 0
        for name, coefficient in inequality.terms.items():
            variable = self.variables[name]
            worst = variable.lower if coefficient > 0 else variable.upper
            if isinstance(worst, float):
                return False
            least += coefficient * worst
        return least >= inequality.least


def system_of(program: Program) -> System:
    variables = {name: _within(variable, -inf, inf) for name, variable in program.variables.items()}
    inequalities, shared = list[Inequality](), set[str]()
    for row in program.rows.values():
        for side in _sides(row):
            if len(side.terms) == 1:
                # Another inequality that rules out 0 or 1 may be an element's, or the budget.
                (name,) = side.terms
                bounded = narrowed(Variable(-inf, inf), side)
                if row.lower == row.upper or bounded.lower <= 0 < 1 <= bounded.upper:
                    variables[name] = narrowed(variables[name], side)
                if row.lower == row.upper:
                    continue
            else:
                shared.update(side.terms)
            inequalities.append(side)

    constants: Terms = {}
    for name, variable in variables.items():
        lower, upper = variable.lower, variable.upper
        if lower > upper or lower == inf or upper == -inf:
            raise InputError(f"the variable {quoted(name)} has no value within its bounds")
        if lower == upper and not isinstance(lower, float):
            variable.is_integer |= name in shared
            if not variable.is_integer or lower not in (0, 1):
                constants[name] = lower

    def without_constants(terms: Terms) -> tuple[Terms, Rational]:
        if constants.keys().isdisjoint(terms):
            return terms, 0
        rest = {name: value for name, value in terms.items() if name not in constants}
        return rest, sum(value * constants.get(name, 0) for name, value in terms.items())

    for at, side in enumerate(inequalities):
        terms, known = without_constants(side.terms)
        inequalities[at] = Inequality(side.row, terms, side.least - known)
    sign = -1 if program.maximises else 1
    objective, known = without_constants(_scaled(program.objective, sign))
    free = {name: variable for name, variable in variables.items() if name not in constants}
    return System(free, inequalities, objective, sign * program.constant + known, program.maximises)


def narrowed(variable: Variable, inequality: Inequality) -> Variable:
    """By an inequality that has no other variable."""
    (coefficient,) = inequality.terms.values()
    end = Fraction(inequality.least) / coefficient
    return _within(variable, end, inf) if coefficient > 0 else _within(variable, -inf, end)


def _within(variable: Variable, lower: Limit, upper: Limit) -> Variable:
    lower, upper = max(variable.lower, lower), min(variable.upper, upper)
    if variable.is_integer:
        lower = lower if isinstance(lower, float) else ceil(lower)
        upper = upper if isinstance(upper, float) else floor(upper)
    return replace(variable, lower=lower, upper=upper)


def _sides(row: Row) -> list[Inequality]:
    if row.lower == inf or row.upper == -inf:
        raise InputError(f"{row} asks for infinity")
    return [
        Inequality(row, _scaled(row.terms, sign), sign * end)
        for sign, end in ((1, row.lower), (-1, row.upper))
        if not isinstance(end, float)
    ]


def _scaled(terms: Terms, sign: int) -> Terms:
    return {name: sign * value for name, value in terms.items() if value}
