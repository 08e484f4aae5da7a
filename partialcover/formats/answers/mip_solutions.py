"""The solution files that CBC, HiGHS, SCIP and GLPK write for our MPS and LP.

Only the chosen sets, or a verdict of infeasibility, are taken from them. Their objective and their
word "optimal" come of floating point, and are not claims.
"""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal, InvalidOperation
from typing import NamedTuple

from partialcover.basics.numbers import quoted
from partialcover.basics.text import counted
from partialcover_checks import Certificate, InputError, Instance

TOLERANCE = Decimal("1e-5")
"""How far from 0 or 1 a set's value may be: the loosest default of the four solvers, GLPK's."""

_COLUMN = re.compile(r"([xr])([1-9][0-9]{0,17})|one|nothing")


class _Report(NamedTuple):
    """`values` is None if there is no solution. `columns` is their number, if all are listed."""

    status: str
    values: list[tuple[str, str]] | None
    columns: int | None = None


def _cbc(text: str) -> _Report:
    head, _, body = text.partition("\n")
    status = head.partition(" - objective")[0]
    if re.search(r"(?i)no integer solution|infeasible|unbounded|unknown", status):
        return _Report(status, None)
    entries = _entries(body.replace("**", " "), 1, 2)
    is_row = re.compile(r"budget|cover\d+|fix_\w+").fullmatch
    return _Report(status, [entry for entry in entries if not is_row(entry[0])])


def _scip(text: str) -> _Report:
    status = _found(r"(?m)^solution status: *(.*)", text)
    if "no solution available" in text or "infeasible" in status:
        return _Report(status or "no solution available", None)
    return _Report(status, _entries(re.sub(r"(?m)^(solution|objective) \w+:.*", "", text), 0, 1))


def _highs(text: str) -> _Report:
    status = _found(r"Model status\s+(.*)", text)
    if _found(r"# Primal solution values\s+(\w+)", text) != "Feasible":
        return _Report(status, None)
    count = _found(r"# Columns (-?\d{1,18})", text)
    entries = _entries(_found(r"# Columns.*\n([^#]*)", text), 0, 1)
    if not count or abs(int(count)) != len(entries):
        raise InputError("the list of columns is cut short")
    return _Report(status, entries, int(count) if int(count) > 0 else None)


def _highs_table(text: str) -> _Report:
    """Cells may be blank, so the value is found by where its heading ends."""
    heading, *lines = text.partition("\nRows")[0].split("\n")[1:]
    end, status = heading.find("Primal") + len("Primal"), _found(r"Model status: *(.*)", text)
    if not status:
        raise InputError("the file is cut short")
    entries = [(line.split()[-1], line[end - 12 : end].strip()) for line in lines if line.strip()]
    is_solved = "nfeasible" not in status and all(value for _, value in entries)
    return _Report(status, entries if is_solved else None, len(entries))


def _glpk_report(text: str) -> _Report:
    status = _found(r"(?m)^Status: *(.*)", text)
    if re.search("EMPTY|UNDEFINED|INFEASIBLE", status):
        return _Report(status, None)
    table = text.partition("Column name")[2]
    entries = re.findall(r"(?m)^ *\d+ (\S+)\s+(?:\*|[BN][LUFS]?)? *(\S+)", table)
    return _Report(status, entries, int(_found(r"(?m)^Columns: *(\d{1,18})", text) or 0))


def _glpk_raw(text: str, instance: Instance) -> _Report:
    """Columns have numbers and no names, and ours are in the order x, r, one."""
    kind, _, count, code = re.findall(r"(?m)^s (\w+) (\d+) (\d{1,18}) (\w)", text)[0]
    if code not in "of":
        return _Report("infeasible" if code == "n" else "undefined", None)
    entries = _entries("\n".join(re.findall(r"(?m)^j .*", text)), 1, 3 if kind == "bas" else 2)
    names = {str(j + 1): f"x{j + 1}" for j in range(len(instance.sets))}
    return _Report("", [(names.get(at, "one"), value) for at, value in entries], int(count))


def _bare(text: str) -> _Report:
    body = re.sub(r"(?m)^(#.*|=obj=.*|name,solution)$", "", text)
    return _Report("", _entries(body.replace(",", " "), 0, 1))


_READERS: dict[str, Callable[[str, Instance], _Report]] = {
    r"[A-Z][^\n]* - objective value": lambda text, _: _cbc(text),
    r"solution status:|objective value:|no solution available": lambda text, _: _scip(text),
    r"Model status\s": lambda text, _: _highs(text),
    r"Columns\n +Index +Status": lambda text, _: _highs_table(text),
    r"Problem:.*\nRows:": lambda text, _: _glpk_report(text),
    r"(c\b.*\n)*+s (mip|bas|ipt) \d+ \d{1,18} \w": _glpk_raw,
    r"=infeas=": lambda *_: _Report("infeasible", None),
    r"(#.*\n|=obj=.*\n|name,solution\n)*+(([xr]\d++|one)[ \t,]++[-+.\de]++ *+(\n++|\Z))++\Z": (
        lambda text, _: _bare(text)
    ),
}


def looks_like_solution(text: str) -> bool:
    return any(re.match(mark, text.lstrip()) for mark in _READERS)


def parse_solution(text: str, instance: Instance) -> Certificate[str]:
    text = text.lstrip()
    read = next((read for mark, read in _READERS.items() if re.match(mark, text)), None)
    if read is None:
        start = quoted(text.partition("\n")[0])
        raise InputError(f"no solution file of CBC, HiGHS, SCIP or GLPK begins with {start}")
    status, values, columns = read(text, instance)
    if values is None:
        if re.search(r"(?i)infeasible(?! \(intermediate)|EMPTY", status):
            return Certificate(status="infeasible")
        raise InputError(f"the solver gave no solution; its status is {quoted(status)}")
    if columns is not None and columns != len(values):
        raise InputError(f"it has {len(values)} of its {columns} columns; is it cut short?")
    if columns is not None and columns - len(instance.sets) - len(instance.elements) not in (0, 1):
        raise _another_model(f"it has {counted(columns, 'column')}", instance)
    return Certificate(cover=_chosen(values, instance))


def _chosen(values: Iterable[tuple[str, str]], instance: Instance) -> list[str]:
    chosen, counts = [], {"x": len(instance.sets), "r": len(instance.elements)}
    for name, value in values:
        column = _COLUMN.fullmatch(name)
        if column is None or (column[1] and int(column[2]) > counts[column[1]]):
            raise _another_model(f"it has a column {quoted(name)}", instance)
        if column[1] == "x" and is_one(name, value):
            chosen.append(instance.sets[int(column[2]) - 1])
    return chosen


def is_one(name: str, text: str) -> bool:
    try:
        value = Decimal(text)
        for whole in 0, 1:
            if whole - TOLERANCE <= value <= whole + TOLERANCE:
                return bool(whole)
    except InvalidOperation:
        raise InputError(f"{name} is {quoted(text)}, which is not a number") from None
    raise InputError(
        f"{name} is {quoted(text)}, which is not within {TOLERANCE} of 0 or 1; "
        "was only the LP relaxation solved?"
    )


def _another_model(sign: str, instance: Instance) -> InputError:
    size = f"{counted(len(instance.sets), 'set')} and {counted(len(instance.elements), 'element')}"
    return InputError(f"{sign}, so it does not solve what `convert` writes for these {size}")


def _entries(text: str, name_at: int, value_at: int) -> list[tuple[str, str]]:
    entries = []
    for words in filter(None, map(str.split, text.split("\n"))):
        if len(words) <= value_at:
            raise InputError(f"{quoted(' '.join(words))} is not a column and its value")
        entries.append((words[name_at], words[value_at]))
    return entries


def _found(pattern: str, text: str) -> str:
    match = re.search(pattern, text)
    return match[1].strip() if match else ""
