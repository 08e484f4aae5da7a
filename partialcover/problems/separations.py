"""How each of the paper's applications is ρ-separable, and the ratio that follows."""

from collections import defaultdict
from fractions import Fraction

import partialcover_reference as reference
from partialcover_checks import Instance, Rational
from partialcover_checks.problems import Multicut, PathHitting, RectangleStabbing
from partialcover_checks.tree import Tree
from partialcover_reference.separable import Separation, blocks

EPSILON = Fraction(1, 10)

_RATIOS: dict[type, Rational] = {
    Multicut: 2 + EPSILON,
    PathHitting: 4 + EPSILON,
    RectangleStabbing: 2,
}


def paper_ratio(instance: Instance) -> Rational | None:
    """What the paper reaches in polynomial time, if this is one of its applications."""
    return _RATIOS.get(type(instance.origin))


def separation_of(instance: Instance, model: reference.Instance) -> Separation:
    problem = instance.origin
    if isinstance(problem, Multicut):
        return _by_descending_halves(problem)
    if isinstance(problem, PathHitting):
        return _by_halves_of_both(problem)
    if isinstance(problem, RectangleStabbing):
        return _by_direction(problem, model)
    return blocks(model)


def _by_descending_halves(problem: Multicut) -> Separation:
    tree, pairs = Tree([(edge.start, edge.end) for edge in problem.edges]), problem.pairs
    edges = range(len(problem.edges))
    return Separation(2, edges, lambda i: tree.halves(pairs[i].start, pairs[i].end))


def _by_halves_of_both(problem: PathHitting) -> Separation:
    """Cutting the paths in two doubles the LP, and keeping half of each demand doubles it again."""
    tree = Tree(problem.edges)
    whole: list[int] = []
    through: defaultdict[int, list[int]] = defaultdict(list)
    for j, path in enumerate(problem.paths):
        for half in tree.halves(path.start, path.end):
            for edge in half:
                through[edge].append(len(whole))
            whole.append(j)

    def parts(i: int) -> list[list[int]]:
        halves = tree.halves(problem.demands[i].start, problem.demands[i].end)
        return [sorted({piece for edge in half for piece in through[edge]}) for half in halves]

    return Separation(4, whole, parts)


def _by_direction(problem: RectangleStabbing, model: reference.Instance) -> Separation:
    def parts(i: int) -> list[list[int]]:
        return [[j for j in model.rows[i] if problem.lines[j].axis == axis] for axis in (0, 1)]

    return Separation(2, range(len(problem.lines)), parts)
