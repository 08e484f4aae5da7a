"""Wrong solvers that measure the gate. They were written after its tuning, without running it."""

from fractions import Fraction
from heapq import heapify, heappop, heappush

from partialcover.formats.shapes.shape import origin_of
from partialcover.gate.contracts import Contract
from partialcover.generate.domain import Domain
from partialcover_checks import Rational
from partialcover_checks.problems import Multicut, RectangleStabbing

from .applications import GargVaziraniYannakakis, StabbingByFrequency
from .exact import ByElement, TakeOrLeave
from .greedy import BudgetedGreedy, Greedy
from .primal_dual import GuessingPrimalDual, Kolen
from .solver import Cover, Solver, bits


class TwinsDominateEachOther(TakeOrLeave):
    """All dominated sets are dropped at once, so of two equal sets neither is left."""

    def presolved(self) -> Cover:
        def dominates(k: int, j: int) -> bool:
            return k != j and self.costs[k] <= self.costs[j] and not self.masks[j] & ~self.masks[k]

        return [j for j in self.sets if not any(dominates(k, j) for k in self.sets)]


class PrunesAsIfCostsWereIntegers(TakeOrLeave):
    """A node is pruned if it cannot save a whole unit, though costs may be fractions."""

    def is_pruned(self, free: Cover, cover: Cover, covered: int) -> bool:
        return self.cost(cover) + self.bound(free, covered) > self.cost(self.best) - 1


class CachedBoundOutlivesItsBranch(ByElement):
    """Bounds are cached by the uncovered elements, though they rest on the sets left out too."""

    def cover(self) -> Cover:
        self.bounds = dict[frozenset[int], Rational]()
        return super().cover()

    def bound(self, rows: dict[int, Cover]) -> Rational:
        if (key := frozenset(rows)) not in self.bounds:
            self.bounds[key] = super().bound(rows)
        return self.bounds[key]


class BudgetTableKeepsAParetoFront(Solver):
    """As for a knapsack, a cover is dropped if one that is no dearer has as much profit."""

    domain = Domain("budgeted")

    def cover(self) -> Cover:
        front: list[tuple[Rational, int, Cover]] = [(0, 0, [])]
        for j in self.sets:
            grown = [
                (cost + self.costs[j], covered | self.masks[j], [*cover, j])
                for cost, covered, cover in front
                if cost + self.costs[j] <= (self.instance.budget or 0)
            ]
            states = sorted(front + grown, key=lambda state: (state[0], -self.profit(state[1])))
            front = states[:1]
            for state in states:
                if self.profit(state[1]) > self.profit(front[-1][1]):
                    front.append(state)
        return front[-1][2]


class GreedyCrossProductsOverflow(Greedy):
    """Prices are compared by cross-multiplying, in signed 32-bit integers."""

    domain = Domain("general", integers_below=10**6)

    def cover(self) -> Cover:
        def wrapped(product: Rational) -> Rational:
            return (product + 2**31) % 2**32 - 2**31

        cover, covered = Cover(), 0
        while (missing := self.target - self.profit(covered)) > 0:
            gains = {j: min(gain, missing) for j in self.sets if (gain := self.gain(j, covered))}
            best, *others = gains
            for j in others:
                if wrapped(self.costs[j] * gains[best]) < wrapped(self.costs[best] * gains[j]):
                    best = j
            cover.append(best)
            covered |= self.masks[best]
        return cover


class GreedyMendsOnlyItsLastStep(Greedy):
    """Gains are not capped at what is missing. The last set is the cheapest that finishes."""

    def price(self, j: int, covered: int) -> Rational:
        return Fraction(self.costs[j], self.gain(j, covered))

    def cover(self) -> Cover:
        if not self.target:
            return []
        cover = super().cover()[:-1]
        covered = self.union(cover)
        finishing = (j for j in self.sets if self.profit(covered | self.masks[j]) >= self.target)
        cover.append(min(finishing, key=self.costs.__getitem__))
        return self.pruned(cover, cover[::-1])


class LazyGreedyRefreshesOnce(Solver):
    """In each round the top of the heap is refreshed, and the new top is taken, stale or not."""

    domain, contract = Domain("budgeted", unit_costs=True), Contract(ratio="greedy")

    def cover(self) -> Cover:
        cover, covered = Cover(), 0
        heapify(heap := [(-self.gain(j, 0), j) for j in self.sets])
        while heap and len(cover) + 1 <= (self.instance.budget or 0):
            _, j = heappop(heap)
            heappush(heap, (-self.gain(j, covered), j))
            _, j = heappop(heap)
            if self.gain(j, covered):
                cover.append(j)
                covered |= self.masks[j]
        return cover


class BudgetedGreedyGuessesOneSet(BudgetedGreedy):
    """Greedy from each single set, and not from each three, is taken to reach 1 - 1/e."""

    domain, guessed = Domain("budgeted"), 1


class StopsGuessingOnceCostsRise(GuessingPrimalDual):
    """It guesses from the cheapest set up, and stops when a cover costs more than the last."""

    def cover(self) -> Cover:
        best = Cover()
        for j in sorted(self.sets, key=self.costs.__getitem__) if self.target else []:
            if cover := self.grown(j, self.allowed_with(j)):
                if best and self.cost(cover) > self.cost(best):
                    break
                best = cover
        return best


class TakesAllTightSetsAtOnce(GuessingPrimalDual):
    """Sets that become tight together are all taken before the target is looked at again."""

    def grown(self, guess: int, allowed: Cover) -> Cover | None:
        cover, covered = [guess], self.masks[guess]
        left = {j: Fraction(self.costs[j]) for j in allowed}
        while self.profit(covered) < self.target:
            if not (gains := {j: gain for j in allowed if (gain := self.gain(j, covered))}):
                return None
            self.pay(left, gains, min(left[j] / gain for j, gain in gains.items()))
            cover += [j for j in gains if not left[j]]
            covered = self.union(cover)
        return cover


class ResidualCostsOutliveTheGuess(GuessingPrimalDual):
    """The residual costs are set up once, so each guess starts from what the last one left."""

    def cover(self) -> Cover:
        self.left = {j: Fraction(self.costs[j]) for j in self.sets}
        return super().cover()

    def grown(self, guess: int, allowed: Cover) -> Cover | None:
        cover, covered = [guess], self.masks[guess]
        while self.profit(covered) < self.target:
            if not (gains := {j: gain for j in allowed if (gain := self.gain(j, covered))}):
                return None
            rise, tight = min((self.left[j] / gain, j) for j, gain in gains.items())
            self.pay(self.left, gains, rise)
            cover.append(tight)
            covered |= self.masks[tight]
        return cover


class KolenCountsElementsThatPayNothing(Kolen):
    """In the reverse delete, any shared element drops a set, even one whose dual is 0."""

    def is_dominated(self, j: int, cover: Cover) -> bool:
        return bool(self.masks[j] & self.union(cover))


class CliqueBoundSparesTheCheapest(ByElement):
    """A clique needs all its vertices but one. The bound spares the cheapest, not the dearest."""

    domain = Domain("vertex-cover")

    def bound(self, rows: dict[int, Cover]) -> Rational:
        edges, cliques = {frozenset(row) for row in rows.values()}, list[Cover]()
        for v in sorted({v for edge in edges for v in edge}):
            fitting = (clique for clique in cliques if all({u, v} in edges for u in clique))
            if clique := next(fitting, None):
                clique.append(v)
            else:
                cliques.append([v])
        return sum(self.cost(clique) - min(self.costs[v] for v in clique) for clique in cliques)


class HeavyMatchingClaimsTwo(Solver):
    """Both ends of the heaviest uncovered edge, up to the target, are taken to reach 2."""

    domain, contract = Domain("general", unit_costs=True, max_frequency=2), Contract(ratio=2)

    def cover(self) -> Cover:
        cover, covered = Cover(), 0
        for i in sorted(bits(self.union(self.sets)), key=lambda i: -self.instance.profits[i]):
            if self.profit(covered) < self.target and not covered >> i & 1:
                cover += self.row(i)
                covered = self.union(cover)
        return self.pruned(cover, sorted(cover, key=lambda v: self.gain(v, 0)))


class StabbingChoosesAxesWithoutTheLp(StabbingByFrequency):
    """A rectangle goes to the axis of its cheapest line, and not to the one that the LP favours."""

    contract = Contract(ratio=2)

    def cover(self) -> Cover:
        origin = origin_of(self.instance, RectangleStabbing)
        turns = []
        for i, box in enumerate(origin.rectangles):
            axis = origin.lines[min(self.row(i), key=self.costs.__getitem__)].axis
            row = [j for j in self.row(i) if origin.lines[j].axis == axis]
            turns.append((box.sides[axis][1], row))
        return self.cover_of(row for _, row in sorted(turns))


class MulticutFindsDepthsInOnePass(GargVaziraniYannakakis):
    """The edges are taken to be listed from the root down, each from a parent to its child."""

    def cover(self) -> Cover:
        self.edges, self.depth = origin_of(self.instance, Multicut).edges, {}
        for _, start, end, _ in self.edges:
            self.depth[end] = self.depth.setdefault(start, 0) + 1
        rows = map(self.row, range(len(self.instance.elements)))
        return self.cover_of(sorted(rows, key=self.turn, reverse=True))
