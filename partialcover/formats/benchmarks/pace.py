"""The PACE 2025 formats: hitting set (`p hs`) and dominating set (`p ds`)."""

from collections.abc import Iterator
from dataclasses import dataclass

from partialcover.basics.messages import located
from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Instance
from partialcover_reference.instance import transpose

from .numbered import count_of, numbered_instance, position_of, require_mentioned


@dataclass(frozen=True)
class PaceOrigin:
    """The `origin` of an instance whose answers are expected as PACE solutions."""


def content_lines(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines that are not blank or comments. In an answer, an id may begin with c."""
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line and not _is_comment(line):
            yield number, line


def parse_pace(text: str) -> Instance:
    lines = (entry for entry in content_lines(text) if not entry[1].startswith("c"))
    header_line, header = next(lines, (1, ""))
    with located(f"line {header_line}"):
        words = header.split()
        if len(words) != 4 or words[0] != "p" or words[1] not in ("hs", "ds"):
            raise InputError(f"expected 'p hs N M' or 'p ds N M', got {quoted(header)}")
        kind, vertices, promised = words[1], count_of(words[2]), count_of(words[3])

    edges: list[list[int]] = []
    for number, line in lines:
        try:
            edges.append([position_of(word, vertices, "vertices") for word in line.split()])
            if kind == "ds" and len(edges[-1]) != 2:
                raise InputError(f"an edge has 2 ends, not {len(edges[-1])}")
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    if len(edges) != promised:
        raise InputError(
            f"line {header_line}: the header promises {promised} edges, but there are {len(edges)}"
        )

    with located(f"line {header_line}"):
        require_mentioned(vertices, edges, "vertices")

    if kind == "hs":
        covers = transpose([sorted(set(edge)) for edge in edges], vertices)
        return numbered_instance([1] * len(edges), [1] * vertices, covers, PaceOrigin())
    neighbours = [{vertex} for vertex in range(vertices)]
    for start, end in edges:
        neighbours[start].add(end)
        neighbours[end].add(start)
    covers = list(map(sorted, neighbours))
    return numbered_instance([1] * vertices, [1] * vertices, covers, PaceOrigin())


def _is_comment(line: str) -> bool:
    return line.startswith("#") or line.split(None, 1)[0] == "c"
