"""An objective that is one variable, which one row defines: min t, with t = Σ cost·x or t ≥ it."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from partialcover.basics.numbers import plain, quoted, simplest
from partialcover_checks import InputError, Rational
from partialcover_checks.model import Model, Row, Terms, value_at

from .clauses import Clauses
from .inequalities import Range, range_of


class ObjectiveVariable(NamedTuple):
    """The variable t, the `row` that defines it, and the sum that it stands for.

    The model's goal is `weight` times t. By `scale` times the row, that is at least goal·x +
    constant. `allowed` is the range of t, by its bounds and by rows that have no other variable.
    """

    name: str
    weight: Rational
    allowed: Range
    row: Row
    scale: Rational
    goal: Terms
    constant: Rational

    def best_at(self, point: Terms) -> Rational:
        return simplest(Fraction(value_at(self.goal, point) + self.constant, self.weight))


def objective_variable_in(model: Model) -> ObjectiveVariable | None:
    names = [name for name, value in model.goal.items() if value]
    if len(names) != 1:
        return None
    (name,) = names
    bounds: list[Row] = []
    joining: list[Row] = []
    for row in model.rows.values():
        if row.terms.get(name):
            (joining if sum(map(bool, row.terms.values())) > 1 else bounds).append(row)
    if len(joining) != 1:
        return None
    (row,), weight = joining, model.goal[name]
    scale = simplest(Fraction(weight, row.terms[name]))
    if (side := row.lower if scale > 0 else row.upper) is None:
        return None
    goal = {other: -scale * a for other, a in row.terms.items() if a and other != name}
    allowed = range_of(model.variables[name], bounds)
    return ObjectiveVariable(name, weight, allowed, row, scale, goal, scale * side)


def substituted(model: Model, variable: ObjectiveVariable) -> Model:
    """The model with the sum for its objective, and without the variable or its rows."""
    name, sign = variable.name, -1 if model.maximises else 1
    return replace(
        model,
        variables={other: kept for other, kept in model.variables.items() if other != name},
        rows={key: row for key, row in model.rows.items() if not row.terms.get(name)},
        objective={other: sign * a for other, a in variable.goal.items()},
        constant=model.constant + sign * variable.constant,
    )


def require_room(variable: ObjectiveVariable, clauses: Clauses) -> None:
    """Require that the variable can equal its sum, whichever sets are chosen."""
    # At this point nothing is charged for. Each variable that may be 1 adds its cost.
    cheapest = dict.fromkeys(clauses.complemented, 1) | dict(clauses.system.constants)
    for name, is_one in clauses.fixed.items():
        cheapest[name] = int(is_one != (name in clauses.complemented))
    best = variable.best_at(cheapest)
    free = (cost for name, cost in clauses.costs.items() if name not in clauses.fixed)
    steps = [Fraction(cost, variable.weight) for cost in free]
    least, most = sorted([best, best + sum(steps)])
    allowed, subject = variable.allowed, f"the variable {quoted(variable.name)}"
    if not allowed.lower <= least <= most <= allowed.upper:
        raise InputError(
            f"{subject} has a bound that may bind, as {variable.row} gives it values from "
            f"{plain(least)} to {plain(most)}"
        )
    if allowed.is_integer and any(number.denominator != 1 for number in (best, *steps)):
        raise InputError(f"{subject} is an integer, and {variable.row} may give it a fraction")
