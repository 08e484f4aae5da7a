"""Matching the values in a solution file to the variables of the user's model."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from decimal import Context, Decimal, InvalidOperation
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from partialcover.basics.numbers import quoted
from partialcover.basics.text import counted
from partialcover_checks import InputError, Rational
from partialcover_checks.instance import repeated

from .solver_files import SolutionFile

if TYPE_CHECKING:  # Loading the models' readers takes longer than checking a small answer.
    from partialcover.formats.models.parsed_model import ParsedModel, Terms

_NAMES_COMPARED = 20_000
_PRINTED = Fraction(1, 10**5)
"""The relative error that is allowed in a number that a solver prints."""


class StatedPoint(NamedTuple):
    """The value that a solution file gives to each variable of a model.

    `listed` has the text of each value that is in the file, and `objective` is the one that it
    states. If the file has only integer variables, `unknown` has the continuous ones that it omits.
    """

    values: Terms
    listed: dict[str, str]
    objective: Rational | None
    unknown: list[str]


def stated_point(solution: SolutionFile, parsed: ParsedModel) -> StatedPoint:
    """Match a solution file's values to the model's variables, by name or by number.

    A variable that is not listed is 0, unless the model's writer added it: see `_auxiliary_values`.
    """
    solution = without_rows(solution, (parsed.rows.keys() - parsed.variables.keys()).__contains__)
    require_rows_first(solution, parsed.variables.keys() - parsed.rows.keys())
    stated = (
        Fraction(parse_value("the objective", solution.objective)) if solution.objective else None
    )

    def point_in(columns: Sequence[str]) -> StatedPoint:
        listed = values_by_name(solution, columns, 0, "it does not solve this model")
        values: Terms = dict.fromkeys(parsed.variables, 0)
        values |= {name: Fraction(parse_value(name, text)) for name, text in listed.items()}
        added = dict(_auxiliary_values(solution.writer, parsed, values))
        values |= {name: value for name, value in added.items() if name not in listed}
        unknown = [
            name
            for name, variable in (parsed.variables.items() if solution.has_only_integers else ())
            if not (variable.is_integer or name in listed or name in added)
        ]
        return StatedPoint(values, listed, stated, unknown)

    if not solution.is_numbered:
        solution = _with_model_names(solution, parsed)
        return point_in(list(parsed.variables))
    for columns in _numberings(parsed):
        if _agrees_with_rows(solution, parsed, point := point_in(columns)):
            return point
    raise InputError(
        "it numbers the columns, and the rows' values and the objective that it states are not "
        "those of this model's columns in that order; write the solution in a style that has names"
    )


def without_rows(solution: SolutionFile, is_row: Callable[[str], object]) -> SolutionFile:
    """Drop the values of rows, from a file that may list them among those of variables."""
    if not solution.may_have_rows:
        return solution
    return solution._replace(
        values=[entry for entry in solution.values or () if not is_row(entry[0])]
    )


def require_rows_first(solution: SolutionFile, only_columns: set[str]) -> None:
    """Raise if a line that was skipped as a row's has the name of a variable.

    CBC's rows end where its numbering restarts, so a line added by hand could hide those above it.
    """
    for name in filter(only_columns.__contains__, solution.skipped):
        raise InputError(f"the numbering starts again after the column {quoted(name)}")


def values_by_name(
    solution: SolutionFile, columns: Sequence[str], spare: int, conclusion: str
) -> dict[str, str]:
    """The text of each listed value, by variable. An unknown or repeated column is an error.

    The model has these `columns`, of which the last `spare` may be absent. `conclusion` ends the
    message about a file that does not fit.
    """
    entries, count = solution.values or [], solution.columns
    if count is not None and count != len(entries):
        raise InputError(f"it has {len(entries)} of its {count} columns; is it cut short?")
    names = {str(at) if solution.is_numbered else name: name for at, name in enumerate(columns, 1)}
    unknown = [name for name, _ in entries if name not in names]
    if unknown and not solution.is_numbered:
        advice = _advice(unknown[0], solution.writer, columns)
        raise InputError(f"it has a column {quoted(unknown[0])}, so {conclusion}{advice}")
    if count is not None and not 0 <= len(columns) - count <= spare:
        raise InputError(f"it has {counted(count, 'column')}, so {conclusion}")
    for name in unknown:
        raise InputError(f"it has a column {quoted(name)}, so {conclusion}")
    for name in repeated([name for name, _ in entries]):
        raise InputError(f"it has the column {quoted(name)} twice")
    return {names[name]: value for name, value in entries}


def parse_value(name: str, text: str) -> Decimal:
    """Read a solver's number to 20 decimal places, so that no exponent can make it long."""
    with suppress(InvalidOperation):
        if (value := Decimal(text).quantize(Decimal("1e-20"), context=Context(120))).is_finite():
            return value
    raise InputError(f"{name} is {quoted(text)}, which is not a number of a usual size")


def _advice(name: str, writer: str, columns: Sequence[str]) -> str:
    from difflib import get_close_matches

    nearest = get_close_matches(name[:100], islice(columns, _NAMES_COMPARED), n=3, cutoff=0)
    advice = f"; the nearest names there are {', '.join(map(quoted, nearest))}" if nearest else ""
    if writer == "Gurobi" and re.fullmatch(r"[A-Z]\d+\(\d+\)", name):
        return (
            f"{advice}. Gurobi renames variables that have spaces, in one way in an LP file and "
            "in another in a solution; MPS works, so write the model as MPS"
        )
    if " " in name:
        return f"{advice}. A name with a space is changed when a model is written"
    return advice


def _with_model_names(solution: SolutionFile, parsed: ParsedModel) -> SolutionFile:
    """Change the solution's names as its tool changed them when it wrote the model's file."""
    entries = solution.values or []
    if solution.writer == "Pyomo" and any(
        re.fullmatch(r"[cr]_[elu]_x\d+_", r) for r in parsed.rows
    ):
        raise InputError(
            "Pyomo numbered the model's variables, and its results have their names; "
            "write the model with symbolic_solver_labels"
        )
    if all(name in parsed.variables for name, _ in entries):
        return solution
    if solution.writer == "CPLEX":
        # It changes the signs in every name, and adds # and the column's place.
        own = parsed.variables.keys() - {f"Rg{row}" for row in parsed.rows}
        by_place = {
            name.rpartition("#")[2]: name
            for name in parsed.variables
            if "#" in name and name in own
        }
        names = [by_place.get(place, "") for place in solution.places]
        pairs = zip(names, entries, strict=True)
        names = [new if _is_spelled_in(old, new) else old for new, (old, _) in pairs]
    elif solution.writer == "Pyomo":
        brackets = str.maketrans("[]{}", "()()")
        names = [re.sub(r"(?a)[^\w()]", "_", name.translate(brackets)) for name, _ in entries]
    elif solution.writer == "Gurobi JSON":
        names = [name.replace(" ", "_") for name, _ in entries]
    else:
        return solution
    pairs = zip(names, entries, strict=True)
    return solution._replace(
        values=[(new if new in parsed.variables else old, value) for new, (old, value) in pairs]
    )


def _is_spelled_in(name: str, changed: str) -> bool:
    """Whether the letters and digits of `name` occur in `changed`, in the same order."""
    letters = iter(changed)
    return bool(changed) and all(each in letters for each in re.findall(r"(?a)[^\W_]", name))


def _auxiliary_values(
    writer: str, parsed: ParsedModel, values: Terms
) -> Iterator[tuple[str, Rational]]:
    """Yield values for the variables that a tool adds to a model's file and omits in a solution.

    They carry the objective's constant, and the slack of each range.
    """
    carrier = {"Gurobi": "Constant", "Gurobi JSON": "Constant", "Pyomo": "ONE_VAR_CONSTANT"}
    if (one := parsed.variables.get(name := carrier.get(writer, ""))) and (
        writer == "Pyomo" or (one.lower, one.upper, one.is_integer) == (1, 1, False)
    ):
        yield name, 1
    sign = {"CPLEX": -1, "Gurobi": 1}.get(writer)
    for row in parsed.rows.values() if sign else ():
        name = f"Rg{row.name}"
        if sign and row.terms.get(name) == sign and row.lower == row.upper:
            slack, total = parsed.variables[name], _activity(row.terms, values, parsed)
            # Kept within its bounds, so that it is the row that a bad solution breaks.
            value = min(max(sign * (row.lower - total), slack.lower), slack.upper)
            if not isinstance(value, float):
                yield name, value


def _activity(terms: Terms, values: Terms, parsed: ParsedModel) -> Rational:
    return sum(
        coefficient * (round(values[name]) if parsed.variables[name].is_integer else values[name])
        for name, coefficient in terms.items()
    )


def _numberings(parsed: ParsedModel) -> Iterator[list[str]]:
    """Yield the orders in which a solver may have numbered the variables.

    One that read the file goes by first mention, and one that wrote it by the Bounds section.
    """
    yield list(parsed.variables)
    if len(parsed.bounded) == len(parsed.variables):
        yield parsed.bounded


def _agrees_with_rows(solution: SolutionFile, parsed: ParsedModel, point: StatedPoint) -> bool:
    """Whether the point gives the row values and the objective that the file states.

    This tests a numbering of the columns. The file may list the objective among its rows, and may
    have one row where the model has two.
    """

    def agrees(terms: Terms, stated: Rational) -> bool:
        parts = [Fraction(value * point.values[name]) for name, value in terms.items()]
        return abs(sum(parts, Fraction(-stated))) <= _PRINTED * sum(map(abs, parts), Fraction(1))

    stated = (Fraction(parse_value("a row", text)) for text in solution.activities)
    last = None
    for row in parsed.rows.values() if solution.activities else ():
        limits = not (isinstance(row.lower, float) and isinstance(row.upper, float))
        if limits and row.terms != last and not any(agrees(row.terms, each) for each in stated):
            return False
        last = row.terms
    constants = parsed.constant, 0, -parsed.constant  # Solvers differ on its sign in MPS.
    return point.objective is None or any(
        agrees(parsed.objective, point.objective - constant) for constant in constants
    )
