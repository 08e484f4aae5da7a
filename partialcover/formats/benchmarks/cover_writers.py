"""Writing set cover in PACE's and OR-Library's formats. Neither has ids, profits or a target."""

from collections.abc import Iterable

from partialcover_checks import Instance, Rational
from partialcover_checks.exact import show
from partialcover_checks.problems import transposed


def instance_pace(instance: Instance) -> str:
    """Write PACE's hitting set, which has no costs. A set is a vertex, and an element an edge."""
    header = f"p hs {len(instance.sets)} {len(instance.elements)}\n"
    return header + "".join(map(_line, _rows(instance)))


def instance_orlib(instance: Instance) -> str:
    """Write the layout of OR-Library's scp files: the costs, and then each element's sets."""
    lines = [_line([len(instance.elements), len(instance.sets)]), _line(instance.costs)]
    lines += (_line([len(row)]) + _line(row) for row in _rows(instance))
    return "".join(lines)


def _rows(instance: Instance) -> list[list[int]]:
    return [[j + 1 for j in row] for row in transposed(instance.covers, len(instance.elements))]


def _line(numbers: Iterable[Rational]) -> str:
    return " ".join(map(show, numbers)) + "\n"
