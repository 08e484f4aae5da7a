"""Moves on lines and rectangles."""

from partialcover.generate.draft import Item
from partialcover_checks import Rational

from .variant import Variant


def displace(plane: Variant) -> None:
    _displace(plane, plane.any(plane.random.choice([plane.sets, plane.elements])))


def add(plane: Variant) -> None:
    copy = plane.add_copy(plane.random.choice([plane.sets, plane.elements]))
    if plane.random.random() < 0.7:
        _displace(plane, copy)


def add_a_crossing(plane: Variant) -> None:
    """Adds a line beyond the others, and a rectangle that it and some line across it stab."""
    ((along, side),) = plane.any(plane.sets).sides.items()
    at = 1 + max([0, *_lines_on(plane, 1 - along)])
    plane.add_copy(plane.sets).sides = {1 - along: (at, at)}
    plane.add_copy(plane.elements).sides = {1 - along: (at, at), along: side}


def stretch(plane: Variant) -> None:
    """A side of a rectangle comes to lie between two lines, or on one."""
    box, axis = plane.any(plane.elements), plane.random.randrange(2)
    low, high = sorted(plane.random.choices(_lines_on(plane, axis), k=2))
    box.sides[axis] = low, high


def _lines_on(plane: Variant, axis: int) -> list[Rational]:
    return [line.sides[axis][0] for line in plane.sets if axis in line.sides]


def _displace(plane: Variant, item: Item) -> None:
    def shifted(at: Rational) -> Rational:
        return max(at + plane.random.choice([-2, -1, -1, 0, 1, 1, 2]), 0)

    axis = plane.random.randrange(2)
    if item in plane.elements:
        low, high = sorted(map(shifted, item.sides[axis]))
        item.sides[axis] = low, high
    else:
        ((at, _),) = item.sides.values()
        item.sides = {axis: (at := shifted(at), at)}
