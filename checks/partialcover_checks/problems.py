"""What covers what in the paper's applications, worked out from the user's own problem.

The solver's reductions build other matrices. Any cover that they find is judged by this one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .exact import InputError, Rational, show
from .instance import Instance, limit_pairs
from .tree import Tree


class Path(NamedTuple):
    """An edge, or the path between two nodes, with its cost or its profit."""

    id: str
    start: str
    end: str
    weight: Rational


class Line(NamedTuple):
    """The line x = at (axis 0) or y = at (axis 1)."""

    id: str
    axis: int
    at: Rational
    weight: Rational


class Rectangle(NamedTuple):
    """The closed rectangle sides[0] × sides[1]."""

    id: str
    sides: tuple[tuple[Rational, Rational], tuple[Rational, Rational]]
    weight: Rational


@dataclass(frozen=True)
class Multicut:
    """Removing an edge of the tree separates the pairs whose path has it."""

    edges: Sequence[Path]
    pairs: Sequence[Path]

    def instance(self, target: Rational) -> Instance:
        tree = Tree([(edge.start, edge.end) for edge in self.edges])
        return _instance(self, self.pairs, self.edges, _edges_of(self.pairs, tree), target)


@dataclass(frozen=True)
class PathHitting:
    """A path hits the demands with which it shares an edge of the tree."""

    edges: Sequence[tuple[str, str]]
    paths: Sequence[Path]
    demands: Sequence[Path]

    def instance(self, target: Rational) -> Instance:
        tree = Tree(self.edges)
        through = transposed(_edges_of(self.paths, tree), len(self.edges))
        rows = (
            set[int]().union(*(through[edge] for edge in edges))
            for edges in _edges_of(self.demands, tree)
        )
        return _instance(self, self.demands, self.paths, rows, target)


@dataclass(frozen=True)
class RectangleStabbing:
    """A line stabs the rectangles that it meets, on the boundary too."""

    lines: Sequence[Line]
    rectangles: Sequence[Rectangle]

    def instance(self, target: Rational) -> Instance:
        by_axis: tuple[list[tuple[Rational, int]], ...] = [], []
        for at, j, axis in sorted((line.at, j, line.axis) for j, line in enumerate(self.lines)):
            by_axis[axis].append((at, j))

        def stabbing(rectangle: Rectangle) -> Iterable[int]:
            for lines, (low, high) in zip(by_axis, rectangle.sides, strict=True):
                if low > high:
                    side = f"[{show(low)}, {show(high)}]"
                    raise InputError(f"rectangle {rectangle.id!r}: the side {side} runs backwards")
                first = bisect_left(lines, low, key=lambda line: line[0])
                last = bisect_right(lines, high, key=lambda line: line[0])
                yield from (j for _, j in lines[first:last])

        return _instance(self, self.rectangles, self.lines, map(stabbing, self.rectangles), target)


_EPSILON = Fraction(1, 10)

PAPER_RATIOS: Mapping[type | None, Rational] = {
    Multicut: 2 + _EPSILON,
    PathHitting: 4 + _EPSILON,
    RectangleStabbing: 2,
}
"""What the paper reaches in polynomial time, by the type of an instance's `origin`."""


def _edges_of(paths: Sequence[Path], tree: Tree) -> Iterable[list[int]]:
    for path in paths:
        for node in path.start, path.end:
            if node not in tree.depth:
                raise InputError(f"{path.id!r} ends at {node!r}, which is not a node of the tree")
        left, right = tree.halves(path.start, path.end)
        yield left + right


def transposed(rows: Iterable[Iterable[int]], width: int) -> list[list[int]]:
    """For each column, the rows that list it. It stops early if there are too many pairs."""
    columns: list[list[int]] = [[] for _ in range(width)]
    pairs = 0
    for i, row in enumerate(map(list, rows)):
        pairs += len(row)
        limit_pairs(pairs)
        for j in row:
            columns[j].append(i)
    return columns


def _instance(
    origin: object,
    elements: Sequence[Path | Rectangle],
    sets: Sequence[Path | Line],
    rows: Iterable[Iterable[int]],
    target: Rational,
) -> Instance:
    return Instance(
        elements=[element.id for element in elements],
        profits=[element.weight for element in elements],
        sets=[set_.id for set_ in sets],
        costs=[set_.weight for set_ in sets],
        covers=transposed(rows, len(sets)),
        target=target,
        origin=origin,
    )
