"""Finding clique inequalities that an LP solution violates.

An element that is in just two sets is an edge between them. A cover takes all but one set of a
clique K, or else leaves edges uncovered: Σ x_j + Σ r_i ≥ |K| - 1, over the clique's sets and edges.
So the inequality is violated if the 1 - x_j of its sets, less the r_i of its edges, add up to more
than 1.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from partialcover.basics.control import Control
from partialcover_reference.instance import Instance

from .. import tuning

Clique = tuple[int, ...]


class TriangleEdges:
    """The edges of an instance that lie in a triangle, which are all that a clique can use.

    `edges[j][k]` is the element whose sets are j and k. Sets from `first_penalty` on are ignored,
    since each of them stands for an r_i.
    """

    def __init__(self, instance: Instance, first_penalty: float) -> None:
        self.instance, self.first_penalty = instance, first_penalty
        length = 2 + (first_penalty < len(instance.costs))
        every = defaultdict[int, dict[int, int]](dict)
        for i, row in enumerate(instance.rows):
            if len(row) == length:
                every[row[0]][row[1]] = every[row[1]][row[0]] = i
        self.edges: dict[int, dict[int, int]] = {}
        for j, of_j in every.items():
            if kept := {
                k: i for k, i in of_j.items() if not of_j.keys().isdisjoint(every[k].keys())
            }:
                self.edges[j] = kept

    @property
    def size(self) -> int:
        return sum(map(len, self.edges.values())) // 2

    def violated(
        self, x: Mapping[int, float], r: Mapping[int, float], control: Control
    ) -> list[Clique]:
        """Maximal cliques that this LP solution violates, the most violated first.

        They are grown greedily, so some may be missed. What is missing from x and r is 0.
        """
        penalties = {
            self.instance.columns[j][0]: v for j, v in x.items() if j >= self.first_penalty
        }
        left_out = {**r, **penalties}
        room = {j: 1 - x.get(j, 0.0) for j in self.edges}
        depth: dict[Clique, float] = {}
        seen = set[int]()
        for j in self.edges:
            if not control.seconds_left:
                break
            for k in self._partners(j, room):
                if self.edges[j][k] not in seen:
                    clique, weight = self._grown(j, k, room, left_out)
                    seen.update(self.edges_of(clique))
                    if weight > 1 + tuning.CLIQUE_DEPTH:
                        depth[clique] = weight
        return sorted(depth, key=depth.__getitem__, reverse=True)

    def maximal(self) -> list[Clique] | None:
        """Every maximal clique, by Bron and Kerbosch's search, or None if there are too many."""
        near = {j: set(of_j) for j, of_j in self.edges.items()}
        found, work = list[Clique](), tuning.CLIQUE_WORK * self.size
        pending: list[tuple[Clique, set[int], set[int]]] = []
        passed = set[int]()
        for j in sorted(near, key=lambda j: len(near[j])):
            pending.append(((j,), near[j] - passed, near[j] & passed))
            passed.add(j)
        while pending:
            clique, free, barred = pending.pop()
            if not free and not barred:
                found.append(tuple(sorted(clique)))
                work -= len(clique)
            elif free:
                pivot = max(free | barred, key=lambda j: len(free & near[j]))
                for j in free - near[pivot]:
                    pending.append(((*clique, j), free & near[j], barred & near[j]))
                    free.remove(j)
                    barred.add(j)
            if (work := work - 1) < 0 or len(clique) > tuning.LARGEST_CLIQUE:
                return None
        return found

    def edges_of(self, clique: Clique) -> list[int]:
        """The clique's edges: for each of its sets in turn, those to the sets before it."""
        return [self.edges[j][k] for size, j in enumerate(clique) for k in clique[:size]]

    def _partners(self, j: int, room: Mapping[int, float]) -> list[int]:
        """The neighbours of j from which to grow a clique, if the LP takes j only in part."""
        if not tuning.NEGLIGIBLE < room[j] < 1 - tuning.NEGLIGIBLE:
            return []
        return [k for k in self.edges[j] if room[k] > tuning.NEGLIGIBLE]

    def _grown(
        self, j: int, k: int, room: Mapping[int, float], left_out: Mapping[int, float]
    ) -> tuple[Clique, float]:
        """The clique that is grown from the edge jk, and its weight, which violates it above 1.

        Each step adds the set that gains the most weight. A tie goes to the set that keeps the most
        candidates.
        """
        edges, clique = self.edges, [j, k]
        weight = room[j] + room[k] - left_out.get(edges[j][k], 0.0)
        gain = {
            v: room[v] - left_out.get(edges[j][v], 0.0) - left_out.get(edges[k][v], 0.0)
            for v in edges[j].keys() & edges[k].keys()
        }
        while gain and len(clique) < tuning.LARGEST_CLIQUE:
            if (most := max(gain.values())) < -tuning.NEGLIGIBLE:
                break
            ties = [v for v in gain if gain[v] >= most - tuning.NEGLIGIBLE][: tuning.CLIQUE_TIES]
            best = max(ties, key=lambda v: len(gain.keys() & edges[v].keys()))
            clique.append(best)
            weight, near = weight + gain[best], edges[best]
            gain = {v: g - left_out.get(near[v], 0.0) for v, g in gain.items() if v in near}
        return tuple(sorted(clique)), weight


def without_overloads(
    weighted: Iterable[tuple[Clique, float]], overloads: Mapping[int, float]
) -> list[Clique]:
    """Cliques that prove the same bound as these, without the help of the bounds x ≤ 1.

    `weighted` has each clique's dual, and `overloads` the duals of those bounds. A clique's
    inequality less x_j ≤ 1 is the inequality of the clique without j. So a set whose bound has a
    dual is taken out of its cliques, for that much of their weight.
    """
    left, smaller = dict(overloads), dict[Clique, None]()
    for clique, weight in weighted:
        away = {j: min(left.get(j, 0.0), weight) for j in clique}
        left |= {j: left[j] - part for j, part in away.items() if part}
        for level in sorted({0.0, *away.values()}):
            if level < weight - tuning.NEGLIGIBLE:
                smaller[tuple(j for j in clique if away[j] <= level + tuning.NEGLIGIBLE)] = None
    return [clique for clique in smaller if len(clique) > 2]
