"""Other programs' answers: a certificate, a list of ids, or a PACE solution."""

import re

from partialcover.basics.messages import located
from partialcover.basics.numbers import parse_rational, quoted
from partialcover.basics.strict_json import loads
from partialcover.formats.benchmarks.pace import PaceOrigin, content_lines
from partialcover.formats.documents.certificate_json import parse_certificate
from partialcover.formats.files.source import name_of, read_text, suffix_of
from partialcover.formats.options import File
from partialcover.formats.tables.delimited import split_rows
from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.exact import CERTIFICATE_DIGITS

from .mip_solutions import looks_like_solution, parse_solution

ANSWER_FORMATS = ("json", "ids", "pace", "mip")


def read_answer(
    file: File, instance: Instance, format: str | None = None, encoding: str | None = None
) -> Certificate[str]:
    with located(name_of(file)):
        text = read_text(file, encoding)
        if suffix_of(file) == ".json":
            format = format or "json"
        return parse_answer(text, instance, format)


def parse_answer(text: str, instance: Instance, format: str | None = None) -> Certificate[str]:
    if not text.strip():
        raise InputError("the answer is empty; an empty cover is written []")
    format = format or _detect(text, instance)
    if format == "json":
        return parse_certificate(loads(text), instance)
    if format == "mip":
        return parse_solution(text, instance)
    return _pace_solution(text) if format == "pace" else _id_list(text, set(instance.sets))


def looks_like_json(text: str) -> bool:
    return text.lstrip().startswith(("{", "["))


def _detect(text: str, instance: Instance) -> str:
    """A count and that many ids is also a list of one more id, with another verdict."""
    if looks_like_json(text):
        return "json"
    if looks_like_solution(text) and not set(text.split()) <= set(instance.sets):
        return "mip"
    lines, sets = [line for _, line in content_lines(text)], set(instance.sets)
    if not lines or not re.fullmatch(r"[0-9]{1,18}", count := lines[0]):
        return "ids"
    if (sets & set(map(str.strip, text.split("\n")))) - set(lines):
        return "ids"  # What PACE would take for a comment is a set.
    if isinstance(instance.origin, PaceOrigin):
        return "pace"
    if int(count) != len(lines) - 1:
        return "ids"
    if count not in sets or count in lines[1:]:
        return "pace"
    raise InputError(
        f"the first line, {count}, could be a set or the number of sets; "
        "say which with --answer-format ids or pace"
    )


def _pace_solution(text: str) -> Certificate[str]:
    lines = list(content_lines(text))
    if not lines or lines[0][1] != str(len(lines) - 1):
        number, count = lines[0] if lines else (1, "")
        raise InputError(
            f"line {number}: a PACE solution begins with a count, but this is {quoted(count)} and "
            f"{max(len(lines) - 1, 0)} lines follow; for a bare list, use --answer-format ids"
        )
    return Certificate(cover=[line for _, line in lines[1:]])


def _id_list(text: str, sets: set[str]) -> Certificate[str]:
    """Spaces, commas and semicolons divide ids, unless a set has them in its name."""
    if text.startswith("set,cost\n"):
        return _chosen_sets(text, sets)
    ids: list[str] = []
    for line in map(str.strip, text.split("\n")):
        if line in sets:
            ids.append(line)
        elif not line.startswith("#") or re.split(r"[\s,;]", line)[0] in sets:
            for part in map(str.strip, re.findall(r'\s*"[^"]*"|[^,;"]+', line)):
                ids += [part] if part in sets else [part[1:-1]] if part[:1] == '"' else part.split()
    if ids == ["infeasible"] and "infeasible" not in sets:
        return Certificate(status="infeasible")
    if len(ids) >= 2 and ids[0] == "cost" and "cost" not in sets:
        with located("cost"):
            return Certificate(cover=ids[2:], cost=parse_rational(ids[1], CERTIFICATE_DIGITS))
    return Certificate(cover=ids)


def _chosen_sets(text: str, sets: set[str]) -> Certificate[str]:
    """The table that `solve --chosen` writes, whose ids may have an apostrophe in front."""
    rows = split_rows(text, ",")[1:]
    names = [
        row.cells[0] if row.cells[0] in sets else row.cells[0].removeprefix("'") for row in rows
    ]
    with located("cost"):
        return Certificate(cover=names, cost=sum(parse_rational(row.cells[-1]) for row in rows))
