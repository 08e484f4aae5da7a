"""A model restated in one form: minimise a sum, with a lower bound on each of some other sums."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from math import ceil, floor, inf
from typing import NamedTuple

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Rational
from partialcover_checks.model import Model, Row, Terms, Variable

Limit = Rational | float
"""The only floats are the two infinities."""


@dataclass(slots=True)
class Range:
    """The values that a variable may have."""

    lower: Limit
    upper: Limit
    is_integer: bool = False


class RowSide(NamedTuple):
    """One side of a row: the terms sum to `least` or more. No coefficient is 0.

    `sign` is 1 for the row's lower side, and −1 for its upper one.
    """

    row: Row
    terms: Terms
    least: Rational
    sign: int


@dataclass
class System:
    """A model in that form, without the variables that are `constants` or `slacks`.

    Its objective is the model's goal. `bounds` are the sides that have a single variable, and
    `slacks` has each slack's equality. `repeats` names each row of which a side was dropped as
    redundant, and the row that implies it.
    """

    variables: dict[str, Range]
    inequalities: list[RowSide]
    objective: Terms
    constant: Rational
    maximises: bool
    bounds: list[RowSide]
    constants: Terms
    slacks: dict[str, Row]
    repeats: Sequence[tuple[str, str]] = ()

    def always_holds(self, inequality: RowSide) -> bool:
        """Whether the bounds of the variables alone imply it."""
        least: Rational = 0
        for name, coefficient in inequality.terms.items():
            variable = self.variables[name]
            worst = variable.lower if coefficient > 0 else variable.upper
            if isinstance(worst, float):
                return False
            least += coefficient * worst
        return least >= inequality.least


def system_of(model: Model, has_ranges: bool = False) -> System:
    """Restate a model. With `has_ranges`, it is read as solvers write a row with two sides.

    The slack is then the last variable of its row, and the sides that bounds imply are dropped.
    """
    variables = {name: range_of(variable) for name, variable in model.variables.items()}
    slacks = dict(_slacks(model, has_ranges))
    without = {row.name: _without_slack(row, name, model) for name, row in slacks.items()}
    sides = [side for row in model.rows.values() for side in _sides(without.get(row.name, row))]
    bounds = [side for side in sides if len(side.terms) == 1]
    for side in filter(_is_a_bound, bounds):
        (name,) = side.terms
        variables[name] = narrowed(variables[name], side)
    constants = _constants(variables, sides)
    sides = [side for side in sides if len(side.terms) != 1 or not is_equality(side.row)]
    constant = -model.constant if model.maximises else model.constant
    objective = _scaled(model.goal, 1), constant, model.maximises
    system = with_constants(System(variables, sides, *objective, bounds, {}, slacks), constants)
    if has_ranges:
        system.inequalities = [
            side
            for side in system.inequalities
            if is_equality(side.row) or not system.always_holds(side)
        ]
    return system


def with_constants(system: System, constants: Terms) -> System:
    """The system with these values in the place of their variables."""

    def without_constants(terms: Terms) -> tuple[Terms, Rational]:
        rest = {name: value for name, value in terms.items() if name not in constants}
        return rest, sum(terms[name] * constants[name] for name in terms.keys() - rest.keys())

    inequalities, bounds = [], list(system.bounds)
    for side in system.inequalities:
        rest, known = without_constants(side.terms)
        inequalities.append(side._replace(terms=rest, least=side.least - known))
        bounds += inequalities[-1:] * (len(rest) == 1 < len(side.terms))
    objective, known = without_constants(system.objective)
    return replace(
        system,
        variables={name: kept for name, kept in system.variables.items() if name not in constants},
        inequalities=inequalities,
        objective=objective,
        constant=system.constant + known,
        bounds=bounds,
        constants={**system.constants, **constants},
    )


def range_of(variable: Variable, rows: Iterable[Row] = ()) -> Range:
    """What a variable's own bounds allow, and these rows, which have no other variable."""
    own = _within(Range(-inf, inf, variable.is_integer), *_limits(variable.lower, variable.upper))
    return reduce(narrowed, (side for row in rows for side in _sides(row)), own)


def is_equality(row: Row) -> bool:
    return row.lower is not None and row.lower == row.upper


def _slacks(model: Model, is_last: bool) -> Iterator[tuple[str, Row]]:
    """Each slack variable with its equality. GLPK, CPLEX and Gurobi write a range in that way."""
    equalities = [row for row in model.rows.values() if is_equality(row) and len(row.terms) > 1]
    rows = model.rows.values() if equalities else ()
    uses = Counter(name for row in rows for name in _scaled(row.terms, 1))
    for row in equalities:
        own = [n for n in _scaled(row.terms, 1) if uses[n] == 1 and not model.objective.get(n)]
        own = own[::-1] if is_last else own
        slack = next((name for name in own if not model.variables[name].is_integer), None)
        if slack is not None and row.terms[slack] in (1, -1):
            yield slack, row


def _without_slack(row: Row, slack: str, model: Model) -> Row:
    terms = {name: value for name, value in row.terms.items() if value and name != slack}
    sign, side, (low, high, _) = row.terms[slack], row.lower or 0, model.variables[slack]
    ends = [None if end is None else side - sign * end for end in (low, high)]
    lower, upper = ends if sign < 0 else reversed(ends)
    return row._replace(terms=terms, lower=lower, upper=upper)


def _limits(lower: Rational | None, upper: Rational | None) -> tuple[Limit, Limit]:
    return -inf if lower is None else lower, inf if upper is None else upper


def _is_a_bound(side: RowSide) -> bool:
    """Whether a row of one variable is only a bound.

    If it rules out 0 or 1, it may instead be an element's row, or the budget.
    """
    left = narrowed(Range(-inf, inf), side)
    return is_equality(side.row) or left.lower <= 0 < 1 <= left.upper


def _constants(variables: dict[str, Range], sides: list[RowSide]) -> Terms:
    """The fixed variables that can be no set, such as one that carries the objective's constant.

    The other fixed ones are marked as integer, which they are.
    """
    shared = {name for side in sides if len(side.terms) > 1 for name in side.terms}
    constants: dict[str, Rational] = {}
    for name, variable in variables.items():
        lower, upper = variable.lower, variable.upper
        if lower > upper:
            raise InputError(f"the variable {quoted(name)} has no value within its bounds")
        if lower == upper and not isinstance(lower, float):
            variable.is_integer |= name in shared
            if not variable.is_integer or lower not in (0, 1):
                constants[name] = lower
    return constants


def narrowed(variable: Range, inequality: RowSide) -> Range:
    """The range, narrowed by an inequality that has no other variable."""
    (coefficient,) = inequality.terms.values()
    end = Fraction(inequality.least) / coefficient
    return _within(variable, end, inf) if coefficient > 0 else _within(variable, -inf, end)


def _within(variable: Range, lower: Limit, upper: Limit) -> Range:
    lower, upper = max(variable.lower, lower), min(variable.upper, upper)
    if variable.is_integer:
        lower = lower if isinstance(lower, float) else ceil(lower)
        upper = upper if isinstance(upper, float) else floor(upper)
    return replace(variable, lower=lower, upper=upper)


def _sides(row: Row) -> list[RowSide]:
    return [
        RowSide(row, _scaled(row.terms, sign), sign * end, sign)
        for sign, end in ((1, row.lower), (-1, row.upper))
        if end is not None
    ]


def _scaled(terms: Terms, sign: int) -> Terms:
    return {name: sign * value for name, value in terms.items() if value}
