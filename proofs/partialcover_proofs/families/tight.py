"""A family for the lower bound of Theorem 4.1. The extended abstract gives none; this one is ours.

A complete binary tree of height 2q has one more node above its top. Every node is a set of cost 3.
Each parent and child share an element of profit 4^(q+1). Each leaf, and the extra node, has a
private element of profit 2. The target leaves out 2(4^q + 2)/3.
"""

from partialcover_reference import Instance

COST = 3
PRIVATE_PROFIT = 2


def tight(q: int) -> Instance:
    """The family's instance for q. Set 0 is the extra node, and set v's parent is set ⌊v/2⌋."""
    sets = 2 * 4**q
    pairs = [[v // 2, v] for v in range(1, sets)]
    private = [[v] for v in (0, *range(sets // 2, sets))]
    profits = [4 ** (q + 1)] * len(pairs) + [PRIVATE_PROFIT] * len(private)
    left_out = PRIVATE_PROFIT * (4**q + 2) // 3
    return Instance(pairs + private, [COST] * sets, profits, sum(profits) - left_out)


def lp_value(q: int) -> int:
    """The value of the LP relaxation of `tight(q)`."""
    return int(10 * 4**q - 1) // 3


def optimum(q: int) -> int:
    """The least cost of a cover of `tight(q)`."""
    return lp_value(q) + 2 * q
