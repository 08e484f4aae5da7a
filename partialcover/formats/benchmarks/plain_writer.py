"""Writing instances in the plain format: bare numbers, which a solver can read with no parser."""

from collections.abc import Iterable, Sequence
from itertools import chain

from partialcover.formats.shapes import shape_of
from partialcover.problems.kind import amount_of
from partialcover_checks import Instance, Rational
from partialcover_checks.exact import show
from partialcover_checks.problems import Multicut, Path, PathHitting, RectangleStabbing


def has_multiplier(instance: Instance) -> bool:
    """Whether the instance is prize-collecting, so that the format's third number is λ."""
    return instance.multiplier is not None


def instance_plain(instance: Instance) -> str:
    """Write the matrix, with positions from 1. The third number is the target, budget or λ."""
    third = amount_of(instance)
    lines = [f"{len(instance.elements)} {len(instance.sets)} {show(third)}"]
    lines.append(" ".join(map(show, instance.profits)))
    for cost, members in zip(instance.costs, instance.covers, strict=True):
        lines.append(" ".join([show(cost), str(len(members)), *(str(i + 1) for i in members)]))
    return "\n".join(lines) + "\n"


def application_plain(instance: Instance) -> str:
    """Write a multicut, path hitting or rectangle stabbing instance as its tree or its geometry.

    The first word names the problem, so the file is never misread as a matrix.
    """
    rows: list[Sequence[Rational]]
    match instance.origin:
        case Multicut(edges, pairs):
            nodes = _numbered((edge.start, edge.end) for edge in edges)
            counts, rows = [len(edges) + 1, len(pairs)], _on(nodes, [*edges, *pairs])
        case PathHitting(links, paths, demands):
            nodes, counts = _numbered(links), [len(links) + 1, len(paths), len(demands)]
            rows = [*([nodes[u], nodes[v]] for u, v in links), *_on(nodes, [*paths, *demands])]
        case RectangleStabbing(lines, rectangles):
            counts = [len(lines), len(rectangles)]
            rows = [(line.axis, line.at, line.weight) for line in lines]
            rows += [(*chain(*box.sides), box.weight) for box in rectangles]
        case _:
            raise TypeError("the instance is not one of the applications")
    text = (" ".join(map(show, row)) + "\n" for row in [[*counts, instance.target], *rows])
    return f"{shape_of(instance).name} {''.join(text)}"


def _numbered(edges: Iterable[tuple[str, str]]) -> dict[str, int]:
    return {node: k for k, node in enumerate(dict.fromkeys(chain(*edges)), 1)}


def _on(nodes: dict[str, int], paths: Iterable[Path]) -> list[Sequence[Rational]]:
    return [(nodes[path.start], nodes[path.end], path.weight) for path in paths]
