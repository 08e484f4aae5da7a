"""A copy of a model object that no longer depends on its library."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, inf
from typing import Any, NamedTuple

from partialcover.basics.messages import located
from partialcover.basics.numbers import quoted, simplest, to_rational
from partialcover.formats.models.decimals import Decimals
from partialcover.formats.models.parsed_model import (
    Limit,
    ParsedModel,
    ParsedRow,
    ParsedVariable,
    Terms,
)
from partialcover_checks import InputError, Rational


class Column(NamedTuple):
    """A variable, with its numbers as the library has them. None means no bound, or no value."""

    name: str
    lower: Any
    upper: Any
    is_integer: bool
    value: Any


class Expression(NamedTuple):
    """A linear expression. Each term is a column's key and a coefficient; a key may repeat."""

    terms: Sequence[tuple[int, Any]] = ()
    constant: Any = 0


class Constraint(NamedTuple):
    """The row lower ≤ body ≤ upper. None or an infinity means that there is no such side."""

    name: str
    body: Expression
    lower: Any
    upper: Any


@dataclass(frozen=True)
class ModelSnapshot:
    """What a reader copies out of a model object: its variables, rows, objective and values.

    If the library says that the values are no solution, `no_solution` has its status in words.
    """

    columns: dict[int, Column]
    constraints: Sequence[Constraint]
    objective: Expression
    maximises: bool
    no_solution: str | None = None

    def parsed_model(self) -> ParsedModel:
        """Convert to exact numbers and distinct names."""
        if not self.columns:
            raise InputError("the model has no variables")
        parsed, names = ParsedModel(maximises=self.maximises), self._names()
        for key, (_, lower, upper, is_integer, _) in self.columns.items():
            with located(f"the bounds of {quoted(names[key])}"):
                ends = _limit(lower, -inf), _limit(upper, inf)
            parsed.variables[names[key]] = ParsedVariable(*ends, is_integer)
        row_names = _distinct([constraint.name for constraint in self.constraints])
        for name, (_, body, lower, upper) in zip(row_names, self.constraints, strict=True):
            with located(f"the row {quoted(name)}"):
                shift = exact(body.constant)
                sides = _limit(lower, -inf, shift), _limit(upper, inf, shift)
                parsed.add_row(ParsedRow(name, 0, _terms(body, names), *sides))
        with located("the objective"):
            parsed.objective = _terms(self.objective, names)
            parsed.constant = exact(self.objective.constant)
        return parsed

    def values(self, parsed: ParsedModel) -> Terms:
        """The exact value of every variable.

        A solver may give no value to a variable that is in no row and not in the objective. That
        one takes the value nearest to 0 within its bounds.
        """
        if self.no_solution is not None:
            raise InputError(f"the model has no solution to check: {self.no_solution}")
        used = set(parsed.objective).union(*(row.terms for row in parsed.rows.values()))
        values = {}
        for name, column in zip(parsed.variables, self.columns.values(), strict=True):
            if column.value is not None:
                with located(f"the value of {quoted(name)}"):
                    values[name] = exact(column.value)
            elif name in used:
                raise InputError(f"{quoted(name)} has no value; solve the model first")
            else:
                values[name] = _nearest_to_0(parsed.variables[name])
        return values

    def _names(self) -> dict[int, str]:
        names = _distinct([column.name for column in self.columns.values()])
        return dict(zip(self.columns, names, strict=True))


def exact(number: object) -> Rational:
    """Convert a library's number to a rational. True and False are 1 and 0."""
    is_flag = type(number).__name__ in ("bool", "bool_")  # NumPy has its own.
    return int(bool(number)) if is_flag else to_rational(number)


def not_linear(what: str) -> InputError:
    """The error to raise for a part of a model that cannot be checked."""
    return InputError(f"only linear rows and one linear objective are checked, and {what}")


def _distinct(names: Sequence[str]) -> list[str]:
    """Make the names distinct, by adding its position to each repeated one, as in x#0 and x#3."""
    counts, distinct = Counter(names), []
    for position, name in enumerate(names):
        if counts[name] > 1:
            while name in counts:
                name = f"{name}#{position}"
            counts[name] = 1
        distinct.append(name)
    return distinct


def _limit(number: Any, absent: float, shift: Rational = 0) -> Limit:
    """A bound or side, less `shift`. `absent` is the infinity that None stands for."""
    if number is None or number in (-inf, inf):
        return absent if number is None else float(number)
    return Decimals().as_limit(simplest(exact(number) - shift))


def _terms(expression: Expression, names: dict[int, str]) -> Terms:
    terms: Terms = {}
    for key, coefficient in expression.terms:
        terms[names[key]] = terms.get(names[key], 0) + exact(coefficient)
    return {name: simplest(coefficient) for name, coefficient in terms.items() if coefficient}


def _nearest_to_0(variable: ParsedVariable) -> Rational:
    value = min(max(0, variable.lower), variable.upper)
    if isinstance(value, float):  # Its bounds hold no value, which `ParsedModel.model` reports.
        return 0
    return (ceil(value) if value > 0 else floor(value)) if variable.is_integer else value
