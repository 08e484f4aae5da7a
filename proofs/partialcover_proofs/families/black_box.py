"""The instance of Theorem 3.1, and the α-LMP algorithm that never returns its optimal sets."""

from fractions import Fraction
from itertools import product

from partialcover_reference import Instance
from partialcover_reference.instance import Cover, Rational


def black_box_instance(q: int, alpha: Rational = 1) -> Instance:
    """The instance of Theorem 3.1, for this q and α.

    Sets 0 to q - 1 are the A's, the next q are the B's, and the last q are the O's.
    """
    clusters = [[a, q + b, 2 * q + o] for a, b, o in product(range(q), repeat=3)]
    leftmost = [[q + b, 2 * q + b] for b in range(q)]
    rightmost = [[q + b] for b in range(q)]
    rows = clusters + leftmost + rightmost
    prices = Fraction(2 * alpha, 3 * q), Fraction(4 * alpha, 3 * q), Fraction(1, q)
    costs = [price for price in prices for _ in range(q)]
    return Instance(rows, costs, [1] * len(rows), q**3 + q)


def adversary_choices(q: int) -> tuple[Cover, Cover, Cover]:
    """The three covers that the adversary may return: nothing, all the A's, and all the B's."""
    return frozenset(), frozenset(range(q)), frozenset(range(q, 2 * q))


def adversary(instance: Instance, multiplier: Rational, alpha: Rational = 1) -> Cover:
    """The α-LMP algorithm of Theorem 3.1. It picks the choice with the least left side in (2.1)."""
    return min(
        adversary_choices(len(instance.costs) // 3),
        key=lambda cover: instance.cost(cover) - alpha * multiplier * instance.profit(cover),
    )
