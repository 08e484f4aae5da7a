"""Small cases that join the fixed suite when an option calls for them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import partialcover_reference as reference
from partialcover_checks import Instance, Rational
from partialcover_checks.instance import with_terms

from .shapes import disjoint_sets, set_cover
from .worst_cases import greedy_trap


def set_cover_cases() -> Iterator[tuple[str, reference.Instance]]:
    """Models that are hard by their matrix alone, and so stay hard without their weights."""
    yield "the largest set is not needed", set_cover([range(3), range(1, 5), range(3, 6)])
    yield "the first set becomes redundant", set_cover([[1, 2], [0, 1], [2, 3]])
    yield "two sets make each other redundant", set_cover([[0], [1, 2], [1, 3], [2, 4], [3, 5]])
    yield "one set covers all", set_cover([[0], [0, 1, 2], [1, 2]])
    yield "every set is needed", set_cover([j] for j in range(12))
    yield "twins are the only cover", set_cover([[0, 1], [0, 1], [2], [2], [2]])
    yield "a star", set_cover([range(11), *([i] for i in range(11))])
    yield "two paths apart", set_cover([[0], [0, 1], [1], [2], [2, 3], [3, 4], [4]])
    yield "a path of odd length", set_cover([[0], *([i, i + 1] for i in range(9)), [9]])
    yield "windows", set_cover(range(j, j + 4) for j in range(10))
    halves = [range(2**k - 2, 2 ** (k + 1) - 2) for k in (1, 2, 3)]
    yield "greedy takes halves", set_cover([*halves, range(0, 14, 2), range(1, 14, 2)])
    prices = [60 // k for k in range(1, 7)]
    yield "greedy at its worst", set_cover([*([i] for i in range(6)), range(6)], [*prices, 61])
    yield "two triangles", _vertex_cover([*combinations(range(3), 2), *combinations((3, 4, 5), 2)])
    yield "a clique of five", _vertex_cover(list(combinations(range(5), 2)))
    yield "a cycle of seven", _vertex_cover([(v, (v + 1) % 7) for v in range(7)])
    yield "the Fano plane", set_cover([j, (j + 1) % 7, (j + 3) % 7] for j in range(7))


def budget_cases() -> Iterator[tuple[str, reference.Instance, Rational]]:
    """Named models, each with its budget."""
    yield "no set is afforded", disjoint_sets([2, 3], [1, 1], 0), 1
    yield "a budget above the total", disjoint_sets([1, 2], [1, 1], 0), 9
    yield "a budget of 0 and a free set", disjoint_sets([1, 0], [5, 1], 0), 0
    yield "the best ratio leaves no room", disjoint_sets([1, 10], [2, 10], 0), 10
    yield "the best set is too dear", disjoint_sets([5, 1, 1], [50, 1, 2], 0), 2
    yield "a fractional budget", disjoint_sets([1, 1], [1, 2], 0), Fraction(3, 2)
    tenths = [Fraction(k, 10) for k in (1, 2)]
    yield "tenths that floats cannot afford", disjoint_sets(tenths, [1, 1], 0), sum(tenths)
    alike = [[*range(8), 8 + j] for j in range(5)]
    others = [range(13 + 8 * j, 21 + 8 * j) for j in range(4)]
    yield "the largest sets overlap", set_cover([*alike, *others]), 5
    for k in 2, 3:
        yield f"greedy at its worst with {k} sets", greedy_trap(k), k


def fixed_set_cases() -> Iterator[tuple[str, reference.Instance, Callable[[Instance], Instance]]]:
    """Named models, each with a function that fixes some of its sets once they have ids."""

    def fix(include: Sequence[int], exclude: Sequence[int]) -> Callable[[Instance], Instance]:
        return lambda instance: with_terms(
            instance,
            include=[instance.sets[j] for j in include],
            exclude=[instance.sets[j] for j in exclude],
        )

    twins, nested = set_cover([[0], [0]], [1, 2]), set_cover([[0], [0, 1], [1]], [2, 1, 2])
    yield "the dearer twin is included", twins, fix([1], [])
    yield "both twins are included", twins, fix([0, 1], [])
    yield "the cheaper twin is excluded", twins, fix([], [0])
    yield "every set is excluded", twins, fix([], [0, 1])
    yield "the dominating set is excluded", nested, fix([], [1])
    yield "a dominated set is included", nested, fix([0], [])
    yield "every set is fixed", nested, fix([0, 2], [1])
    yield "an empty set is included", set_cover([[], [0]], [3, 1]), fix([0], [])
    yield "a set is included for a target of 0", replace(twins, target=0), fix([1], [])
    yield "a free set is excluded", set_cover([[0], [0]], [0, 2]), fix([], [0])
    yield "an included set is enough", disjoint_sets([9, 1, 1], [2, 1, 1], 2), fix([0], [])


def _vertex_cover(edges: Sequence[Sequence[int]]) -> reference.Instance:
    vertices = range(1 + max(map(max, edges)))
    return set_cover([i for i, edge in enumerate(edges) if v in edge] for v in vertices)
