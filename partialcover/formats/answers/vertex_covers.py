"""Reading what PACE's vertex cover solvers print: `s vc N K`, then a vertex on each line."""

import re
from collections import Counter
from itertools import chain

from partialcover.basics.messages import located, note
from partialcover.basics.numbers import quoted
from partialcover.formats.benchmarks.numbered import count_of
from partialcover_checks import Certificate, InputError, Instance

from .id_lists import pace_lines

_SOLUTION_LINE = re.compile(r"\s*+(?:[c#].*\s++)*+s[ \t]+vc[ \t]+\d")


def is_vertex_cover_solution(text: str) -> bool:
    return _SOLUTION_LINE.match(text) is not None


def vertex_cover_solution(text: str, instance: Instance) -> Certificate[str]:
    """Read the listed vertices as a cover. The format allows fewer of them than K."""
    (at, header), *lines = pace_lines(text, set(instance.sets))
    with located(f"line {at}"):
        if len(words := header.split()) != 4:
            raise InputError(f"expected 's vc N K', got {quoted(header)}")
        vertices, size = map(count_of, words[2:])
        if max(Counter(chain(*instance.covers)).values(), default=0) > 2:
            raise InputError(
                "this is a vertex cover, but the elements are no edges; see --graph vertex-cover"
            )
        if vertices != len(instance.sets):
            raise InputError(f"it is for {vertices} vertices, and there are {len(instance.sets)}")
        if len(lines) > size:
            raise InputError(f"it promises {size} vertices, but {len(lines)} lines follow")
    if len(lines) < size:
        note(f"line {at} promises {size} vertices, and only the {len(lines)} that follow are read")
    return Certificate(cover=[line for _, line in lines])
