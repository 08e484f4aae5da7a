"""Path hitting on a tree."""

from collections import defaultdict

import partialcover_reference as reference
from partialcover.basics.strict_json import Object
from partialcover_checks import Instance
from partialcover_checks.problems import PathHitting
from partialcover_checks.tree import Tree
from partialcover_reference.separable import Separation

from .shape import EPSILON, Shape, ends_of, items, origin_of, read_paths, write_path


class PathHittingShape(Shape):
    name, origin, paper_ratio = "path-hitting", PathHitting, 4 + EPSILON
    sets_key, elements_key = "paths", "demands"
    keys = "edges", sets_key, elements_key

    def read(self, document: Object) -> Instance:
        edges = items(document, "edges", ends_of, ["from", "to"], ["id"])
        paths = read_paths(document, "paths", "cost")
        return PathHitting(edges, paths, read_paths(document, "demands", "profit")).instance(0)

    def write(self, instance: Instance) -> Object:
        problem = origin_of(instance, PathHitting)
        return {
            "edges": [{"from": start, "to": end} for start, end in problem.edges],
            "paths": [write_path(path, "cost") for path in problem.paths],
            "demands": [write_path(demand, "profit") for demand in problem.demands],
        }

    def separation(self, instance: Instance, model: reference.Instance) -> Separation:
        """Halving the paths doubles the LP, and keeping half of each demand doubles it again."""
        problem = origin_of(instance, PathHitting)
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
