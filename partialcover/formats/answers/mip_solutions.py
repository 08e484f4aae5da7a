"""What a solver's solution says: of the model that was read, or of the one that `convert` writes.

Only the chosen sets, or a verdict of infeasibility, become claims. A solver's objective and its
word "optimal" come of floating point.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from decimal import Context, Decimal, InvalidOperation
from fractions import Fraction
from typing import cast

from partialcover.basics.numbers import quoted
from partialcover.basics.text import counted
from partialcover.problems.formulation import Formulation
from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.instance import repeated

from .solver_files import Report, bare_values, reader_of, stated_objective

TOLERANCE = Decimal("1e-5")
"""How far from 0 or 1 a set's value may be: the loosest default of the solvers."""


def looks_like_solution(text: str, instance: Instance) -> bool:
    if reader_of(text.lstrip()):
        return True
    names = [name for name, _ in bare_values(text)]
    if isinstance(instance.origin, Formulation):
        return not set(names).isdisjoint(instance.origin.variables)
    return bool(names) and all(re.fullmatch(r"[xr]\d+|one", name) for name in names)


def parse_solution(text: str, instance: Instance) -> Certificate[str]:
    report = _report(text.lstrip())
    if report.values is None:
        if re.search(r"(?i)infeasible(?! \(intermediate)|EMPTY", report.status):
            return Certificate(status="infeasible")
        raise InputError(f"the solver gave no solution; its status is {quoted(report.status)}")
    if isinstance(instance.origin, Formulation):
        return _of_model(report, instance)
    x = [f"x{j + 1}" for j in range(len(instance.sets))]
    r = [f"r{i + 1}" for i in range(len(instance.elements))]
    size = f"{counted(len(x), 'set')} and {counted(len(r), 'element')}"
    verdict = f"it does not solve what `convert` writes for these {size}"
    report = _without_rows(report, re.compile(r"budget|cover\d+|fix_\w+").fullmatch)
    _require_rows_first(report, {*x, *r})
    values = _values(report, (*x, *r, "one", "nothing"), 2, verdict)
    pairs = zip(x, instance.sets, strict=True)
    return Certificate(cover=[name for x_j, name in pairs if is_one(x_j, values.get(x_j, "0"))])


def _report(text: str) -> Report:
    if read := reader_of(text):
        return read(text)._replace(objective=stated_objective(text))
    if values := bare_values(text):
        return Report("", values, is_bare="=obj=" not in text, objective=stated_objective(text))
    start = quoted(text.partition("\n")[0])
    raise InputError(
        f"no solution file of CBC, CPLEX, GLPK, Gurobi, HiGHS or SCIP begins with {start}"
    )


def _without_rows(report: Report, is_row: Callable[[str], object]) -> Report:
    if not report.may_have_rows:
        return report
    return report._replace(values=[entry for entry in report.values or () if not is_row(entry[0])])


def _require_rows_first(report: Report, only_columns: set[str]) -> None:
    """Otherwise a line that was added by hand would hide those above it."""
    for name in filter(only_columns.__contains__, report.skipped):
        raise InputError(f"the numbering starts again after the column {quoted(name)}")


def _values(report: Report, columns: tuple[str, ...], spare: int, verdict: str) -> dict[str, str]:
    """By name. The model has these `columns`, but for perhaps the `spare` last ones."""
    entries, count = report.values or [], report.columns
    if count is not None and count != len(entries):
        raise InputError(f"it has {len(entries)} of its {count} columns; is it cut short?")
    if count is not None and not 0 <= len(columns) - count <= spare:
        raise InputError(f"it has {counted(count, 'column')}, so {verdict}")
    names = {str(at) if report.is_numbered else name: name for at, name in enumerate(columns, 1)}
    for name, _ in entries:
        if name not in names:
            raise InputError(f"it has a column {quoted(name)}, so {verdict}")
    for name in repeated([name for name, _ in entries]):
        raise InputError(f"it has the column {quoted(name)} twice")
    return {names[name]: value for name, value in entries}


def _of_model(report: Report, instance: Instance) -> Certificate[str]:
    """What is not listed is 0, unless a list that no solver wrote has nothing but sets."""
    from partialcover.formats.models.solutions import Model, answer_to

    model = cast(Model, instance.origin)
    report = _without_rows(report, (model.program.rows.keys() - model.variables).__contains__)
    _require_rows_first(report, set(model.variables).difference(model.program.rows))
    listed = _values(report, model.variables, 0, "it does not solve this model")
    sets = set(instance.sets).difference(model.penalties.values())
    names = sets if report.is_bare and sets.issuperset(listed) else model.variables
    values = dict.fromkeys(names, Fraction(0)) | {
        name: Fraction(is_one(name, text) if name in sets else _decimal(name, text))
        for name, text in listed.items()
    }
    stated = Fraction(_decimal("the objective", report.objective)) if report.objective else None
    return answer_to(model, instance, values, stated)


def is_one(name: str, text: str) -> bool:
    value = _decimal(name, text)
    for whole in 0, 1:
        if whole - TOLERANCE <= value <= whole + TOLERANCE:
            return bool(whole)
    hint = "was only the LP relaxation solved?" if 0 < value < 1 else "a set is taken once or never"
    raise InputError(f"{name} is {quoted(text)}, which is not within {TOLERANCE} of 0 or 1; {hint}")


def _decimal(name: str, text: str) -> Decimal:
    """To 20 places, so that no exponent can make it long."""
    with suppress(InvalidOperation):
        if (value := Decimal(text).quantize(Decimal("1e-20"), context=Context(120))).is_finite():
            return value
    raise InputError(f"{name} is {quoted(text)}, which is not a number of a usual size")
