"""The fixed suite: small instances, each aimed at a mistake that solvers really make."""

from collections.abc import Iterator
from fractions import Fraction

from partialcover_proofs.families.black_box import black_box_instance
from partialcover_proofs.families.planted import planted
from partialcover_proofs.families.tight import tight
from partialcover_reference import Instance

from .shapes import disjoint_sets

_TENTH, _THIRD = Fraction(1, 10), Fraction(1, 3)
_PAST_31, _PAST_53, _PAST_64 = 2**31, 2**53, 10**20


def hard_cases() -> Iterator[tuple[str, Instance]]:
    """The named models. Those that a domain does not admit are passed over."""
    yield "one set", disjoint_sets([1], [1], 1)
    yield "nothing at all", Instance([], [], [], 0)
    yield "no sets", Instance([[]], [], [1], 1)
    yield "no elements", Instance([], [1], [], 0)
    yield "a target of 0", disjoint_sets([2, 3, 2], [1, 1, 1], 0)
    yield "an empty set", Instance([[1]], [1, 2], [1], 1)
    yield "an element in no set", Instance([[0], []], [1], [1, 1], 1)
    yield "an unreachable target", Instance([[0], []], [1], [1, 1], 2)
    yield "a target above the total", disjoint_sets([1], [1], 2)
    yield "a worthless element in no set", Instance([[0], []], [1], [1, 0], 1)
    yield "free sets are enough", disjoint_sets([0, 0, 5], [1, 1, 9], 2)
    yield "free sets are not enough", disjoint_sets([0, 3, 1], [1, 1, 1], 2)
    yield "all costs 0", Instance([[0, 1], [1]], [0, 0], [1, 1], 2)
    yield "all profits 0", disjoint_sets([1, 2], [0, 0], 0)
    yield "equal sets", Instance([[0, 1, 2, 3]], [2, 2, 2, 2], [1], 1)
    yield "equal elements", Instance([[0], [0], [1], [1]], [2, 1], [1, 1, 1, 1], 3)
    yield "overlap counts once", Instance([[0, 1], [2]], [1, 1, 5], [2, 2], 4)
    yield "the target met exactly", disjoint_sets([1, 1, 9], [2, 3, 1], 5)
    yield "four sets tie", disjoint_sets([1] * 4, [1] * 4, 1)
    yield "twelve sets tie", disjoint_sets([1] * 12, [1] * 12, 3)
    yield "the best ratio is not the best", disjoint_sets([1, 9, 2], [2, 30, 1], 3)
    yield "the cheapest sets are not the best", disjoint_sets([2] * 7 + [3], [1] * 7 + [7], 7)
    yield "greedy is led astray", Instance([[0], [0, 1], [1, 2], [2]], [3, 2, 3], [1, 2, 2, 1], 6)
    yield "nested sets", Instance([[*range(i, 5)] for i in range(5)], [1, 2, 3, 4, 5], [1] * 5, 5)
    yield "a fractional target", disjoint_sets([1, 1], [1, 1], Fraction(3, 2))
    yield "thirds", disjoint_sets([_THIRD] * 3, [_THIRD] * 3, 1)
    yield "tenths that floats undercount", disjoint_sets([1, 1], [7 * _TENTH, _TENTH], 8 * _TENTH)
    yield "tenths that floats overcount", disjoint_sets([_TENTH, 2 * _TENTH], [1, 1], 2)
    for name, large in ("10^9", 10**9), ("2^53", _PAST_53), ("10^20", _PAST_64):
        yield f"missed by one part in {name}", disjoint_sets([1, 1], [large, 1], large + 1)
        yield f"unreachable by one part in {name}", disjoint_sets([1], [large], large + 1)
        yield f"costs one part in {name} apart", Instance([[0, 1]], [large + 1, large], [1], 1)
        yield (
            f"costs one part in {name} apart, reversed",
            Instance([[0, 1]], [large, large + 1], [1], 1),
        )
    yield "missed by 10^-12", disjoint_sets([1, 1], [1, 1], 1 + Fraction(1, 10**12))
    yield "sums past 2^31", disjoint_sets([_PAST_31 - 1] * 2, [_PAST_31 - 1] * 2, _PAST_31)
    yield "numbers past 2^32", disjoint_sets([2 * _PAST_31 + 1, 2], [2 * _PAST_31 + 1, 1], 2)
    yield "a path", Instance([[j, j + 1] for j in range(11)], [1] * 12, [1] * 11, 11)
    for leaves in 3, 11:
        private = [0] + [20] * leaves
        for left_out in 10, 20 * leaves - 10:
            star = planted([-1] + [0] * leaves, [1] * (leaves + 1), private, left_out)
            yield f"a planted star of {leaves}, without {left_out}", star
    for q in 1, 2:
        yield f"the tight family at q = {q}", tight(q)
    for q in 2, 3:
        yield f"the black-box instance at q = {q}", black_box_instance(q)
    yield "a triangle", Instance([[0, 1], [1, 2], [0, 2]], [1, 1, 1], [1, 1, 1], 3)
    yield (
        "a cycle of five",
        Instance([sorted([j, (j + 1) % 5]) for j in range(5)], [2] * 5, [1] * 5, 5),
    )
