"""A presolve for vertex covers: remove the vertices whose neighbours form a clique.

Here a vertex is a set, and an edge is an element that is in just two sets. A vertex is *simplicial*
if its neighbours are all adjacent. Some optimal cover then takes exactly all but one vertex of the
clique that it forms with them. So the clique's inequality can be given the cheapest member's cost
as its dual, and that much taken off each member's cost, without losing any of the bound. A vertex
whose cost reaches 0 is removed, which may make others simplicial.

On most real graphs this leaves only a few small components, and a lemma proves each one's optimum.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from partialcover.basics.control import Control
from partialcover_reference.instance import Cover, Instance

from .. import tuning
from ..proofs.cuts import clique_cut
from ..proofs.relaxation import Relaxation
from ..proofs.repair import repaired_dual
from ..proofs.tree import BranchTree
from ..state import TargetSearch
from . import dual_ascent
from .parts.lemma import Part, Solve, add_to_cuts
from .parts.splitting import Component, connected_components


class PricedClique(NamedTuple):
    """A clique's edges, in the order of `CliqueCut`, and the dual of its inequality."""

    edges: list[int]
    dual: int


class Reduction:
    """The graph as simplicial vertices are removed from it. Costs are the scaled, whole ones."""

    def __init__(self, instance: Instance, control: Control) -> None:
        self.instance, self.costs = instance, list(instance.scaled_costs.whole)
        self.cliques: list[PricedClique] = []
        self.is_left = [bool(row) for row in instance.rows]
        """For each element, whether it is still to be covered."""
        self._removed: dict[int, list[int]] = {}
        """Each removed set, in order, with the elements that were still left in it."""
        self._edges = defaultdict[int, dict[int, int]](dict)
        self._other_rows = Counter[int]()
        for i, row in enumerate(instance.rows):
            if len(row) == 2:
                self._edges[row[0]][row[1]] = self._edges[row[1]][row[0]] = i
            else:
                self._other_rows.update(row)
        self._pending = dict.fromkeys(self._edges)
        while self._pending and control.seconds_left:
            vertex, _ = self._pending.popitem()
            if self._is_simplicial(vertex):
                # Dearest first, so that the proof of a later, smaller clique is part of this one's.
                clique = [vertex, *self._edges[vertex]]
                self._price(sorted(clique, key=lambda j: (-self.costs[j], j)))

    def components(self) -> Iterator[Component]:
        """Those of the elements that are left."""
        gone = {i for i, is_left in enumerate(self.is_left) if not is_left}
        return connected_components(self.instance, gone, Cover())

    def completed(self, cover: set[int]) -> Cover:
        """Add to a cover of what is left each removed set that is needed, the last one first."""
        rows = self.instance.rows
        for j, elements in reversed(self._removed.items()):
            if any(map(cover.isdisjoint, map(rows.__getitem__, elements))):
                cover.add(j)
        return Cover(cover)

    def _is_simplicial(self, vertex: int) -> bool:
        edges, near = self._edges, self._edges[vertex].keys()
        if not near or self._other_rows[vertex] or any(len(edges[k]) < len(near) for k in near):
            return False
        return all(len(near & edges[k].keys()) == len(near) - 1 for k in near)

    def _price(self, clique: list[int]) -> None:
        if dual := min(self.costs[j] for j in clique):
            edges = [self._edges[j][k] for size, j in enumerate(clique) for k in clique[:size]]
            self.cliques.append(PricedClique(edges, dual))
        for j in clique:
            self.costs[j] -= dual
            if not self.costs[j]:
                self._remove(j)

    def _remove(self, j: int) -> None:
        self._removed[j] = [i for i in self.instance.columns[j] if self.is_left[i]]
        for i in self._removed[j]:
            self.is_left[i] = False
            if len(row := self.instance.rows[i]) != 2:
                self._other_rows.subtract(row)
                self._pending |= dict.fromkeys(row)
        for k in self._edges.pop(j):
            del self._edges[k][j]
            self._pending[k] = None


def is_wanted_first(search: TargetSearch) -> bool:
    return search.has_many_elements() and _may_apply(search)


def is_wanted_after_lp(search: TargetSearch) -> bool:
    """A quick LP comes first, since the certificate states its value, and it may need no cuts."""
    return not search.has_many_elements() and _may_apply(search)


def _may_apply(search: TargetSearch) -> bool:
    """Whether an optimum is still to be proved, and most elements are edges.

    Every element must be needed, and have no twin.
    """
    instance = search.instance
    is_due = search.is_exact() and search.wants_proof() and not search.has_few_sets()
    if not is_due or search.setting.repeats or instance.target != instance.reachable_profit:
        return False
    others = sum(len(row) != 2 for row in instance.rows)
    return others <= tuning.PRESOLVED_SHARE * len(instance.rows) and all(
        instance.scaled_profits.whole
    )


def run(search: TargetSearch, solve: Solve) -> None:
    """Offer the cover and the bound, unless too much is left for the presolve to be of use."""
    instance = search.instance
    control = search.control.share(tuning.PARTS_TIME_SHARE)
    reduction = Reduction(instance, control)
    if sum(reduction.is_left) > tuning.PRESOLVED_SHARE * len(instance.rows):
        return
    cliques = [
        (clique_cut(instance, edges), dual) for edges, dual in reduction.cliques if edges[1:]
    ]
    if sum(cut.entries for cut, _ in cliques) > tuning.MOST_CUT_ENTRIES:
        return
    y, u = Counter[int](), dict[int, int]()
    for edges, dual in reduction.cliques:
        if len(edges) == 1:
            y[edges[0]] += dual
    for cut, dual in cliques:
        u[len(search.cuts)] = dual
        search.cuts.append(cut)

    cover, left = set[int](), sorted(reduction.components(), key=lambda each: len(each.sets))
    for done, component in enumerate(left):
        costs = [reduction.costs[j] for j in component.sets]
        rows, multiplier = component.of(instance).rows, max(costs) + 1
        part = Part(Instance(rows, costs, [1] * len(rows)), {})
        lemma = part.proved(multiplier, 1, 0, control.share(2 / (len(left) - done + 1)), solve)
        if lemma.at_least:
            u[add_to_cuts(lemma, component, instance, search.cuts)] = int(lemma.unit)
        cover.update(component.sets[j] for j in part.front.best_at(multiplier).cover)

    if not search.has_lp:  # The certificate also has a dual that cites no cut.
        dual_ascent.run(search)
    unit = Fraction(1, instance.scaled_costs.scale)
    exact, bound = repaired_dual(instance, Cover(), Cover(), y, unit, u, search.cuts)
    search.offer(reduction.completed(cover))
    search.keep(BranchTree(Relaxation(exact, bound, {}, []), instance.cost_grid))
