"""A linear model: variables with bounds, some of them integer, rows, and an objective."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple, NoReturn

from .exact import InputError, Rational, require_exact

Terms = Mapping[str, Rational]
"""A number for each of some names. What is missing is 0."""


class Variable(NamedTuple):
    """A variable's bounds, where None is no bound, and whether it is an integer."""

    lower: Rational | None = 0
    upper: Rational | None = None
    is_integer: bool = False

    def narrowed(self, at: Rational, is_lower: bool) -> "Variable":
        """With one more lower bound, or one more upper bound."""
        if is_lower:
            return self._replace(lower=at if self.lower is None else max(self.lower, at))
        return self._replace(upper=at if self.upper is None else min(self.upper, at))


class Row(NamedTuple):
    """lower ≤ terms·x ≤ upper, where None is no side. `line` is its place in a file, or 0."""

    name: str
    terms: Terms
    lower: Rational | None = None
    upper: Rational | None = None
    line: int = 0

    def __str__(self) -> str:
        return f"the row {self.name!r}" + (f" (line {self.line})" if self.line else "")


@dataclass(frozen=True, repr=False)
class Model:
    """Minimise objective·x + constant, or with `maximises` maximise it, subject to the rows."""

    variables: Mapping[str, Variable]
    rows: Mapping[str, Row]
    objective: Terms
    constant: Rational = 0
    maximises: bool = False

    @cached_property
    def goal(self) -> Terms:
        """The objective as it is minimised, without its constant. Every proof is about this sum."""
        if self.maximises:
            return _Frozen((name, -value) for name, value in self.objective.items())
        return self.objective

    def objective_at(self, point: Terms) -> Rational:
        return value_at(self.objective, point) + self.constant


def recession_cone(model: Model) -> Model:
    """The model of the directions along which every feasible point stays feasible."""

    def at_0(ends: Variable | Row) -> dict[str, Any]:
        return {
            "lower": None if ends.lower is None else 0,
            "upper": None if ends.upper is None else 0,
        }

    variables = {name: some._replace(**at_0(some)) for name, some in model.variables.items()}
    rows = {name: row._replace(**at_0(row)) for name, row in model.rows.items()}
    return Model(variables, rows, model.objective, 0, model.maximises)


def value_at(terms: Terms, point: Terms) -> Rational:
    return sum(coefficient * point.get(name, 0) for name, coefficient in terms.items())


def frozen(model: Model) -> Model:
    """A copy that cannot be changed, once its numbers are known to be exact and its names known."""
    sums = [model.objective, *(row.terms for row in model.rows.values())]
    ranges: list[Variable | Row] = [*model.variables.values(), *model.rows.values()]
    ends = (end for some in ranges for end in (some.lower, some.upper) if end is not None)
    require_exact(chain([model.constant], ends, *(terms.values() for terms in sums)), "the model")
    for name in set[str]().union(*sums).difference(model.variables):
        raise InputError(f"the model has a term on {name!r}, which is not one of its variables")
    rows = {name: row._replace(terms=_Frozen(row.terms)) for name, row in model.rows.items()}
    variables, objective = _Frozen(model.variables), _Frozen(model.objective)
    return Model(variables, _Frozen(rows), objective, model.constant, model.maximises)


def snapshot(value: Any) -> Any:
    """A copy that cannot be changed, of numbers by name, or of lists and records of those."""
    if isinstance(value, Mapping):
        return value if type(value) is _Frozen else _Frozen(value)
    if isinstance(value, list | tuple):
        return getattr(value, "_make", tuple)(map(snapshot, value))
    if is_dataclass(kind := type(value)):
        return kind(*(snapshot(getattr(value, part.name)) for part in fields(kind)))
    return value


class _Frozen(dict[str, Any]):
    """A dict that cannot be changed. Unlike a read-only view, it can be pickled."""

    __slots__ = ()

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("these numbers cannot be changed")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return _Frozen, (dict(self),)
