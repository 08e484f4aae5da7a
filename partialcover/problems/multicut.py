"""Multicut on a tree. A pair's path separates into its two descending halves."""

import partialcover_reference as reference
from partialcover.basics.strict_json import Object
from partialcover_checks import Instance
from partialcover_checks.problems import Multicut
from partialcover_checks.tree import Tree
from partialcover_reference.separable import Separation

from .shape import EPSILON, Shape, origin_of, read_paths, write_path


class MulticutShape(Shape):
    name, origin, paper_ratio = "multicut", Multicut, 2 + EPSILON
    keys = sets_key, elements_key = "edges", "pairs"

    def read(self, document: Object) -> Instance:
        edges = read_paths(document, "edges", "cost")
        return Multicut(edges, read_paths(document, "pairs", "profit")).instance(0)

    def write(self, instance: Instance) -> Object:
        problem = origin_of(instance, Multicut)
        return {
            "edges": [write_path(edge, "cost") for edge in problem.edges],
            "pairs": [write_path(pair, "profit") for pair in problem.pairs],
        }

    def separation(self, instance: Instance, model: reference.Instance) -> Separation:
        problem = origin_of(instance, Multicut)
        tree, pairs = Tree([(edge.start, edge.end) for edge in problem.edges]), problem.pairs
        edges = range(len(problem.edges))
        return Separation(2, edges, lambda i: tree.halves(pairs[i].start, pairs[i].end))
