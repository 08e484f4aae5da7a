"""The JSON form of multicut on a tree."""

from partialcover.basics.strict_json import Object
from partialcover_checks import Instance
from partialcover_checks.problems import Multicut

from .shape import Shape, origin_of, read_paths, write_path


class MulticutShape(Shape):
    """The tree's edges are the sets, and the pairs to separate are the elements."""

    name, origin = "multicut", Multicut
    keys = "edges", "pairs"

    def read(self, document: Object) -> Instance:
        edges = read_paths(document, "edges", "cost")
        return Multicut(edges, read_paths(document, "pairs", "profit")).instance(0)

    def write(self, instance: Instance) -> Object:
        problem = origin_of(instance, Multicut)
        return {
            "edges": [write_path(edge, "cost") for edge in problem.edges],
            "pairs": [write_path(pair, "profit") for pair in problem.pairs],
        }
