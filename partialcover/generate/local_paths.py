"""Problems on a deep tree whose paths are short, so that a cover grows with the tree.

Between two random nodes, most paths pass near the root, and a few edges there settle everything.
"""

from random import Random

from partialcover_checks.problems import Multicut, PathHitting

from .draft import Draft, Item
from .shapes import parents_of, path, tree_edges

_REACH, _LONGEST = 20, 8


class _DeepTree:
    def __init__(self, random: Random, edges: int) -> None:
        self.random, self.parents = random, parents_of(random, max(edges, 1) + 1, _REACH)
        self.neighbours: list[list[int]] = [[] for _ in self.parents]
        for child, parent in enumerate(self.parents[1:], 1):
            self.neighbours[child].append(parent)
            self.neighbours[parent].append(child)

    def paths(self, prefix: str, count: int) -> list[Item]:
        walks = (self._walk() for _ in range(count))
        return [path(f"{prefix}{k}", walk[0], walk[-1]) for k, walk in enumerate(walks, 1)]

    def _walk(self) -> list[int]:
        """It never turns back, and so may end early at a leaf."""
        walk = [self.random.randrange(len(self.parents))]
        for _ in range(self.random.randint(2, _LONGEST)):
            if onward := [node for node in self.neighbours[walk[-1]] if node not in walk[-2:]]:
                walk.append(self.random.choice(onward))
        return walk


def multicut(random: Random, elements: int, sets: int) -> Draft:
    tree = _DeepTree(random, sets)
    return Draft(tree_edges(tree.parents), tree.paths("pair", elements), Multicut)


def path_hitting(random: Random, elements: int, sets: int) -> Draft:
    """The tree is small enough for the paths to hit nearly every demand."""
    tree = _DeepTree(random, sets // 2)
    paths, demands = tree.paths("path", sets), tree.paths("demand", elements)
    return Draft(paths, demands, PathHitting, tree_edges(tree.parents))
