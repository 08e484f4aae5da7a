"""Cuts as the search holds them, and the part of them that a proof needs."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from partialcover_checks import Cut, Dual
from partialcover_checks.certificate import Node
from partialcover_reference.instance import Instance

_HALF = Fraction(1, 2)


class HalfSum(NamedTuple):
    """Σ x[j]·x_j + Σ r[i]·r_i ≥ right: half of some rows and earlier cuts, rounded up."""

    elements: Sequence[int]
    earlier: Sequence[int]
    x: Mapping[int, int]
    r: Mapping[int, int]
    right: int

    @property
    def size(self) -> int:
        return len(self.x) + len(self.r)


def half_sum(
    model: Instance, cuts: Sequence[HalfSum], elements: Sequence[int], earlier: Sequence[int]
) -> HalfSum:
    x, r = Counter(chain.from_iterable(model.rows[i] for i in elements)), Counter(elements)
    for k in earlier:
        x.update(cuts[k].x)
        r.update(cuts[k].r)
    right = len(elements) + sum(cuts[k].right for k in earlier)
    return HalfSum(elements, earlier, _halved(x), _halved(r), (right + 1) // 2)


def with_used_cuts(
    tree: Iterable[Node[int]], cuts: Sequence[HalfSum]
) -> tuple[list[Node[int]], list[Cut[int]]]:
    """The tree, and the cuts that its leaves rest on, numbered afresh."""
    nodes = list(tree)
    used = {k for node in nodes if isinstance(node, Dual) for k in node.u}
    for k in reversed(range(len(cuts))):
        if k in used:
            used.update(cuts[k].earlier)
    place = {k: position for position, k in enumerate(sorted(used))}

    def renumbered(node: Node[int]) -> Node[int]:
        if isinstance(node, Dual) and node.u:
            return replace(node, u={place[k]: weight for k, weight in node.u.items()})
        return node

    return list(map(renumbered, nodes)), [
        Cut(dict.fromkeys(cuts[k].elements, _HALF), {place[e]: _HALF for e in cuts[k].earlier})
        for k in place
    ]


def _halved(coefficients: Mapping[int, int]) -> dict[int, int]:
    return {k: (value + 1) // 2 for k, value in coefficients.items()}
