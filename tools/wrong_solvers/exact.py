"""Branch and bound."""

from fractions import Fraction
from math import ceil

from partialcover.gate.contracts import Contract
from partialcover.generate.domain import Domain
from partialcover_checks import Rational

from .greedy import BudgetedGreedy, Greedy
from .solver import Cover, bits


class TakeOrLeave(Greedy):
    """From greedy's cover, it branches on the set of the lowest price."""

    contract = Contract("optimal")

    def cover(self) -> Cover:
        self.best, self.seen = super().cover(), dict[object, Rational]()
        self.first = self.best
        self.branch(self.presolved(), [], 0)
        return self.best

    def presolved(self) -> Cover:
        return list(self.sets)

    def branch(self, free: Cover, cover: Cover, covered: int) -> None:
        if self.profit(covered) >= self.target:
            self.best = min(self.best, cover, key=self.cost)
            return
        if self.profit(covered | self.union(free)) < self.target:
            return
        free = [j for j in free if self.gain(j, covered)]
        free.sort(key=lambda j: self.price(j, covered))
        if not self.is_pruned(free, cover, covered):
            j, *rest = free
            self.branch(rest, [*cover, j], covered | self.masks[j])
            self.branch(self.left_with(j, rest, covered), cover, covered)

    def left_with(self, j: int, rest: Cover, covered: int) -> Cover:
        """The sets that are still free once j is left out."""
        return rest

    def is_pruned(self, free: Cover, cover: Cover, covered: int) -> bool:
        return self.cost(cover) + self.bound(free, covered) >= self.cost(self.best)

    def bound(self, free: Cover, covered: int) -> Rational:
        """A fractional knapsack, as if no two sets overlapped."""
        total: Rational = 0
        missing = self.target - self.profit(covered)
        for j in free:
            part = min(self.gain(j, covered), missing)
            total, missing = total + part * self.price(j, covered), missing - part
            if not missing:
                break
        return total

    def was_reached(self, key: object, cover: Cover) -> bool:
        """At no greater cost."""
        if key in self.seen and self.seen[key] <= self.cost(cover):
            return True
        self.seen[key] = self.cost(cover)
        return False


class MemoKeepsOnlyTheProfit(TakeOrLeave):
    """As for a knapsack, a state is the free sets and the profit, and not which elements."""

    def is_pruned(self, free: Cover, cover: Cover, covered: int) -> bool:
        key = frozenset(free), self.profit(covered)
        return self.was_reached(key, cover) or super().is_pruned(free, cover, covered)


class SetsOfOneCostAndGainAreTwins(TakeOrLeave):
    """With a set, it leaves out those of the same cost, size and gain, as if they were equal."""

    def left_with(self, j: int, rest: Cover, covered: int) -> Cover:
        def look(k: int) -> tuple[Rational, int, Rational]:
            return self.costs[k], self.masks[k].bit_count(), self.gain(k, covered)

        return [k for k in rest if look(k) != look(j)]


class DominanceBySignature(TakeOrLeave):
    """One set is taken to be within another if its 32-bit signature is."""

    def presolved(self) -> Cover:
        signs = [sum({1 << i % 32 for i in bits(mask)}) for mask in self.masks]
        kept = list(self.sets)
        for j in self.sets:
            rivals = (k for k in kept if k != j and self.costs[k] <= self.costs[j])
            if any(not signs[j] & ~signs[k] for k in rivals):
                kept.remove(j)
        return kept


class StopsWithinAGap(TakeOrLeave):
    """A node is pruned if it cannot gain one part in 10^4."""

    domain = Domain("general", integers_below=10**6)

    def is_pruned(self, free: Cover, cover: Cover, covered: int) -> bool:
        reach = self.cost(cover) + self.bound(free, covered)
        return reach >= self.cost(self.best) * Fraction(9999, 10000)


class DepthIsTwiceGreedy(TakeOrLeave):
    """No optimum is expected to have more than twice as many sets as greedy's cover."""

    def is_pruned(self, free: Cover, cover: Cover, covered: int) -> bool:
        return len(cover) >= 2 * len(self.first) or super().is_pruned(free, cover, covered)


class GreedyIsTakenForABound(TakeOrLeave):
    """The bound is greedy's cost with a part of its last set, which is one only for a knapsack."""

    def bound(self, free: Cover, covered: int) -> Rational:
        *whole, last = self.completed([], free, covered) or []
        covered |= self.union(whole)
        part = Fraction(self.target - self.profit(covered), self.gain(last, covered))
        return self.cost(whole) + part * self.costs[last]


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


class ByElement(Greedy):
    """For a full cover. It branches on the sets of the element that has the fewest."""

    domain = Domain("general", full_cover=True, unit_profits=True, integers_below=10**6)
    contract = Contract("optimal")

    def cover(self) -> Cover:
        self.best, self.seen = super().cover(), set[object]()
        self.branch({i: self.row(i) for i in bits(self.union(self.sets))}, [])
        return self.best

    def branch(self, rows: dict[int, Cover], cover: Cover) -> None:
        if not rows:
            self.best = min(self.best, cover, key=self.cost)
        elif all(rows.values()) and not self.is_pruned(rows, cover):
            for j in self.choices(rows):
                self.branch({i: row for i, row in rows.items() if j not in row}, [*cover, j])
                rows = {i: [k for k in row if k != j] for i, row in rows.items()}

    def choices(self, rows: dict[int, Cover]) -> Cover:
        shortest = min(rows.values(), key=len)
        return sorted(shortest, key=self.costs.__getitem__)

    def is_pruned(self, rows: dict[int, Cover], cover: Cover) -> bool:
        return self.cost(cover) + self.bound(rows) >= self.cost(self.best)

    def bound(self, rows: dict[int, Cover]) -> Rational:
        """Elements that share no set each need their own."""
        total: Rational = 0
        used = set[int]()
        for row in sorted(rows.values(), key=len):
            if used.isdisjoint(row):
                total += min(self.costs[j] for j in row)
                used.update(row)
        return total


class RoundsAFloatBoundUp(ByElement):
    """Shares of costs are added as floats, and rounded up with no tolerance."""

    def bound(self, rows: dict[int, Cover]) -> Rational:
        uncovered, total = sum(1 << i for i in rows), 0.0
        for row in rows.values():
            total += min(self.costs[j] / (self.masks[j] & uncovered).bit_count() for j in row)
        return ceil(total)


class MemoForgetsTheCost(ByElement):
    """A set of uncovered elements is searched once, though it may be reached again for less."""

    def is_pruned(self, rows: dict[int, Cover], cover: Cover) -> bool:
        is_known = frozenset(rows) in self.seen
        self.seen.add(frozenset(rows))
        return is_known or super().is_pruned(rows, cover)


class EqualDegreesAreSymmetric(ByElement):
    """Of an element's sets, it tries one of each cost and list of its elements' frequencies."""

    def choices(self, rows: dict[int, Cover]) -> Cover:
        def look(j: int) -> object:
            return self.costs[j], *sorted(len(row) for row in rows.values() if j in row)

        return list({look(j): j for j in super().choices(rows)}.values())


class PackingMarksOnlyTheCheapest(ByElement):
    """In the bound, elements count as sharing no set if they do not share their cheapest."""

    def bound(self, rows: dict[int, Cover]) -> Rational:
        used = set[int]()
        for row in sorted(rows.values(), key=len):
            if used.isdisjoint(row):
                used.add(min(row, key=self.costs.__getitem__))
        return self.cost(used)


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
