"""From a proof about merged elements to the claims that say the same of the user's.

Where a leaf puts a load on an element, each twin must bear no more than its share. The y of a group
is simply poured into its members. A lemma states each twin's share itself. A cut is rounded, so it
can name only one twin of each group: it is written in copies, among which its weight is divided.

Exact shares of long profits would give every group a long denominator of its own. So they are
rounded to a common one, and λ is raised by as much as a twin may then be overloaded.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise
from math import lcm
from typing import NamedTuple

from partialcover.basics.numbers import simplest
from partialcover_checks import Certificate, Cut, Dual, Lemma, Rational
from partialcover_checks.stored import Node

from .. import tuning
from .cuts import ByCases, CliqueCut, HalfSum, ValidInequality, clique_chain, used_by
from .twins import Twins

Weights = Mapping[int, Rational]

_HALF = Fraction(1, 2)


class Proof(NamedTuple):
    """`dual` cites no cut. `nodes` is a tree in preorder, or empty if the dual proves as much."""

    dual: Dual[int]
    nodes: Sequence[Node[int]] = ()
    cuts: Sequence[ValidInequality] = ()
    margin: Fraction = Fraction(1)
    """A leaf's bound may fall by less than this."""


class _Copies(NamedTuple):
    """Copy t is at place `first + t`. It has the slice of [0, 1] that stops at `ends[t]`."""

    first: int
    ends: Sequence[Rational]


def claims_of_proof(proof: Proof, twins: Twins) -> Certificate[int]:
    """With only the cuts that the leaves rest on."""
    used = used_by(proof.nodes, proof.cuts)
    spreader = _Spreader(twins, proof.cuts, *_rounding(proof, twins, used))
    for k in used:
        spreader.write(k)
    tree = [spreader.dual(node) if isinstance(node, Dual) else node for node in proof.nodes]
    return Certificate(
        dual=spreader.dual(proof.dual), cuts=spreader.written or None, branch_tree=tree or None
    )


def _rounding(proof: Proof, twins: Twins, used: list[int]) -> tuple[int | None, Rational]:
    """The number of shares in every group, and the factor by which λ must then rise.

    A tree cites either cuts or lemmas. Lemmas have allowed for the shares in `Twins.repeats`.
    """
    cuts = [proof.cuts[k] for k in used]
    groups = {i for cut in cuts for i in cut.r.keys() & twins.repeats.keys()}
    if not groups or any(isinstance(cut, ByCases) for cut in cuts):
        return None, 1
    members = max(twins.repeats[i].members for i in groups)
    multiplier = max(node.multiplier for node in proof.nodes if isinstance(node, Dual))
    count, exact = 10, 1
    while count * proof.margin <= members * multiplier * twins.merged.total_profit:
        count *= 10
    for i in groups:
        if (exact := lcm(exact, sum(twins.shares(i)))) > max(count, tuning.EXACT_SHARES):
            return count, 1 + Fraction(members, count)
    return exact, 1


class _Spreader:
    def __init__(
        self, twins: Twins, cuts: Sequence[ValidInequality], count: int | None, rise: Rational
    ) -> None:
        self.twins, self.cuts, self.repeats = twins, cuts, twins.repeats
        self.written: list[Cut[int] | Lemma[int]] = []
        self.copies: dict[int, _Copies] = {}
        self.rise, self.exact_shares = rise, cache(twins.shares)
        self.shares = cache(lambda i: twins.rounded_shares(i, count or twins.repeats[i].shares))

    def write(self, k: int) -> None:
        cut, copies = self.cuts[k], list[Cut[int] | Lemma[int]]()
        ends: Sequence[Rational] = [1]
        if isinstance(cut, ByCases):
            copies.append(self._lemma(cut))
        elif isinstance(cut, HalfSum | CliqueCut):
            slices = {i: self._slices(i) for i in cut.r if i in self.repeats}
            ends = sorted({Fraction(1)}.union(*slices.values()) - {0})
            copies += (self._copy(cut, slices, end) for end in ends)
        self.copies[k] = _Copies(len(self.written), ends)
        self.written += copies

    def dual(self, dual: Dual[int]) -> Dual[int]:
        profits = self.twins.merged.profits
        y = self._poured(dual.y, dual.u, lambda i: dual.multiplier * profits[i], self.exact_shares)
        multiplier = simplest(dual.multiplier * self.rise) if dual.u else dual.multiplier
        return Dual(multiplier, y, self._divided(dual.u))

    def _slices(self, i: int) -> list[Fraction]:
        """Where the slice of each member of a group ends."""
        ends = list(accumulate(self.shares(i)))
        return [Fraction(end, ends[-1]) for end in ends]

    def _copy(
        self, cut: HalfSum | CliqueCut, slices: Mapping[int, list[Fraction]], end: Rational
    ) -> Cut[int]:
        """The cuts that lead up to a clique's are written at once."""

        def member(i: int) -> int:
            if i not in slices:
                return self.twins.first(i)
            return self.twins.groups[i][bisect_left(slices[i], end)]

        if isinstance(cut, CliqueCut):
            *links, last = clique_chain(list(map(member, cut.edges)), len(self.written))
            self.written += links
            return last
        cited = map(self.copies.__getitem__, cut.earlier)
        places = (first + bisect_left(ends, end) for first, ends in cited)
        return Cut(dict.fromkeys(map(member, cut.elements), _HALF), dict.fromkeys(places, _HALF))

    def _lemma(self, lemma: ByCases) -> Lemma[int]:
        def leaf(cut: Cut[int]) -> Cut[int]:
            rows = self._poured(cut.rows, cut.cuts, lemma.r.__getitem__, self.shares)
            return Cut(rows, self._divided(cut.cuts))

        elements = self._poured(lemma.r, {}, lemma.r.__getitem__, self.shares)
        tree = [leaf(node) if isinstance(node, Cut) else node for node in lemma.tree]
        return Lemma(lemma.x, elements, lemma.right, tree)

    def _divided(self, u: Weights) -> Weights:
        return {
            place: simplest(weight * (end - start))
            for k, weight in u.items()
            for place, (start, end) in enumerate(
                pairwise([0, *self.copies[k].ends]), self.copies[k].first
            )
        }

    def _poured(
        self,
        y: Weights,
        u: Weights,
        capacity: Callable[[int], Rational],
        shares_if_uncut: Callable[[int], list[int]],
    ) -> Weights:
        """Into the room that the cuts leave, filling one member after another."""
        twins, repeats = self.twins, self.repeats
        if not twins.groups:
            return y
        of_cuts = defaultdict[int, Rational](int)
        for k, weight in u.items():
            for i in self.cuts[k].r.keys() & repeats.keys() & y.keys():
                of_cuts[i] += weight * self.cuts[k].r[i]
        poured = {}
        for i, amount in y.items():
            if i not in repeats or not amount:
                poured[twins.first(i)] = amount
                continue
            shares = self.shares(i) if of_cuts[i] else shares_if_uncut(i)
            room = Fraction(capacity(i) - of_cuts[i], sum(shares))
            (whole, rest), full = divmod(amount, room), dict[int, Rational]()
            for member, share in zip(twins.groups[i], shares, strict=True):
                if whole < share:
                    if last := whole * room + rest:
                        poured[member] = simplest(last)
                    break
                if share not in full:
                    full[share] = simplest(share * room)
                poured[member], whole = full[share], whole - share
        return poured
