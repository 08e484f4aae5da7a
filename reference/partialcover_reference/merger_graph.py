"""The merger graph (4.4) of the two covers at a threshold, with the benefits (4.5) and (4.6)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain

from .instance import Instance
from .kolen import PrizeCollecting


@dataclass(frozen=True)
class MergerGraph:
    """A forest (Lemma 4.4) on the sets that are in just one of the two covers.

    `benefit[j]` is b_j. `subtree_benefit[j]` is Δ(T_j, D) and `subtree_cost[j]` is
    c(D ⊕ T_j) - c(D), for a D that agrees with the cover below the target inside T_j.
    Roots and children are listed by increasing index.
    """

    roots: Sequence[int]
    children: Mapping[int, Sequence[int]]
    benefit: Mapping[int, Fraction]
    subtree_benefit: Mapping[int, Fraction]
    subtree_cost: Mapping[int, Fraction]

    def subtree(self, root: int) -> list[int]:
        """T_root, with every vertex before its children."""
        vertices = [root]
        for j in vertices:
            vertices += self.children[j]
        return vertices


def merger_graph(instance: Instance, below: PrizeCollecting, above: PrizeCollecting) -> MergerGraph:
    """The graph of (Ĉ⁻, Ĉ) or of (Ĉ, Ĉ⁺), whichever pair has the target between them."""
    vertices = sorted(below.cover ^ above.cover)
    parent: dict[int, int] = {}
    for own, other in (below, above), (above, below):
        rivals = other.cover - own.cover
        for j in own.cover - other.cover:
            for i in filter(own.is_positive, instance.columns[j]):
                parent.update((k, j) for k in instance.rows[i] if k < j and k in rivals)

    columns = instance.columns
    times_covered = Counter(chain.from_iterable(columns[j] for j in below.cover | above.cover))
    benefit = {
        j: instance.scaled_profits.total(i for i in columns[j] if times_covered[i] == 1)
        for j in vertices
    }

    children: dict[int, list[int]] = {j: [] for j in vertices}
    subtree_benefit: dict[int, Fraction] = {}
    subtree_cost: dict[int, Fraction] = {}
    for j in vertices:  # A child's index is below its parent's, so its sums are ready.
        own_benefit, own_cost = benefit[j], Fraction(instance.costs[j])
        if j in below.cover:
            own_benefit, own_cost = -own_benefit, -own_cost
        subtree_benefit[j] = sum((subtree_benefit[c] for c in children[j]), own_benefit)
        subtree_cost[j] = sum((subtree_cost[c] for c in children[j]), own_cost)
        if j in parent:
            children[parent[j]].append(j)
    roots = [j for j in vertices if j not in parent]
    return MergerGraph(roots, children, benefit, subtree_benefit, subtree_cost)
