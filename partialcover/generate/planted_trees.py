"""Planted trees on which a port of MERGE that skips a step breaks Theorem 4.1's bound."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from partialcover_reference import Instance

from .forests import LEAF, Forest, regular


class _Tree(NamedTuple):
    """A regular tree. The target takes 1 more than all but each of these numbers of its leaves."""

    branching: Sequence[int]
    leaves_left_out: Sequence[int]
    shared: int = 1

    def models(self) -> Iterator[Instance]:
        trees = regular(self.branching, self.shared)
        for count, has_roots_first in product(self.leaves_left_out, (True, False)):
            yield Forest(trees, LEAF * count - 1, has_roots_first).instance()


def _stem(levels: int) -> list[int]:
    return [1] * levels


# A fork makes MERGE split, and then overshoot by a subtree unless it goes on. A dear stem makes it
# pay for each level unless it descends. A target just past a subtree calls INCREASE, and one near
# the middle of a subtree DECREASE. A fork of three is still a fork if it is rooted at a leaf.
SMALL_TREES = {
    "a fork": _Tree([1, 2, 4], [2, 4]),
    "a fork on a stem": _Tree([1, 1, 2, 4], [4]),
    "two trees": _Tree([2, 1, 4], [1]),
    "a dear stem": _Tree([*_stem(6), 6], [1, 5], LEAF // 2),
    "a longer dear stem": _Tree([*_stem(7), 5], [5], LEAF // 2),
}
DEEP_TREES = {
    32: [
        _Tree([1, 2, 14], [1, 5, 14, 19]),
        _Tree([1, 2, 1, 13], [6, 13]),
        _Tree([1, 3, 9], [9, 13, 18]),
        _Tree([1, 2, 2, 6], [3, 6, 12, 15]),
        _Tree([*_stem(16), 12], [1, 6, 12], LEAF // 2),
    ],
    64: [
        _Tree([1, 2, 2, 2, 6], [6, 12, 15, 18]),
        _Tree([1, 3, 19], [8, 27]),
        _Tree([1, 3, 3, 5], [5, 20, 30]),
        _Tree([1, 2, *_stem(17), 13], [6, 13], LEAF // 2),
        _Tree([1, 2, *_stem(18), 12], [6, 12], LEAF // 2),
    ],
    128: [
        _Tree([1, 2, 2, 2, 14], [7, 21, 28, 35, 49]),
        _Tree([1, 2, 3, 19], [19, 28, 47]),
        _Tree([1, 2, *_stem(40), 20], [7, 10], LEAF // 2),
        _Tree([1, 2, *_stem(41), 20], [7, 10], LEAF // 2),
    ],
}
"""By the most sets that they have."""
