"""Turning a proof about merged elements into certificate claims about the user's own elements.

The search merges *twins*, which are elements in the same sets. A certificate must name each twin,
and may load each with no more than its share of the group's profit.

- A dual's y for a group fills up one twin after another.
- A lemma states a coefficient for each twin.
- A cut is rounded, so it can name only one twin of each group. It is written in several copies that
  name different twins, and its weight is divided among them.

Exact shares of long profits would give every group a long denominator of its own. So the shares are
rounded to a common denominator, and λ is raised by as much as a twin may then be overloaded.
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
from partialcover_checks.certificate import claimed
from partialcover_checks.stored import Node

from .. import tuning
from .cuts import (
    CliqueCut,
    HalfSum,
    LemmaInequality,
    ValidInequality,
    clique_lemma,
    clique_link,
    edges_by_link,
    used_by,
)
from .twins import Twins

Weights = Mapping[int, Rational]

_HALF = Fraction(1, 2)


class Proof(NamedTuple):
    """A lower bound as the search holds it.

    `dual` cites no cut. `nodes` is a branch tree in preorder, or empty if `dual` proves as much.
    """

    dual: Dual[int]
    nodes: Sequence[Node[int]] = ()
    cuts: Sequence[ValidInequality] = ()
    margin: Fraction = Fraction(1)
    """A leaf's bound may fall by less than this, and still round up to the tree's bound."""


class _Copies(NamedTuple):
    """Where each copy of a cut is written, and where its slice of the interval [0, 1] ends.

    The length of a copy's slice is its share of the cut's weight.
    """

    places: Sequence[int]
    ends: Sequence[Rational]


def claims_of_proof(proof: Proof, twins: Twins) -> Certificate[int]:
    """The claims `dual`, `cuts` and `branch_tree`, with only the cuts that some leaf rests on."""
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

    A tree about twins cites either cuts or lemmas. Lemmas keep the shares of `Twins.repeats`.
    """
    cuts = [proof.cuts[k] for k in used]
    groups = {i for cut in cuts for i in cut.r.keys() & twins.repeats.keys()}
    if not groups or any(isinstance(cut, LemmaInequality) for cut in cuts):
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
    """Writes cuts and duals for the user's elements. `count` and `rise` are from `_rounding`."""

    def __init__(
        self, twins: Twins, cuts: Sequence[ValidInequality], count: int | None, rise: Rational
    ) -> None:
        self.twins, self.cuts, self.repeats = twins, cuts, twins.repeats
        self.written: list[Cut[int] | Lemma[int]] = []
        self.copies: dict[int, _Copies] = {}
        self.links: dict[tuple[int | None, tuple[int, ...]], int] = {}
        """The place of each cut in a clique's chain, by the place before it and its new edges."""
        self.rise, self.exact_shares = rise, cache(twins.shares)
        self.shares = cache(lambda i: twins.rounded_shares(i, count or twins.repeats[i].shares))

    def write(self, k: int) -> None:
        """Add the search's cut k to `written`, in as many copies as its twins need."""
        cut = self.cuts[k]
        if isinstance(cut, LemmaInequality):
            self.copies[k] = _Copies([self._added(self._lemma(cut))], [1])
        elif isinstance(cut, HalfSum | CliqueCut):
            slices = {i: self._slices(i) for i in cut.r.keys() & self.repeats.keys()}
            ends = sorted(set[Rational]([1]).union(*slices.values()) - {0})
            self.copies[k] = _Copies([self._copy(cut, slices, end) for end in ends], ends)

    def dual(self, dual: Dual[int]) -> Dual[int]:
        profits = self.twins.merged.profits
        y = self._poured(dual.y, dual.u, lambda i: dual.multiplier * profits[i], self.exact_shares)
        multiplier = simplest(dual.multiplier * self.rise) if dual.u else dual.multiplier
        return Dual(multiplier, y, self._divided(dual.u))

    def _slices(self, i: int) -> list[Fraction]:
        """Where the slice of each member of a group ends."""
        ends = list(accumulate(self.shares(i)))
        return [Fraction(end, ends[-1]) for end in ends]

    def _added(self, cut: Cut[int] | Lemma[int]) -> int:
        self.written.append(cut)
        return len(self.written) - 1

    def _copy(
        self, cut: HalfSum | CliqueCut, slices: Mapping[int, list[Fraction]], end: Rational
    ) -> int:
        """Write the copy whose slice stops at `end`, and return its place."""

        def member(i: int) -> int:
            if i not in slices:
                return self.twins.first(i)
            return self.twins.groups[i][bisect_left(slices[i], end)]

        if isinstance(cut, CliqueCut):
            edges = list(map(member, cut.edges))
            return self._chain(edges) if cut.is_chain else self._added(clique_lemma(cut, edges))
        cited = map(self.copies.__getitem__, cut.earlier)
        earlier = dict.fromkeys((places[bisect_left(ends, end)] for places, ends in cited), _HALF)
        return self._added(Cut(dict.fromkeys(map(member, cut.elements), _HALF), earlier))

    def _chain(self, edges: Sequence[int]) -> int:
        """Write a clique's chain, and return its last place. Chains that begin alike share cuts."""
        place = None
        for new in edges_by_link(edges):
            if (place, new) not in self.links:
                self.links[place, new] = self._added(clique_link(new, place))
            place = self.links[place, new]
        return claimed(place)

    def _lemma(self, lemma: LemmaInequality) -> Lemma[int]:
        def leaf(cut: Cut[int]) -> Cut[int]:
            rows = self._poured(cut.rows, cut.cuts, lemma.r.__getitem__, self.shares)
            return Cut(rows, self._divided(cut.cuts))

        elements = self._poured(lemma.r, {}, lemma.r.__getitem__, self.shares)
        tree = [leaf(node) if isinstance(node, Cut) else node for node in lemma.tree]
        return Lemma(lemma.x, elements, lemma.right, tree)

    def _divided(self, u: Weights) -> Weights:
        """Each cut's weight, shared among its copies."""
        divided = defaultdict[int, Rational](int)
        for k, weight in u.items():
            places, ends = self.copies[k]
            for place, (start, end) in zip(places, pairwise([0, *ends]), strict=True):
                divided[place] += weight * (end - start)
        return {place: simplest(weight) for place, weight in divided.items()}

    def _poured(
        self,
        y: Weights,
        u: Weights,
        capacity: Callable[[int], Rational],
        shares_if_uncut: Callable[[int], list[int]],
    ) -> Weights:
        """Share out each group's y, filling one twin after another up to its share.

        `capacity` is the most that a whole group can bear, of which the cuts in u take a part.
        """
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
