"""Working out which points lie within a site's radius on a tree, or in an interval on a line."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from partialcover_checks import Rational
from partialcover_checks.exact import INSTANCE_DIGITS, as_integers, exact_numbers
from partialcover_checks.instance import limit_pairs

_Neighbours = list[list[tuple[int, int]]]


class TreeEdge(NamedTuple):
    """An edge of a tree, between two nodes that are numbered from 0."""

    start: int
    end: int
    length: Rational


def tree_balls(
    edges: Sequence[TreeEdge], sites: Sequence[int], radii: Sequence[Rational]
) -> list[list[int]]:
    """For each site, the positions in `sites` of those within its radius.

    This is a centroid decomposition: the path between two nodes passes through one of their O(log
    n) centroids. Looking out from those takes time in proportion to the answer, and tells early
    when the answer would be too large.
    """
    lengths = [*radii, *(edge.length for edge in edges)]
    whole, _ = as_integers(exact_numbers(lengths, "lengths", INSTANCE_DIGITS))
    radius, farthest = whole[: len(sites)], max(whole[: len(sites)], default=0)
    neighbours: _Neighbours = [[] for _ in range(len(edges) + 1)]
    for edge, length in zip(edges, whole[len(sites) :], strict=True):
        if length <= farthest:
            neighbours[edge.start].append((edge.end, length))
            neighbours[edge.end].append((edge.start, length))

    position = {node: k for k, node in enumerate(sites)}
    seen_from: list[list[tuple[list[int], int]]] = [[] for _ in sites]
    at_least, pairs_at_least = [0] * len(sites), 0
    removed = [False] * len(neighbours)
    for start in range(len(neighbours)):
        while not removed[start]:
            centre = _centroid(neighbours, removed, start)
            around = _distances(neighbours, removed, centre, farthest)
            near = sorted((d, position[node]) for node, _, d in around if node in position)
            distances, nearest_first = [d for d, _ in near], [k for _, k in near]
            for d, k in near:
                if count := bisect_right(distances, radius[k] - d):
                    seen_from[k].append((nearest_first, count))
                    pairs_at_least += max(count - at_least[k], 0)
                    at_least[k] = max(count, at_least[k])
            limit_pairs(pairs_at_least)
            removed[centre] = True

    balls, pairs = [], 0
    for views in seen_from:
        balls.append(sorted(set[int]().union(*(nodes[:count] for nodes, count in views))))
        pairs += len(balls[-1])
        limit_pairs(pairs)
    return balls


def points_within(
    points: Sequence[Rational], intervals: Sequence[tuple[Rational, Rational]]
) -> list[list[int]]:
    """For each closed interval, the positions of the points that are in it."""
    ends = [end for interval in intervals for end in interval]
    whole, _ = as_integers(exact_numbers([*points, *ends], "positions", INSTANCE_DIGITS))
    by_place = sorted(range(len(points)), key=whole.__getitem__)
    places, lows, highs = (
        sorted(whole[: len(points)]),
        whole[len(points) :: 2],
        whole[len(points) + 1 :: 2],
    )
    spans = [
        (bisect_left(places, low), bisect_right(places, high))
        for low, high in zip(lows, highs, strict=True)
    ]
    limit_pairs(sum(last - first for first, last in spans))
    return [sorted(by_place[first:last]) for first, last in spans]


def _distances(
    neighbours: _Neighbours, removed: list[bool], start: int, limit: int | None = None
) -> list[tuple[int, int, int]]:
    """Search breadth first, avoiding removed nodes. Give each node, parent's index and distance."""
    reached = [(start, -1, 0)]
    for index, (node, parent, distance) in enumerate(reached):
        came_from = reached[parent][0] if index else -1
        for other, length in neighbours[node]:
            if (
                other != came_from
                and not removed[other]
                and (limit is None or distance + length <= limit)
            ):
                reached.append((other, index, distance + length))
    return reached


def _centroid(neighbours: _Neighbours, removed: list[bool], start: int) -> int:
    """The centroid of a component: the lowest node with more than half of it in its subtree."""
    reached = _distances(neighbours, removed, start)
    sizes = [1] * len(reached)
    for index in range(len(reached) - 1, 0, -1):
        if 2 * sizes[index] > len(reached):
            return reached[index][0]
        sizes[reached[index][1]] += sizes[index]
    return start
