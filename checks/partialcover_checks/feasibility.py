"""Whether some values meet a model's bounds and rows, in exact arithmetic."""

from collections.abc import Collection, Mapping

from .exact import Rational, plain
from .model import Model, Row, Variable
from .refutation import Refuted
from .tolerance import StatedValue

_VALUES_SHOWN = 5


def check_feasible(
    model: Model, point: Mapping[str, StatedValue], unheld: Collection[str] = ()
) -> None:
    """Raise `Refuted` for the first bound or row that is broken. The `unheld` rows are exempt."""
    for name, variable in model.variables.items():
        value, _, _, doubt = point[name]
        if variable.is_integer and value.denominator != 1:
            raise Refuted(f"{name} is {plain(value)}, and must be an integer")
        if fault := _outside(variable, value - doubt, value + doubt):
            raise Refuted(f"{name} is {plain(value)}, {fault}")
    used = {name: reading for name, reading in point.items() if reading.low or reading.high}
    for row in model.rows.values():
        terms = [(row.terms[name], used[name]) for name in row.terms.keys() & used.keys()]
        least = sum(a * (x.low if a > 0 else x.high) for a, x in terms)
        most = sum(a * (x.high if a > 0 else x.low) for a, x in terms)
        if (fault := _outside(row, least, most)) and row.name not in unheld:
            value = sum(a * x.value for a, x in terms)
            raise Refuted(f"{row} is {plain(value)}, {fault}{_listed(row, point)}")


def _outside(ends: Variable | Row, least: Rational, most: Rational) -> str | None:
    if ends.lower is not None and most < ends.lower:
        return f"and must be at least {plain(ends.lower)}"
    if ends.upper is not None and least > ends.upper:
        return f"and must be at most {plain(ends.upper)}"
    return None


def _listed(row: Row, point: Mapping[str, StatedValue]) -> str:
    shown = sorted(row.terms, key=lambda name: not point[name].value)[:_VALUES_SHOWN]
    values = [f"{name} = {plain(point[name].value)}" for name in shown]
    more = ["..."] * (len(row.terms) > len(shown))
    return f"; it has {', '.join([*values, *more])}" if shown else ""
