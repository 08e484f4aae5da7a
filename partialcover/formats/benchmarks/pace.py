"""Reading PACE's hitting set format, and the `p` line that PACE's and DIMACS's graphs share."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from partialcover.basics.messages import located
from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Instance
from partialcover_checks.problems import transposed

from .numbered import count_of, numbered_instance, position_of, require_mentioned

Lines = Iterator[tuple[int, str]]

_PROBLEM_LINE = re.compile(r"\s*+(?:[c#].*\s++)*+p[ \t]+([a-z]+)[ \t]+\d")


@dataclass(frozen=True)
class PaceOrigin:
    """Marks an instance, as its `origin`, whose answers are expected to be PACE solutions."""


class ProblemLine(NamedTuple):
    """The header `p KIND N M`: its line number, and its counts of vertices and edges."""

    number: int
    vertices: int
    edges: int

    def require(self, edges: Sequence[Sequence[int]]) -> None:
        """Raise unless these edges agree with the header's counts."""
        with located(f"line {self.number}"):
            if len(edges) != self.edges:
                raise InputError(
                    f"the header promises {self.edges} edges, but there are {len(edges)}"
                )
            require_mentioned(self.vertices, edges, "vertices")


def problem_kind(text: str) -> str | None:
    """The word after `p`, if the text begins with a problem line."""
    found = _PROBLEM_LINE.match(text)
    return found[1] if found else None


def content_lines(text: str) -> Lines:
    """The numbered lines that are not blank or comments. In an answer, an id may begin with c."""
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line and not _is_comment(line):
            yield number, line


def problem_and_lines(text: str, kinds: Sequence[str]) -> tuple[ProblemLine, Lines]:
    """Read a problem line of one of these kinds. Return it and the lines of data that follow."""
    lines = (entry for entry in content_lines(text) if not entry[1].startswith("c"))
    number, header = next(lines, (1, ""))
    with located(f"line {number}"):
        words = header.split()
        if len(words) != 4 or words[0] != "p" or words[1] not in kinds:
            expected = " or ".join(f"'p {kind} N M'" for kind in kinds)
            raise InputError(f"expected {expected}, got {quoted(header)}")
        return ProblemLine(number, count_of(words[2]), count_of(words[3])), lines


def parse_pace(text: str) -> Instance:
    try:
        problem, lines = problem_and_lines(text, ["hs"])
    except InputError as error:
        raise InputError(f"{error}; a graph has 'p ds', 'p td' or 'p edge'") from None
    edges: list[list[int]] = []
    for number, line in lines:
        try:
            edges.append([position_of(word, problem.vertices, "vertices") for word in line.split()])
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    problem.require(edges)
    covers = transposed([sorted(set(edge)) for edge in edges], problem.vertices)
    return numbered_instance([1] * len(edges), [1] * problem.vertices, covers, PaceOrigin())


def _is_comment(line: str) -> bool:
    return line.startswith("#") or line.split(None, 1)[0] == "c"
