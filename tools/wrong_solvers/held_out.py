"""Wrong solvers that were written once the hunt was tuned. Tune nothing on them."""

from fractions import Fraction
from math import floor, log2

from partialcover.gate.contracts import Contract
from partialcover.generate.domain import Domain
from partialcover_checks import Rational

from .applications import GargVaziraniYannakakis, StabbingByFrequency
from .exact import ByElement, TakeOrLeave
from .greedy import BudgetedGreedy, BudgetedGreedyGuessesNothing, Greedy
from .primal_dual import GuessingPrimalDual
from .solver import Cover, bits


class PackingMarksOnlyTheCheapest(ByElement):
    """In the bound, elements count as sharing no set if they do not share their cheapest."""

    def bound(self, rows: dict[int, Cover]) -> Rational:
        used = set[int]()
        for row in sorted(rows.values(), key=len):
            if used.isdisjoint(row):
                used.add(min(row, key=self.costs.__getitem__))
        return self.cost(used)


class SearchesOnlyACore(TakeOrLeave):
    """It keeps the three sets of lowest price for each element, and greedy's."""

    def presolved(self) -> Cover:
        core = set(self.best)
        for i in bits(self.union(self.sets)):
            useful = [j for j in self.row(i) if self.gain(j, 0)]
            core.update(sorted(useful, key=lambda j: Fraction(self.costs[j], self.gain(j, 0)))[:3])
        return sorted(core)


class BoundKeepsTheFirstOrder(TakeOrLeave):
    """The knapsack takes the sets in the order of their prices at the root."""

    def bound(self, free: Cover, covered: int) -> Rational:
        return super().bound(sorted(free, key=lambda j: self.price(j, 0)), covered)


class BudgetBoundTakesWholeSets(BudgetedGreedy):
    """An exact search, whose bound skips a set that does not fit, and takes no part of it."""

    domain, contract = Domain("budgeted"), Contract("optimal")

    def cover(self) -> Cover:
        self.best = self.completed([])
        self.branch(list(self.sets), [], self.instance.budget or 0)
        return self.best

    def branch(self, free: Cover, cover: Cover, left: Rational) -> None:
        covered = self.union(cover)
        self.best = max(self.best, cover, key=lambda sets: self.profit(self.union(sets)))
        free = [j for j in free if self.costs[j] <= left and self.gain(j, covered)]
        free.sort(key=lambda j: Fraction(self.costs[j], self.gain(j, covered)))
        reach, room = self.profit(covered), left
        for j in free:
            if self.costs[j] <= room:
                reach, room = reach + self.gain(j, covered), room - self.costs[j]
        if free and reach >= self.profit(self.union(self.best)):
            self.branch(free[1:], [*cover, free[0]], left - self.costs[free[0]])
            self.branch(free[1:], cover, left)


class DegreeTwoRuleForgetsTheTriangle(ByElement):
    """Both neighbours of a dearer vertex of degree 2 are taken, even if no edge joins them."""

    domain = Domain("vertex-cover")

    def choices(self, rows: dict[int, Cover]) -> Cover:
        for v in self.sets:
            near = [u for row in rows.values() if v in row for u in row if u != v]
            is_of_degree_2 = len(near) == sum(v in row for row in rows.values()) == 2
            if is_of_degree_2 and all(self.costs[u] < self.costs[v] for u in near):
                return near[:1]
        return super().choices(rows)


class GreedyByBuckets(Greedy):
    """Prices within a factor of 2 share a bucket, and it still claims H(d)."""

    domain = Domain("general", integers_below=2**53)

    def price(self, j: int, covered: int) -> Rational:
        price = super().price(j, covered)
        return price and Fraction(2) ** floor(log2(price))


class GreedyVertexCoverClaimsTwo(Greedy):
    """Greedy, and then dropping what is not needed, is taken to reach 2 on a graph."""

    domain, contract = Domain("vertex-cover"), Contract(ratio=2)

    def cover(self) -> Cover:
        cover = super().cover()
        return self.pruned(cover, sorted(cover, key=self.costs.__getitem__, reverse=True))


class BudgetedGreedyRanksOnce(BudgetedGreedyGuessesNothing):
    """The sets are ranked by their first prices, and those that add anything are taken."""

    contract = Contract(ratio=Fraction(16, 5))

    def completed(self, guess: Cover) -> Cover:
        cover, useful = Cover(), [j for j in self.sets if self.gain(j, 0)]
        for j in sorted(useful, key=lambda j: Fraction(self.costs[j], self.gain(j, 0))):
            if self.cost([*cover, j]) <= (self.instance.budget or 0):
                cover += [j] * bool(self.gain(j, self.union(cover)))
        return cover


class RiseIsRoundedDown(GuessingPrimalDual):
    """The duals are integers, so each rise is rounded down."""

    domain = Domain("general", integers_below=2**31)

    def pay(self, left: dict[int, Fraction], gains: dict[int, Rational], rise: Fraction) -> None:
        super().pay(left, gains, Fraction(floor(rise)))


class MulticutWorksFromTheRoot(GargVaziraniYannakakis):
    """The pairs whose common ancestor is highest come first."""

    def turn(self, path: Cover) -> int:
        return -super().turn(path)


class PathHittingInTheGivenOrder(StabbingByFrequency):
    """A primal-dual that takes the demands as they are listed is taken to reach the paper's 4."""

    domain, contract = Domain("path-hitting", full_cover=True), Contract(ratio=4)
