"""Implied integers: continuous variables that can be rounded without breaking any row."""

from collections import defaultdict
from collections.abc import Iterator

from partialcover_checks import Rational
from partialcover_checks.model import Model, Row
from partialcover_checks.proof import Rounding


def roundings(model: Model) -> Iterator[Rounding]:
    """The moves that round them, in turn. Once some are integers, more may follow."""
    whole = {name for name, variable in model.variables.items() if variable.is_integer}
    rows_of = defaultdict[str, list[Row]](list)
    for row in model.rows.values():
        for name in row.terms.keys() - whole:
            rows_of[name] += [row] * bool(row.terms[name])
    while True:
        loose = {
            row.name: sum(n not in whole for n, a in row.terms.items() if a)
            for row in model.rows.values()
        }

        def is_safe(name: str, way: int, loose: dict[str, int] = loose) -> bool:
            end = model.variables[name][way > 0]
            harmed = ((row, _harmed_side(row, name, way)) for row in rows_of[name])
            return (
                model.goal.get(name, 0) * way <= 0
                and (end is None or end.denominator == 1)
                and all(
                    loose[row.name] == 1
                    and all(n % row.terms[name] == 0 for n in (side, *row.terms.values()))
                    for row, side in harmed
                    if side is not None
                )
            )

        continuous = (name for name in model.variables if name not in whole)
        directions = {name: way for name in continuous for way in (1, -1) if is_safe(name, way)}
        if not directions:
            return
        yield Rounding(directions)
        whole.update(directions)


def _harmed_side(row: Row, name: str, way: int) -> Rational | None:
    return row.lower if row.terms[name] * way < 0 else row.upper
