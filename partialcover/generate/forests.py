"""Planted merger forests as trees that can be edited, so that every edit is totally balanced."""

from collections.abc import Sequence
from math import prod
from random import Random
from typing import NamedTuple, Self

from partialcover_proofs.families.planted import merging_range, planted
from partialcover_reference import Instance

from .moves.weights import nudged
from .shapes import backwards

LEAF = 100
"""A leaf's private profit. Where `shared` is far less, the leaves decide what a cover costs, and an
overshoot is dear. Where it is not, every set that a split adds is."""


class ForestNode(NamedTuple):
    """A set, with the weights that `planted` gives it."""

    private: int
    children: tuple["ForestNode", ...] = ()
    shared: int = 1


Trees = tuple[ForestNode, ...]


def regular(branching: Sequence[int], shared: int = 1) -> Trees:
    """`branching[0]` trees, in which each node at depth d has `branching[d + 1]` children."""
    trees: Trees = ()
    for count in reversed(branching):
        trees = (ForestNode(0, trees, shared) if trees else ForestNode(LEAF),) * count
    return trees


class Forest(NamedTuple):
    """A planted forest, whose target leaves out a profit of `left_out`.

    A tree may be rooted anywhere, and the greedy order decides where. Given leaves first, the sets
    are in a greedy order that has the roots as they were planted. An ordering such as the
    reference's finds those only if it is given the roots first.
    """

    trees: Trees
    left_out: int
    has_roots_first: bool

    @classmethod
    def drawn(cls, random: Random, most_sets: int) -> Self:
        """A regular forest at random: levels that fork, perhaps a long stem, and then leaves."""
        levels = random.choices([1, 2, 2, 3], k=random.randint(0, (most_sets // 4).bit_length()))
        stem, shared = random.choice([(0, 1), (0, 1), (most_sets // 2 // prod(levels), LEAF // 2)])
        at = random.randint(0, len(levels))
        branching = [random.choice([1, 1, 1, 2]), *levels[:at], *[1] * stem, *levels[at:]]
        room = (most_sets - len(_flat(regular(branching)))) // prod(branching)
        trees = regular([*branching, max(room - random.randint(0, 1), 1)], shared)
        return cls(trees, 0, random.random() < 0.7).retargeted(random)

    def instance(self) -> Instance:
        parents, nodes = zip(*_flat(self.trees), strict=True)
        shared, private = [node.shared for node in nodes], [node.private for node in nodes]
        instance = planted(parents, shared, private, min(self.left_out, sum(private)))
        return backwards(instance) if self.has_roots_first else instance

    def retargeted(self, random: Random) -> Self:
        """The forest with a new target that needs a merge, most often beside a subtree's profit."""
        parents, nodes = zip(*_flat(self.trees), strict=True)
        span = merging_range(parents, [node.private for node in nodes])
        left_out = random.choice(span)
        if random.random() < 0.7:
            inner = random.choice([node for node in nodes if node.children] or nodes)
            left_out += random.choice([-1, 1]) - left_out % (_private((inner,)) or LEAF)
        return self._replace(left_out=min(max(left_out, span[0]), span[-1]))

    def moved(self, random: Random) -> Self:
        """The forest after one random edit of its trees or its target."""
        if random.random() < 0.2:
            return self.retargeted(random)
        if random.random() < 0.1:
            return self._replace(left_out=nudged(random, self.left_out))
        trees = _edited(random, self.trees) or self.trees
        old, new = _private(self.trees), _private(trees)
        gained = random.choice(
            [0, new - old, (new - old) // 2, (new - old) * self.left_out // (old or 1)]
        )
        return self._replace(trees=trees, left_out=max(self.left_out + gained, 0))


def _edited(random: Random, siblings: Trees) -> Trees:
    """One node is changed, or every sibling that equals it, so that a regular tree can stay so."""
    k = random.randrange(len(siblings))
    node, before, after = siblings[k], siblings[:k], siblings[k + 1 :]
    if node.children and random.random() < 0.7:
        changed = node._replace(children=_edited(random, node.children))
    elif random.random() < 0.5:
        rest = before + after
        return random.choice([(*siblings, node), rest, (node, *rest), (*rest, *node.children)])
    else:
        changed = random.choice(
            [
                node._replace(private=nudged(random, node.private)),
                node._replace(private=random.choice([0, LEAF])),
                node._replace(shared=max(nudged(random, node.shared), 1)),
                node._replace(children=(*node.children, ForestNode(LEAF))),
                ForestNode(0, (node,), node.shared),
                ForestNode(
                    0, (ForestNode(0, (node,) * random.randint(1, 2), node.shared),), node.shared
                ),
            ]
        )
    if random.random() < 0.5:
        return tuple(changed if other == node else other for other in siblings)
    return *before, changed, *after


def _flat(trees: Trees) -> list[tuple[int, ForestNode]]:
    """Each node with its parent's position, parents first."""
    nodes = [(-1, root) for root in trees]
    for v, (_, node) in enumerate(nodes):
        nodes += [(v, child) for child in node.children]
    return nodes


def _private(trees: Trees) -> int:
    return sum(node.private for _, node in _flat(trees))
