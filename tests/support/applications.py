"""Seeded problems of the paper's three applications, with the shapes that the generators lack."""

from fractions import Fraction

from partialcover_checks.problems import (
    Line,
    Multicut,
    Path,
    PathHitting,
    Rectangle,
    RectangleStabbing,
)


def _weight(random):
    return Fraction(random.randint(0, 12), random.choice([1, 1, 2]))


def _tree(random, size):
    """The edges come in any order, and point either way."""
    reach = random.choice([1, 3, size])
    edges = [[str(random.randrange(max(v - reach, 0), v)), str(v)] for v in range(1, size + 1)]
    return [tuple(random.sample(edge, 2)) for edge in random.sample(edges, size)]


def _paths(random, count, size):
    """Some begin where they end."""
    ends = ([str(random.randint(0, size)) for _ in "uv"] for _ in range(count))
    return [Path(f"p{k}", *pair, _weight(random)) for k, pair in enumerate(ends)]


def multicut(random, size):
    edges = [Path(f"e{k}", *ends, _weight(random)) for k, ends in enumerate(_tree(random, size))]
    return Multicut(edges, _paths(random, size, size))


def path_hitting(random, size):
    return PathHitting(_tree(random, size), _paths(random, size, size), _paths(random, size, size))


def stabbing(random, size):
    """Lines coincide and lie on boundaries, and rectangles are flat."""

    def place():
        return Fraction(random.randint(-size // 2, size // 2), random.choice([1, 2]))

    def side():
        return tuple(sorted([place(), place()]))

    lines = [Line(f"l{k}", random.randrange(2), place(), _weight(random)) for k in range(size)]
    boxes = [Rectangle(f"r{k}", (side(), side()), _weight(random)) for k in range(size)]
    return RectangleStabbing(lines, boxes)


APPLICATIONS = multicut, path_hitting, stabbing
