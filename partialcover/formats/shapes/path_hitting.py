"""The JSON form of path hitting on a tree."""

from partialcover.basics.strict_json import Object
from partialcover_checks import Instance
from partialcover_checks.problems import PathHitting

from .shape import Shape, ends_of, items, origin_of, read_paths, write_path


class PathHittingShape(Shape):
    """The paths that may be chosen are the sets, and the demands to hit are the elements."""

    name, origin = "path-hitting", PathHitting
    keys = "edges", "paths", "demands"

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
