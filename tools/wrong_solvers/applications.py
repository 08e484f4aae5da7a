"""Multicut on a tree, rectangle stabbing and path hitting, each for a full cover."""

from collections.abc import Iterable

from partialcover.formats.shapes.shape import origin_of
from partialcover.gate.contracts import Contract
from partialcover.generate.domain import Domain
from partialcover_checks.problems import Multicut, RectangleStabbing

from .solver import Cover, Solver


class RaisingDuals(Solver):
    """Each element in turn pays until a set is tight. Sets are then dropped in reverse."""

    def cover_of(self, rows: Iterable[Cover]) -> Cover:
        left, cover = list(self.costs), Cover()
        for row in rows:
            if set(cover).isdisjoint(row):
                y = min(left[j] for j in row)
                for j in row:
                    left[j] -= y
                cover += [j for j in row if not left[j]]
        return self.pruned(cover, self.order_of_deletion(cover))

    def order_of_deletion(self, cover: Cover) -> Cover:
        return cover[::-1]


class GargVaziraniYannakakis(RaisingDuals):
    domain, contract = Domain("multicut", full_cover=True), Contract(ratio=2)

    def cover(self) -> Cover:
        self.edges = origin_of(self.instance, Multicut).edges
        self.depth = {edge.start: 0 for edge in self.edges[:1]}
        while self.edges and len(self.depth) <= len(self.edges):
            for _, start, end, _ in self.edges:
                for near, far in (start, end), (end, start):
                    if near in self.depth:
                        self.depth.setdefault(far, self.depth[near] + 1)
        rows = map(self.row, range(len(self.instance.elements)))
        return self.cover_of(sorted(rows, key=self.turn, reverse=True))

    def turn(self, path: Cover) -> int:
        """The depth of the pair's lowest common ancestor."""
        return min(self.depths_on(path))

    def depths_on(self, path: Cover) -> list[int]:
        return [self.depth[end] for j in path for end in (self.edges[j].start, self.edges[j].end)]


class MulticutDeletesForwards(GargVaziraniYannakakis):
    """Edges are dropped in the order in which they were taken."""

    def order_of_deletion(self, cover: Cover) -> Cover:
        return cover


class MulticutSortsByTheDeeperEnd(GargVaziraniYannakakis):
    """Pairs are taken by the depth of their deeper end, and not of their common ancestor."""

    def turn(self, path: Cover) -> int:
        return max(self.depths_on(path))


class MulticutWorksFromTheRoot(GargVaziraniYannakakis):
    """The pairs whose common ancestor is highest come first."""

    def turn(self, path: Cover) -> int:
        return -super().turn(path)


class StabbingByFrequency(RaisingDuals):
    domain, contract = Domain("rectangle-stabbing", full_cover=True), Contract(ratio="frequency")

    def cover(self) -> Cover:
        return self.cover_of(map(self.row, range(len(self.instance.elements))))


class StabbingSweepClaimsTwo(StabbingByFrequency):
    """A sweep by right sides is exact for intervals, and is taken to lose 2 with both axes."""

    contract = Contract(ratio=2)

    def cover(self) -> Cover:
        boxes = origin_of(self.instance, RectangleStabbing).rectangles
        order = sorted(range(len(boxes)), key=lambda i: [high for _, high in boxes[i].sides])
        return self.cover_of(map(self.row, order))


class PathHittingInTheGivenOrder(StabbingByFrequency):
    """A primal-dual that takes the demands as they are listed is taken to reach the paper's 4."""

    domain, contract = Domain("path-hitting", full_cover=True), Contract(ratio=4)
