"""Cuts and lemmas as the search holds them: each with the inequality that it proves."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice
from math import isqrt

from partialcover_checks import Branch, Cut, Dual
from partialcover_checks.stored import Node
from partialcover_reference.instance import Instance


@dataclass(frozen=True)
class ValidInequality:
    """Σ x[j]·x_j + Σ r[i]·r_i ≥ right. Its proof cites the `earlier` ones of its list."""

    x: Mapping[int, int]
    r: Mapping[int, int]
    right: int
    earlier: Sequence[int]

    @property
    def size(self) -> int:
        return len(self.x) + len(self.r)

    @property
    def entries(self) -> int:
        """The coefficients that a checker works out for it."""
        return self.size


@dataclass(frozen=True)
class HalfSum(ValidInequality):
    """Half of these elements' rows and of the earlier cuts, rounded up."""

    elements: Sequence[int]


@dataclass(frozen=True)
class CliqueCut(ValidInequality):
    """All but one set of a clique. `edges` has each set's edges to those before it, in turn."""

    edges: Sequence[int]

    @property
    def entries(self) -> int:
        """About as many as the chain has that proves it."""
        return self.size * self.right // 2


@dataclass(frozen=True)
class ByCases(ValidInequality):
    """A lemma."""

    tree: Sequence[Branch[int] | Cut[int]]


def half_sum(
    model: Instance,
    cuts: Sequence[ValidInequality],
    elements: Sequence[int],
    earlier: Sequence[int],
) -> HalfSum:
    x, r = Counter(chain.from_iterable(model.rows[i] for i in elements)), Counter(elements)
    for k in earlier:
        x.update(cuts[k].x)
        r.update(cuts[k].r)
    right = len(elements) + sum(cuts[k].right for k in earlier)
    return HalfSum(_halved(x), _halved(r), (right + 1) // 2, earlier, elements)


def clique_cut(model: Instance, edges: Sequence[int]) -> CliqueCut:
    x = dict.fromkeys(chain.from_iterable(map(model.rows.__getitem__, edges)), 1)
    return CliqueCut(x, dict.fromkeys(edges, 1), isqrt(2 * len(edges)), (), edges)


def clique_chain(edges: Sequence[int], first_place: int) -> list[Cut[int]]:
    """Cuts for ever more of a clique's sets, to be written from this place on.

    The first is half of a triangle. From n sets to n + 1, take 1/n of each new edge and 1 - 1/n of
    the last cut. No coefficient passes 1, and the right side is n - 1 + 1/n, which rounds up to n.
    """
    rest = iter(edges)
    links = [Cut(dict.fromkeys(islice(rest, 3), Fraction(1, 2)))]
    for place, n in enumerate(range(3, isqrt(2 * len(edges)) + 1), first_place):
        share = Fraction(1, n)
        links.append(Cut(dict.fromkeys(islice(rest, n), share), {place: 1 - share}))
    return links


def used_by(nodes: Iterable[Node[int]], cuts: Sequence[ValidInequality]) -> list[int]:
    """The places of the cuts that a tree's leaves rest on."""
    used = {k for node in nodes if isinstance(node, Dual) for k in node.u}
    for k in reversed(range(max(used, default=-1) + 1)):
        if k in used:
            used.update(cuts[k].earlier)
    return sorted(used)


def _halved(coefficients: Mapping[int, int]) -> dict[int, int]:
    return {k: (value + 1) // 2 for k, value in coefficients.items()}
