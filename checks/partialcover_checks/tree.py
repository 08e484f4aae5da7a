"""A tree given by its edges, or the reason that they are not one."""

from collections import defaultdict
from collections.abc import Sequence

from .exact import InputError


class Tree:
    """A tree, rooted at the first node named.

    `up[node]` is its parent and the place of that edge.
    """

    def __init__(self, edges: Sequence[tuple[str, str]]) -> None:
        neighbours: defaultdict[str, list[tuple[str, int]]] = defaultdict(list)
        for k, (start, end) in enumerate(edges):
            neighbours[start].append((end, k))
            neighbours[end].append((start, k))
        reached = list(neighbours)[:1]
        self.depth = dict.fromkeys(reached, 0)
        self.up: dict[str, tuple[str, int]] = {}
        for node in reached:
            for other, k in neighbours[node]:
                if other not in self.depth:
                    self.depth[other], self.up[other] = self.depth[node] + 1, (node, k)
                    reached.append(other)
                elif self.up.get(node) != (other, k):
                    left, right = self._climb(node, other)
                    cycle = " - ".join(map(repr, [*left, *right[-2::-1], node]))
                    raise InputError(f"the edges are not a tree: they have the cycle {cycle}")
        for node in neighbours:
            if node not in self.depth:
                raise InputError(
                    f"the edges are not a tree: no path joins {reached[0]!r} to {node!r}"
                )

    def halves(self, start: str, end: str) -> list[list[int]]:
        """The positions of the edges from each end up to where the two meet."""
        return [[self.up[node][1] for node in side[:-1]] for side in self._climb(start, end)]

    def _climb(self, start: str, end: str) -> tuple[list[str], list[str]]:
        """The nodes from each end up to where the two meet, which both lists have."""
        left, right = [start], [end]
        while left[-1] != right[-1]:
            deeper = left if self.depth[left[-1]] >= self.depth[right[-1]] else right
            deeper.append(self.up[deeper[-1]][0])
        return left, right
