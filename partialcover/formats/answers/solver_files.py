"""Parsers of the solution files that solvers and modelling tools write, one for each layout."""

import json
import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError


class SolutionFile(NamedTuple):
    """The contents of a solution file, with its numbers still as text."""

    status: str
    values: list[tuple[str, str]] | None
    """Each column's name and value, or None if the solver found no solution."""
    columns: int | None = None
    """The number of columns, if the file lists them all."""
    is_numbered: bool = False
    """Whether each column is named by its position, from 1."""
    may_have_rows: bool = False
    """Whether some of the values may be those of rows."""
    is_bare: bool = False
    """Whether it has only names and values, and so may have been written by hand."""
    has_only_integers: bool = False
    objective: str = ""
    skipped: tuple[str, ...] = ()
    """The names on the lines that were taken for rows, by their position in the file."""
    places: tuple[str, ...] = ()
    """The index of each value in the solver's own model."""
    activities: tuple[str, ...] = ()
    """The values of the rows."""
    writer: str = ""
    """The tool that wrote it, where that tool renames or adds variables."""


def _cbc(text: str) -> SolutionFile:
    """CBC's layout. Any rows come first, and then the numbering drops, though not always to 0."""
    head, _, body = text.replace("\n**", "\n").partition("\n")
    status = head.partition(" - objective")[0]
    if re.search(r"(?i)no integer solution|infeasible|unbounded|unknown", status):
        return SolutionFile(status, None)
    numbers = pairwise(re.finditer(r"(?m)^ *(\d{1,18}) ", body))
    restarts = [this.start() for last, this in numbers if int(this[1]) <= int(last[1])]
    start = max(restarts, default=0)
    rows = tuple(name for name, _ in _entries(body[:start], 1, 2))
    return SolutionFile(status, _entries(body[start:], 1, 2), may_have_rows=True, skipped=rows)


def _cplex(text: str) -> SolutionFile:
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
        return SolutionFile(status, None)
    variables = solutions[0].findall("variables/variable")
    return SolutionFile(
        status,
        [
            (part.get("name") or _cplex_name(part.get("index", "")), part.get("value", ""))
            for part in variables
        ],
        has_only_integers=bool(re.search(r'writeLevel="[24]"', text)),
        places=tuple(part.get("index", "") for part in variables),
        writer="CPLEX",
    )


def _cplex_name(place: str) -> str:
    """The name that CPLEX writes in a model's file for the unnamed variable at this index."""
    return f"x{int(place) + 1}" if re.fullmatch(r"[0-9]{1,18}", place) else ""


def _gurobi_json(text: str) -> SolutionFile:
    def read(document: Any) -> SolutionFile:
        facts = document["SolutionInfo"]
        if "ObjVal" not in facts or facts.get("SolCount") == "0":
            return SolutionFile("infeasible" if facts["Status"] == "3" else facts["Status"], None)
        values = [(_text(part["VarName"]), _text(part["X"])) for part in document.get("Vars", ())]
        return SolutionFile("", values, objective=_text(facts["ObjVal"]), writer="Gurobi JSON")

    return _from_json(text, read)


def _pyomo_json(text: str) -> SolutionFile:
    def read(document: Any) -> SolutionFile:
        status = _text(document["Solver"][0]["Termination condition"])
        solutions = document["Solution"][1:]
        if not _has_one_solution(status, len(solutions)):
            return SolutionFile(status, None)
        listed = {} if solutions[0]["Variable"] == "No values" else solutions[0]["Variable"]
        values = [(name, _text(part["Value"])) for name, part in listed.items()]
        return SolutionFile(status, values, writer="Pyomo")

    return _from_json(text, read)


def _pyomo_yaml(text: str) -> SolutionFile:
    status = _found(r"Termination condition: (.*)", text)
    blocks = re.findall(r"(?m)^  Variable:.*\n((?:    .*\n)*)", text)
    if not _has_one_solution(status, len(blocks)):
        return SolutionFile(status, None)
    entry = r"    (\S.*):\n(?:      .*\n)*?      Value: (.*)\n(?:      .*\n)*"
    if "\n  Constraint:" not in text or re.sub(entry, "", blocks[0]):
        raise InputError("the list of variables is damaged or cut short")
    return SolutionFile(status, re.findall(entry, blocks[0]), writer="Pyomo")


def _has_one_solution(status: str, count: int) -> bool:
    if count > 1:
        raise InputError(f"it has {count} solutions, and an answer is one")
    if not count and status == "optimal":
        raise InputError("the results have no values; call model.solutions.store_to(results) first")
    return bool(count) and not re.search("(?i)infeasible|unbounded", status)


def _from_json(text: str, read: Callable[[Any], SolutionFile]) -> SolutionFile:
    """Apply `read` to the JSON document, whose numbers are kept as text."""
    try:
        return read(json.loads(text, parse_float=str, parse_int=str, parse_constant=str))
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"the solution's JSON is damaged or incomplete: {error}") from None


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{quoted(value)} is no name and no number")
    return value


def _python_mip(text: str) -> SolutionFile:
    """python-mip's layout: an index, a name, a value and a cost on each line.

    The objective on its first line is always 0, so it is not read.
    """
    entries = []
    for line in filter(str.strip, text.split("\n")[1:]):
        if not (match := re.fullmatch(r"\d+ (.+) (\S+) \S+", line.strip())):
            raise InputError(f"{quoted(line)} is not a column and its value")
        entries.append((match[1], match[2]))
    return SolutionFile("", entries)


def _lp_solve(text: str) -> SolutionFile:
    if not (table := re.search(r"Actual values of the variables:\n((?:.+\n?)*)", text)):
        raise InputError("it has no values of the variables; run lp_solve with -S3")
    return SolutionFile("", _entries(table[1], 0, 1))


def _scip(text: str) -> SolutionFile:
    status = _found(r"(?m)^solution status: *(.*)", text)
    if "no solution available" in text or "infeasible" in status:
        return SolutionFile(status or "no solution available", None)
    return SolutionFile(
        status, _entries(re.sub(r"(?m)^(solution|objective) \w+:.*", "", text), 0, 1)
    )


def _highs(text: str) -> SolutionFile:
    status = _found(r"Model status\s+(.*)", text)
    if _found(r"# Primal solution values\s+(\w+)", text) != "Feasible":
        return SolutionFile(status, None)
    count = _found(r"# Columns (-?\d{1,18})", text)
    entries = _entries(_found(r"# Columns.*\n((?:(?!# ).*\n?)*+)", text), 0, 1)
    if not count or abs(int(count)) != len(entries):
        raise InputError("the list of columns is cut short")
    return SolutionFile(status, entries, int(count) if int(count) > 0 else None)


def _highs_table(text: str) -> SolutionFile:
    """HiGHS's table. Cells may be blank, so a value is found by where its heading ends."""
    heading, *lines = text.partition("\nRows")[0].split("\n")[1:]
    end, status = heading.find("Primal") + len("Primal"), _found(r"Model status: *(.*)", text)
    if not status:
        raise InputError("the file is cut short")
    entries = [(line.split()[-1], line[end - 12 : end].strip()) for line in lines if line.strip()]
    is_solved = "nfeasible" not in status and all(value for _, value in entries)
    return SolutionFile(status, entries if is_solved else None, len(entries))


def _glpk_report(text: str) -> SolutionFile:
    status = _found(r"(?m)^Status: *(.*)", text)
    if re.search("EMPTY|UNDEFINED|INFEASIBLE", status):
        return SolutionFile(status, None)
    table = text.partition("Column name")[2]
    entries = re.findall(r"(?m)^ *\d+ (\S+)\s+(?:\*|[BN][LUFS]?)? *(\S+)", table)
    return SolutionFile(status, entries, int(_found(r"(?m)^Columns: *(\d{1,18})", text) or 0))


def _glpk_raw(text: str) -> SolutionFile:
    kind, _, count, code = re.findall(r"(?m)^s (\w+) (\d+) (\d{1,18}) (\w)", text)[0]
    if code not in "of":
        return SolutionFile("infeasible" if code == "n" else "undefined", None)
    entries = _entries("\n".join(re.findall(r"(?m)^j .*", text)), 1, 3 if kind == "bas" else 2)
    rows = _entries("\n".join(re.findall(r"(?m)^i .*", text)), 1, 3 if kind == "bas" else 2)
    activities = tuple(value for _, value in rows)
    return SolutionFile("", entries, int(count), is_numbered=True, activities=activities)


_READERS: dict[str, Callable[[str], SolutionFile]] = {
    r"[A-Z][^\n]* - objective value": _cbc,
    r"(<\?[^>]*>\s*)*+<(CPLEXSolution|!DOCTYPE)": _cplex,
    r"solution status:|objective value:|no solution available": _scip,
    r"Model status\s": _highs,
    r"Columns\n +Index +Status": _highs_table,
    r"Problem:.*\nRows:": _glpk_report,
    r"(c\b.*\n)*+s (mip|bas|ipt) \d+ \d{1,18} \w": _glpk_raw,
    r"=infeas=|This problem is infeasible": lambda _: SolutionFile("infeasible", None),
    r'\{\s*"SolutionInfo"\s*:': _gurobi_json,
    r'\{\s*"Problem"\s*:(?s:.*?)"number of solutions"': _pyomo_json,
    r"# =+\n# = Solver Results": _pyomo_yaml,
    r"Feasible solution - objective ": _python_mip,
    r"Value of objective function:": _lp_solve,
}


def reader_of(text: str) -> Callable[[str], SolutionFile] | None:
    """The parser for the layout that the text begins with, or None."""
    return next((read for mark, read in _READERS.items() if re.match(mark, text)), None)


def stated_objective(text: str) -> str:
    """The objective value that a solution file states, as text, which is empty if it has none."""
    marks = r'^Objective:.*= |^s (?:mip|bas|ipt)(?: \w+){3,4} |objectiveValue="|^=obj=\s+'
    marks += r"|[Oo]bjective value *[:=]? *|^Objective (?=(?:.*\n){1,3}# Columns)"
    marks += r"|^Value of objective function: *"
    return _found(rf'(?m)(?:{marks})([-+]?[\d.]+(?:[eE][-+]?\d+)?)(?![^\s"])', text)


def bare_values(text: str) -> list[tuple[str, str]]:
    """Read a name and a number from each line, as Gurobi writes them. Any other text gives []."""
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
