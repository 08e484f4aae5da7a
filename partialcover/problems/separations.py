"""How the rows of each kind of instance divide into ρ parts that are each totally balanced."""

from collections import defaultdict

import partialcover_reference as reference
from partialcover_checks import Instance
from partialcover_checks.problems import Multicut, PathHitting, RectangleStabbing
from partialcover_checks.tree import Tree
from partialcover_reference.separable import Separation, blocks


def separation_of(instance: Instance, numbered: reference.Instance) -> Separation:
    """The separation that the paper gives for an application, or else the rows' runs of ones."""
    match problem := instance.origin:
        case Multicut():
            return _multicut(problem)
        case PathHitting():
            return _path_hitting(problem)
        case RectangleStabbing():
            return _rectangle_stabbing(problem, numbered)
    return blocks(numbered)


def _multicut(problem: Multicut) -> Separation:
    """A pair's path separates into its two descending halves."""
    tree, pairs = Tree([(edge.start, edge.end) for edge in problem.edges]), problem.pairs
    edges = range(len(problem.edges))
    return Separation(2, edges, lambda i: tree.halves(pairs[i].start, pairs[i].end))


def _path_hitting(problem: PathHitting) -> Separation:
    """Halving the paths doubles the LP, and keeping half of each demand doubles it again."""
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


def _rectangle_stabbing(problem: RectangleStabbing, instance: reference.Instance) -> Separation:
    """A rectangle's lines separate into the vertical and the horizontal ones."""

    def parts(i: int) -> list[list[int]]:
        return [[j for j in instance.rows[i] if problem.lines[j].axis == axis] for axis in (0, 1)]

    return Separation(2, range(len(problem.lines)), parts)
