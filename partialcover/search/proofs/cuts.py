"""Cuts and lemmas as the search holds them: each is an inequality, with the way to prove it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice
from math import isqrt

from partialcover_checks import Branch, Cut, Dual, Lemma
from partialcover_checks.stored import Node
from partialcover_reference.instance import Instance

from .. import tuning


@dataclass(frozen=True)
class ValidInequality:
    """The inequality Σ x[j]·x_j + Σ r[i]·r_i ≥ right, which every choice of sets meets.

    x_j says that set j is chosen, and r_i that element i is uncovered. `earlier` has the places of
    the cuts that its proof cites.
    """

    x: Mapping[int, int]
    r: Mapping[int, int]
    right: int
    earlier: Sequence[int]

    @property
    def size(self) -> int:
        return len(self.x) + len(self.r)

    @property
    def entries(self) -> int:
        """About how many coefficients a checker must work out in order to accept it."""
        return self.size


@dataclass(frozen=True)
class HalfSum(ValidInequality):
    """A {0, ½}-cut: half the sum of these elements' rows and of the earlier cuts, rounded up."""

    elements: Sequence[int]


@dataclass(frozen=True)
class CliqueCut(ValidInequality):
    """A clique inequality: all but one of the clique's sets are chosen, or edges are uncovered.

    `edges` has, for each set in turn, its edges to the sets before it.
    """

    edges: Sequence[int]

    @property
    def is_chain(self) -> bool:
        """Whether it is written as a chain of cuts. If not, it is written as a lemma."""
        return self.right < tuning.LONGEST_CHAIN

    @property
    def entries(self) -> int:
        return self.size * self.right // 2 if self.is_chain else self.size


@dataclass(frozen=True)
class LemmaInequality(ValidInequality):
    """A lemma: an inequality that is proved by a branch tree of its own."""

    tree: Sequence[Branch[int] | Cut[int]]


def half_sum(
    instance: Instance,
    cuts: Sequence[ValidInequality],
    elements: Sequence[int],
    earlier: Sequence[int],
) -> HalfSum:
    x, r = Counter(chain.from_iterable(instance.rows[i] for i in elements)), Counter(elements)
    for k in earlier:
        x.update(cuts[k].x)
        r.update(cuts[k].r)
    right = len(elements) + sum(cuts[k].right for k in earlier)
    return HalfSum(_halved(x), _halved(r), (right + 1) // 2, earlier, elements)


def clique_cut(instance: Instance, edges: Sequence[int]) -> CliqueCut:
    x = dict.fromkeys(chain.from_iterable(map(instance.rows.__getitem__, edges)), 1)
    return CliqueCut(x, dict.fromkeys(edges, 1), isqrt(2 * len(edges)), (), edges)


def edges_by_link(edges: Sequence[int]) -> list[tuple[int, ...]]:
    """A clique's edges in groups: those of its first triangle, then those of each further set."""
    rest = iter(edges)
    return [tuple(islice(rest, n)) for n in (3, *range(3, isqrt(2 * len(edges)) + 1))]


def clique_link(new_edges: Sequence[int], previous: int | None) -> Cut[int]:
    """The next cut of a chain that proves ever larger cliques, given the last one's place.

    The first is half of a triangle. From n sets to n + 1, take 1/n of each new edge and 1 - 1/n of
    the last cut. No coefficient passes 1, and the right side is n - 1 + 1/n, which rounds up to n.
    """
    if previous is None:
        return Cut(dict.fromkeys(new_edges, Fraction(1, 2)))
    n = len(new_edges)
    return Cut(dict.fromkeys(new_edges, Fraction(1, n)), {previous: Fraction(n - 1, n)})


def clique_lemma(clique: CliqueCut, edges: Sequence[int]) -> Lemma[int]:
    """The clique's inequality on these edges, proved by branching on its sets, the last one first.

    Without a set, its edges need all the sets before it. Once only three sets are undecided, half
    of their triangle is enough.
    """
    triangle, *further = edges_by_link(edges)
    tree: list[Branch[int] | Cut[int]] = [Branch(j) for j in reversed(list(clique.x)[3:])]
    tree += [clique_link(triangle, None), *(Cut(dict.fromkeys(new, 1)) for new in further)]
    return Lemma(clique.x, dict.fromkeys(edges, 1), clique.right, tree)


def used_by(nodes: Iterable[Node[int]], cuts: Sequence[ValidInequality]) -> list[int]:
    """The places of the cuts that a tree's leaves cite, directly or through other cuts."""
    used = {k for node in nodes if isinstance(node, Dual) for k in node.u}
    for k in reversed(range(max(used, default=-1) + 1)):
        if k in used:
            used.update(cuts[k].earlier)
    return sorted(used)


def _halved(coefficients: Mapping[int, int]) -> dict[int, int]:
    return {k: (value + 1) // 2 for k, value in coefficients.items()}
