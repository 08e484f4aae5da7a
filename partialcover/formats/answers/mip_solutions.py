"""What a solver's solution says: of the model that was read, or of the one that `convert` writes.

Only the chosen sets, or a verdict of infeasibility, become claims. A solver's objective and its
word "optimal" come of floating point.
"""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from fractions import Fraction

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted
from partialcover.basics.text import counted
from partialcover.problems.formulation import Breach, Formulation, in_force
from partialcover.problems.wording import profit_of, uncovered
from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.instance import repeated

from .solver_files import Report, bare_values, reader_of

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
    if isinstance(model := instance.origin, Formulation):
        report = _without_rows(report, model.rows.difference(model.variables).__contains__)
        values = _values(report, model.variables, 0, "it does not solve this model")
        return _of_model(values, instance, model)
    x = [f"x{j + 1}" for j in range(len(instance.sets))]
    r = [f"r{i + 1}" for i in range(len(instance.elements))]
    size = f"{counted(len(x), 'set')} and {counted(len(r), 'element')}"
    verdict = f"it does not solve what `convert` writes for these {size}"
    report = _without_rows(report, re.compile(r"budget|cover\d+|fix_\w+").fullmatch)
    values = _values(report, (*x, *r, "one", "nothing"), 2, verdict)
    pairs = zip(x, instance.sets, strict=True)
    return Certificate(cover=[name for x_j, name in pairs if is_one(x_j, values.get(x_j, "0"))])


def _report(text: str) -> Report:
    if read := reader_of(text):
        return read(text)
    if values := bare_values(text):
        return Report("", values)
    start = quoted(text.partition("\n")[0])
    raise InputError(
        f"no solution file of CBC, CPLEX, GLPK, Gurobi, HiGHS or SCIP begins with {start}"
    )


def _without_rows(report: Report, is_row: Callable[[str], object]) -> Report:
    if not report.may_have_rows:
        return report
    return report._replace(values=[entry for entry in report.values or () if not is_row(entry[0])])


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


def _of_model(
    values: Mapping[str, str], instance: Instance, model: Formulation
) -> Certificate[str]:
    """An element's variable that is not listed is taken at its best value."""
    penalties = set(model.penalties.values())
    sets = [name for name in instance.sets if name not in penalties]
    cover = [name for name in sets if is_one(name, values.get(name, "0"))]
    left = {instance.elements[i] for i in uncovered(instance, cover)}
    cover += [penalty for element, penalty in model.penalties.items() if element in left]
    losses = {}
    for name, says_covered in model.says_covered.items():
        value = (
            _decimal(name, values[name]) if name in values else int(says_covered != (name in left))
        )
        losses[name] = Fraction(1 - value if says_covered else value)
        if losses[name] < (name in left) - TOLERANCE:
            fault = "none of its sets is chosen" if name in left else "that is past its bound"
            return Breach(cover=cover, reason=f"{name} is {values[name]}, but {fault}")
    if losses and in_force(instance):
        profits = dict(zip(instance.elements, instance.profits, strict=True))
        given_up = [e for e in profits if profits[e] and losses[e] > (e in left) + TOLERANCE]
        for name in given_up[:1]:
            said = f"{name} is {values[name]}, though one of its sets is chosen"
            kept = sum(profits[e] * (1 + Fraction(TOLERANCE) - losses[e]) for e in profits)
            if model.of_loss or model.penalties:
                note(f"{said}; the sets are judged, with all that they cover")
            elif kept < instance.target <= profit_of(instance, cover):
                return Breach(cover=cover, reason=f"{said}, and so the target's row is not met")
    return Certificate(cover=cover)


def is_one(name: str, text: str) -> bool:
    value = _decimal(name, text)
    for whole in 0, 1:
        if whole - TOLERANCE <= value <= whole + TOLERANCE:
            return bool(whole)
    raise InputError(
        f"{name} is {quoted(text)}, which is not within {TOLERANCE} of 0 or 1; "
        "was only the LP relaxation solved?"
    )


def _decimal(name: str, text: str) -> Decimal:
    """To 20 places, so that no exponent can make it long."""
    with suppress(InvalidOperation):
        if (value := Decimal(text).quantize(Decimal("1e-20"))).is_finite():
            return value
    raise InputError(f"{name} is {quoted(text)}, which is not a number near 0 or 1")
