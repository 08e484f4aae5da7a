"""The layouts of the solution files that CBC, CPLEX, GLPK, Gurobi, HiGHS and SCIP write."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError


class Report(NamedTuple):
    """`values` is None if there is no solution. `columns` is their number, if all are listed.

    With `is_numbered`, each column is called by its place from 1. With `may_have_rows`, some of
    the values may be those of rows. One that `is_bare` may have been written by hand. `skipped` has
    the names of the lines that were taken for rows by their place.
    """

    status: str
    values: list[tuple[str, str]] | None
    columns: int | None = None
    is_numbered: bool = False
    may_have_rows: bool = False
    is_bare: bool = False
    objective: str = ""
    skipped: tuple[str, ...] = ()


def _cbc(text: str) -> Report:
    """If rows are printed they come first, and then the numbering drops, but not always to 0."""
    head, _, body = text.replace("\n**", "\n").partition("\n")
    status = head.partition(" - objective")[0]
    if re.search(r"(?i)no integer solution|infeasible|unbounded|unknown", status):
        return Report(status, None)
    numbers = pairwise(re.finditer(r"(?m)^ *(\d{1,18}) ", body))
    restarts = [this.start() for last, this in numbers if int(this[1]) <= int(last[1])]
    start = max(restarts, default=0)
    rows = tuple(name for name, _ in _entries(body[:start], 1, 2))
    return Report(status, _entries(body[start:], 1, 2), may_have_rows=True, skipped=rows)


def _cplex(text: str) -> Report:
    from xml.etree import ElementTree

    if "<!DOCTYPE" in text:
        raise InputError("a solution of CPLEX has no DOCTYPE")
    try:
        solutions = list(ElementTree.fromstring(text).iter("CPLEXSolution"))
    except ElementTree.ParseError as error:
        raise InputError(f"the XML is damaged: {error}") from None
    if len(solutions) != 1:
        raise InputError(f"it has {len(solutions)} solutions of CPLEX, and an answer is one")
    status = "".join(part.get("solutionStatusString", "") for part in solutions[0].iter("header"))
    if status in ("infeasible", "integer infeasible") or solutions[0].find("variables") is None:
        return Report(status, None)
    variables = solutions[0].iterfind("variables/variable")
    return Report(status, [(part.get("name", ""), part.get("value", "")) for part in variables])


def _scip(text: str) -> Report:
    status = _found(r"(?m)^solution status: *(.*)", text)
    if "no solution available" in text or "infeasible" in status:
        return Report(status or "no solution available", None)
    return Report(status, _entries(re.sub(r"(?m)^(solution|objective) \w+:.*", "", text), 0, 1))


def _highs(text: str) -> Report:
    status = _found(r"Model status\s+(.*)", text)
    if _found(r"# Primal solution values\s+(\w+)", text) != "Feasible":
        return Report(status, None)
    count = _found(r"# Columns (-?\d{1,18})", text)
    entries = _entries(_found(r"# Columns.*\n((?:(?!# ).*\n?)*+)", text), 0, 1)
    if not count or abs(int(count)) != len(entries):
        raise InputError("the list of columns is cut short")
    return Report(status, entries, int(count) if int(count) > 0 else None)


def _highs_table(text: str) -> Report:
    """Cells may be blank, so the value is found by where its heading ends."""
    heading, *lines = text.partition("\nRows")[0].split("\n")[1:]
    end, status = heading.find("Primal") + len("Primal"), _found(r"Model status: *(.*)", text)
    if not status:
        raise InputError("the file is cut short")
    entries = [(line.split()[-1], line[end - 12 : end].strip()) for line in lines if line.strip()]
    is_solved = "nfeasible" not in status and all(value for _, value in entries)
    return Report(status, entries if is_solved else None, len(entries))


def _glpk_report(text: str) -> Report:
    status = _found(r"(?m)^Status: *(.*)", text)
    if re.search("EMPTY|UNDEFINED|INFEASIBLE", status):
        return Report(status, None)
    table = text.partition("Column name")[2]
    entries = re.findall(r"(?m)^ *\d+ (\S+)\s+(?:\*|[BN][LUFS]?)? *(\S+)", table)
    return Report(status, entries, int(_found(r"(?m)^Columns: *(\d{1,18})", text) or 0))


def _glpk_raw(text: str) -> Report:
    kind, _, count, code = re.findall(r"(?m)^s (\w+) (\d+) (\d{1,18}) (\w)", text)[0]
    if code not in "of":
        return Report("infeasible" if code == "n" else "undefined", None)
    entries = _entries("\n".join(re.findall(r"(?m)^j .*", text)), 1, 3 if kind == "bas" else 2)
    return Report("", entries, int(count), is_numbered=True)


_READERS: dict[str, Callable[[str], Report]] = {
    r"[A-Z][^\n]* - objective value": _cbc,
    r"(<\?[^>]*>\s*)*+<(CPLEXSolution|!DOCTYPE)": _cplex,
    r"solution status:|objective value:|no solution available": _scip,
    r"Model status\s": _highs,
    r"Columns\n +Index +Status": _highs_table,
    r"Problem:.*\nRows:": _glpk_report,
    r"(c\b.*\n)*+s (mip|bas|ipt) \d+ \d{1,18} \w": _glpk_raw,
    r"=infeas=": lambda _: Report("infeasible", None),
}


def reader_of(text: str) -> Callable[[str], Report] | None:
    """By how the text begins."""
    return next((read for mark, read in _READERS.items() if re.match(mark, text)), None)


def stated_objective(text: str) -> str:
    """As GLPK's two layouts, CPLEX and MIPLIB put it, or else after the word "objective"."""
    marks = r'^Objective:.*= |^s (?:mip|bas|ipt)(?: \w+){3,4} |objectiveValue="|^=obj=\s+'
    marks += r"|[Oo]bjective value *[:=]? *|^Objective (?=.*\n# Columns)"
    return _found(rf'(?m)(?:{marks})([-+]?[\d.]+(?:[eE][-+]?\d+)?)(?![^\s"])', text)


def bare_values(text: str) -> list[tuple[str, str]]:
    """A name and a number on each line, as Gurobi writes them, or nothing if it is not that."""
    entries = []
    for line in filter(None, map(str.strip, text.split("\n"))):
        if not re.match(r"#|=obj=|name,solution$", line):
            if not (match := re.fullmatch(r"(.*[^ \t,])[ \t,]++([-+.\d][-+.\deE]*+)", line)):
                return []
            entries.append((match[1], match[2]))
    return entries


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
